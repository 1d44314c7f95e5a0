package cli

import (
	"cmp"
	"io"
	"time"

	"github.com/orthocipher/orthocipher/internal/exchange"
)

// lingerTime is how long receive stays to be sure that the sender has its receipt.
const lingerTime = 30 * time.Second

type receiveCommand struct {
	outputFlags
	waitFlags
	Link string `arg:"" help:"The invite link. Quote it, since it has # and & in it."`
}

func (c *receiveCommand) Run() error {
	invite, err := exchange.ParseLink(c.Link)
	if err != nil {
		return err
	}
	out, err := createOutput(c.Output, c.Force, privateFile)
	if err != nil {
		return err
	}
	defer out.discard()

	accept := func(item exchange.Item) (exchange.Sink, error) { return sink{out, cmp.Or(item.Text, "received")}, nil }
	keep := func(item exchange.Item) error {
		text := item.Text
		if _, err := io.WriteString(out, text); err != nil {
			return err
		}
		return out.commit("message.txt")
	}
	s := c.startSession(exchange.Config{Invite: invite, Accept: accept, Keep: keep, OnlyOne: true})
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

// A sink is the command's output, as the exchange sees it.
type sink struct {
	output
	name string
}

func (s sink) Commit() error { return s.commit(s.name) }

// Discard leaves that to the command's end.
func (sink) Discard() {}
