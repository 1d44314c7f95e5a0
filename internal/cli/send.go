package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/url"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/exchange"
	"github.com/orthocipher/orthocipher/internal/modes"
	"github.com/orthocipher/orthocipher/internal/wire"
)

type sendCommand struct {
	Relay string  `required:"" placeholder:"URL" help:"The address of an orthocipher serve, such as http://192.168.1.20:8080."`
	Key   *string `short:"k" placeholder:"KEY" help:"The parcel's key. Without it, a random one."`
	inputFlags
}

func (c *sendCommand) Run() error {
	key, err := readKey(c.Key)
	if err != nil {
		return err
	} else if key == nil {
		key = modes.RandomKey()
	}
	address, err := wire.ParseAddress(c.Relay)
	if err != nil {
		return fmt.Errorf("--relay: %w", err)
	}
	in, size, err := c.open()
	if err != nil {
		return err
	}
	defer in.Close()

	invite := exchange.NewInvite(wire.Site(address), address)
	s := startSession(exchange.Config{Invite: invite, Host: true}, nil)
	defer s.Leave()
	if err := s.await(s.reached); err != nil {
		return err
	}
	fmt.Println(invite.Link())
	if u, err := url.Parse(address); err == nil && wire.IsLoopback(u) {
		note("other devices cannot reach this link; serve with --addr :8080, and give --relay this computer's network address")
	}

	// Standard input goes as a text if it can, so that a page shows it.
	src := bufio.NewReaderSize(in, exchange.MaxText+1)
	if head, err := src.Peek(exchange.MaxText + 1); c.fromStdin() && errors.Is(err, io.EOF) && utf8.Valid(head) {
		if err := s.SendText(key, string(head)); err != nil {
			return err
		}
	} else if err != nil && !errors.Is(err, io.EOF) {
		return err
	} else if c.fromStdin() {
		s.SendFile(key, "", -1, src)
	} else {
		s.SendFile(key, c.inputName(), size, src)
	}
	if err := s.await(s.delivered); err != nil {
		return err
	}
	note("delivered")
	return nil
}
