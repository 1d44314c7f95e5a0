package cli

import (
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// lingerTime is how long receive stays to be sure that the sender has its receipt.
const lingerTime = 30 * time.Second

type receiveCommand struct {
	outputFlags
	waitFlags
	Relay  string   `placeholder:"URL" help:"${receive_relay}"`
	Invite []string `arg:"" optional:"" name:"link|words" help:"${receive_invite}"`
}

// Help is called by kong.
func (*receiveCommand) Help() string {
	return "It takes one item and stops: a text, a file, or files and folders that were sent together. " +
		"If a page has sent several items, run it again for each, with the same link or words.\n\n" +
		"Without -o, files are saved in the current folder and a text is printed. " +
		"If standard output is a pipe or a file, everything goes there instead, and several files as one zip."
}

func (c *receiveCommand) Run() error {
	invite, err := c.invite()
	if err != nil {
		return err
	}
	in, err := newInbox(c.outputFlags)
	if err != nil {
		return err
	}
	keep := func(item exchange.Item) error { return in.storeText(item.Text) }
	s := c.startSession(exchange.Config{
		Invite: invite, Dial: remoteRelay(invite.Relay).dial,
		Accept: in.acceptFile, Kept: in.keptOf, Keep: keep, OnlyOne: true,
	})
	defer s.Leave()
	if err := s.await(s.delivered); err != nil {
		return err
	}
	select {
	case <-s.settled:
	case <-s.ctx.Done():
	case <-time.After(lingerTime):
	}
	// Nothing in the protocol says how many items the sender has.
	note("received one item; if the sender has more, run this again with the same link or words")
	return nil
}
