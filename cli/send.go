package cli

import (
	"fmt"
	"io"
	"math"
	"net/url"
	"os"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type sendCommand struct {
	Relay string  `required:"" placeholder:"URL" help:"${send_relay}"`
	Key   *string `short:"k" placeholder:"KEY" help:"The parcel's key. Without it, a random one."`
	waitFlags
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
	s := c.startSession(exchange.Config{Invite: invite, Host: true})
	defer s.Leave()
	if err := s.await(s.reached); err != nil {
		return err
	}
	fmt.Println(invite.Link())
	if u, err := url.Parse(address); err == nil && wire.IsLoopback(u) {
		note("other devices cannot reach this link; " +
			"serve with --addr :8080, and give --relay this computer's network address")
	}

	if err := c.offer(s, key, rereadable(in, size), size); err != nil {
		return err
	}
	if err := s.await(s.delivered); err != nil {
		return err
	}
	note("delivered")
	return nil
}

// rereadable returns a function that reads the input from where it now stands.
func rereadable(in *os.File, size int64) (open func() io.Reader) {
	start, err := in.Seek(0, io.SeekCurrent)
	if err != nil || size < 0 {
		return (&rewinder{src: in, limit: maxRewind}).open
	}
	return func() io.Reader { return io.NewSectionReader(in, start, math.MaxInt64-start) }
}

func (c *sendCommand) offer(s *session, key *cipher.Key, open func() io.Reader, size int64) error {
	if !c.fromStdin() {
		s.SendFile(key, c.inputName(), size, open)
		return nil
	}
	// Standard input goes as a text if it can, so that a page shows it.
	head, err := io.ReadAll(io.LimitReader(open(), exchange.MaxText+1))
	if err != nil {
		return err
	}
	if len(head) <= exchange.MaxText && utf8.Valid(head) {
		return s.SendText(key, string(head))
	}
	s.SendFile(key, "", -1, open)
	return nil
}
