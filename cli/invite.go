package cli

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/net/words"
	"github.com/orthocipher/orthocipher/internal/net/words/wordkey"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxInviteText is far more than the longest link, in any encoding.
const maxInviteText = 64 << 10

// A givenInvite is a link, or else words, which name no relay.
type givenInvite struct {
	link  exchange.Invite
	words string
}

// parseInvite tells a link from words by its slashes.
func parseInvite(text string) (in givenInvite, err error) {
	if !strings.Contains(text, "/") {
		list := wordkey.List()
		in.words, err = list.Parse(strings.Join(list.Complete(text), " "))
		return in, err
	}
	text, mended := exchange.MendLink(text)
	if mended {
		note("%s", exchange.Exposed)
	}
	in.link, err = exchange.ParseLink(text)
	return in, err
}

// readInvite stops as soon as it has a whole invite. In "send | receive -", the input stays
// open until the item is delivered.
func readInvite(r io.Reader) (givenInvite, error) {
	var data []byte
	chunk := make([]byte, maxInviteText)
	for len(data) <= maxInviteText {
		n, err := r.Read(chunk)
		data = append(data, chunk[:n]...)
		ended := errors.Is(err, io.EOF)
		if err != nil && !ended {
			return givenInvite{}, err
		}
		text, _, err := modes.DecodeText(data)
		if ended && err != nil {
			return givenInvite{}, errors.New("standard input is not UTF-8 or UTF-16 text")
		}
		if ended && strings.TrimSpace(text) == "" {
			return givenInvite{}, errors.New("standard input holds no invite; give the link or the words")
		}
		if !ended && (err != nil || !bytes.HasSuffix(bytes.TrimRight(data, "\x00"), []byte("\n"))) {
			continue
		}
		if in, err := parseInvite(text); ended || !errors.Is(err, words.ErrTooFew) {
			return in, err
		}
	}
	return givenInvite{}, errors.New("standard input is too long for an invite")
}

// A questioner asks at the terminal until it gets an answer that will do.
type questioner struct{ lines *bufio.Scanner }

func (q questioner) ask(prompt string, take func(answer string) error) error {
	for {
		fmt.Fprint(os.Stderr, prompt)
		if !q.lines.Scan() {
			fmt.Fprintln(os.Stderr)
			return errors.Join(errors.New("there was no answer"), q.lines.Err())
		}
		err := take(q.lines.Text())
		if err == nil {
			return nil
		}
		note("%v", err)
	}
}

// invite gets the invite from the arguments, from standard input, or by asking.
func (c *receiveCommand) invite() (exchange.Invite, error) {
	var given givenInvite
	var err error
	user := questioner{bufio.NewScanner(os.Stdin)}
	switch text := strings.Join(c.Invite, " "); {
	case len(c.Invite) > 0 && text != "-":
		given, err = parseInvite(text)
	case isTerminal(os.Stdin):
		err = user.ask("Link or words: ", func(answer string) (err error) {
			given, err = parseInvite(answer)
			return err
		})
	default:
		given, err = readInvite(os.Stdin)
	}
	if err != nil {
		return exchange.Invite{}, err
	}
	if given.words == "" {
		if named, _ := wire.ParseAddress(c.Relay); c.Relay != "" && named != given.link.Relay {
			note("a link names its own relay, so --relay is not used")
		}
		return given.link, nil
	}
	address, err := c.relayForWords(user)
	if err != nil {
		return exchange.Invite{}, err
	}
	return exchange.Invite{Secret: wordkey.Secret(given.words), Site: wire.Site(address), Relay: address}, nil
}

func (c *receiveCommand) relayForWords(user questioner) (string, error) {
	address, err := chosenRelay(c.Relay)
	if address != "" || err != nil {
		return address, err
	}
	if !isTerminal(os.Stdin) {
		return "", fmt.Errorf("words do not say where to meet; give the sender's address with --relay, or in %s",
			relayVariable)
	}
	err = user.ask("The address that the sender was shown: ", func(answer string) (err error) {
		address, err = wire.ParseAddress(answer)
		return err
	})
	return address, err
}
