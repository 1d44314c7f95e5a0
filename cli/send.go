package cli

import (
	"fmt"
	"io"
	"math"
	"net/url"
	"os"
	"runtime"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/net/words/wordkey"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type sendCommand struct {
	Relay string  `xor:"where" placeholder:"URL" help:"${send_relay}"`
	Addr  string  `xor:"where" placeholder:"HOST:PORT" help:"${send_addr}"`
	Words bool    `short:"w" help:"Print six words to say or type, in place of the link."`
	Key   *string `short:"k" placeholder:"KEY" help:"The parcel's key. Without it, a random one."`
	waitFlags
	Paths []string `arg:"" optional:"" name:"path" help:"Files and folders. Without any, or as -, standard input."`
}

// Help implements [kong.HelpProvider].
func (*sendCommand) Help() string {
	return "Without a relay, it serves the page and a relay itself, to devices on the same network, until it is done."
}

func (c *sendCommand) Run(source appSource) error {
	key, err := readKey(c.Key)
	if err != nil {
		return err
	} else if key == nil {
		key = modes.RandomKey()
	}
	load, err := openCargo(c.Paths)
	if err != nil {
		return err
	}
	defer load.close()
	meeting, err := c.meetingPlace(source)
	if err != nil {
		return err
	}
	defer meeting.close()

	invite := exchange.NewInvite(wire.Site(meeting.address), meeting.address)
	spoken := ""
	if c.Words {
		spoken = wordkey.List().Draw()
		invite.Secret = wordkey.Secret(spoken)
	}
	s := c.startSession(exchange.Config{Invite: invite, Host: true, Dial: meeting.dial})
	defer s.Leave()
	if err := s.await(s.reached); err != nil {
		return err
	}
	announceInvite(invite, spoken, meeting)

	if err := load.offer(s, key); err != nil {
		return err
	}
	if err := s.await(s.delivered); err != nil {
		return err
	}
	note("delivered")
	return nil
}

func (c *sendCommand) meetingPlace(source appSource) (meetingPlace, error) {
	if c.Addr == "" {
		address, err := chosenRelay(c.Relay)
		if address != "" || err != nil {
			return remoteRelay(address), err
		}
	}
	return serveOwnRelay(c.Addr, source)
}

// announceInvite prints the link or the words, and then how to use them.
func announceInvite(invite exchange.Invite, spoken string, meeting meetingPlace) {
	if spoken == "" {
		fmt.Println(invite.Link())
	} else {
		fmt.Println(spoken)
	}
	if meeting.own || isTerminal(os.Stderr) {
		fmt.Fprint(os.Stderr, drawQR(invite.Link(), isTerminal(os.Stderr)))
	}
	if spoken != "" {
		note("to take it, choose Enter words at %s%s, or run: orthocipher receive --relay %s",
			invite.Site, exchange.PagePath, strings.TrimSuffix(invite.Site, "/"))
	}
	for _, text := range meeting.notes {
		note("%s", text)
	}
	if u, err := url.Parse(invite.Relay); err == nil && wire.IsLoopback(u) && !meeting.own {
		note("other devices cannot reach this relay; " +
			"leave it out, and send serves one at this computer's network address")
	}
}

// A cargo is what send was given.
type cargo struct {
	offer func(*session, *cipher.Key) error
	close func()
}

// openCargo fails early for a path that is wrong. One file goes as itself, so that the
// first release can take it.
func openCargo(paths []string) (cargo, error) {
	var input inputFlags
	if len(paths) == 1 {
		input.File = paths[0]
	}
	if len(paths) > 1 || !input.fromStdin() && isFolder(input.File) {
		t, err := listTree(paths)
		offer := func(s *session, key *cipher.Key) error { return s.SendFolder(key, t.listing, t.contents) }
		return cargo{offer, func() {}}, err
	}
	in, size, err := input.open()
	if err != nil {
		return cargo{}, err
	}
	offer := func(s *session, key *cipher.Key) error {
		if input.fromStdin() {
			return offerStream(s, key, rereadable(in, size))
		}
		s.SendFile(key, input.inputName(), size, rereadable(in, size))
		return nil
	}
	return cargo{offer, func() { _ = in.Close() }}, nil // it was only read
}

// rereadable returns a function that reads the input from where it now stands.
func rereadable(in *os.File, size int64) (open func() io.Reader) {
	start, err := in.Seek(0, io.SeekCurrent)
	if err != nil || size < 0 {
		return (&rewinder{src: in, limit: maxRewind}).open
	}
	return func() io.Reader { return io.NewSectionReader(in, start, math.MaxInt64-start) }
}

// offerStream sends standard input as a text if it can, so that a page shows it.
func offerStream(s *session, key *cipher.Key, open func() io.Reader) error {
	if isTerminal(os.Stdin) {
		note("type the text, and then %s on a line of its own", endOfInput())
	}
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

func endOfInput() string {
	if runtime.GOOS == "windows" {
		return "Ctrl+Z"
	}
	return "Ctrl+D"
}
