package cli

import (
	"errors"
	"io"
	"os"
	"runtime"
	"strings"

	"golang.org/x/term"
)

var errNoTerminal = errors.New("there is no terminal to ask for the passphrase; give it with --passphrase-file")

// A terminal is the user's own, in raw mode: it echoes nothing, and Ctrl+C is a key.
type terminal struct{ in, out *os.File }

// onTerminal talks to the terminal itself, since the standard streams may carry
// the data. It restores the terminal afterwards, or when a signal ends the process.
func onTerminal(talk func(terminal) error) error {
	names := [2]string{"/dev/tty", "/dev/tty"}
	if runtime.GOOS == "windows" {
		names = [2]string{"CONIN$", "CONOUT$"}
	}
	var ends [2]*os.File
	for i, name := range names {
		end, err := os.OpenFile(name, os.O_RDWR, 0)
		if err != nil {
			return errNoTerminal
		}
		defer end.Close()
		ends[i] = end
	}
	fd := int(ends[0].Fd())
	state, err := term.GetState(fd)
	if err != nil {
		return err
	}
	forget := onInterrupt(func() { _ = term.Restore(fd, state) })
	defer forget()
	if _, err := term.MakeRaw(fd); err != nil {
		return err
	}
	err = talk(terminal{ends[0], ends[1]})
	return errors.Join(err, term.Restore(fd, state))
}

// say writes text, with the line ends that raw mode needs.
func (t terminal) say(text string) error {
	_, err := io.WriteString(t.out, strings.ReplaceAll(text, "\n", "\r\n"))
	return err
}

// ask shows a prompt, and returns what is typed up to Enter.
func (t terminal) ask(prompt string) (keystrokes, error) {
	if err := t.say(prompt); err != nil {
		return "", err
	}
	keys, err := readKeystrokes(t.in)
	return keys, errors.Join(err, t.say("\n"))
}
