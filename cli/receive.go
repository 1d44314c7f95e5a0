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
	return nil
}
