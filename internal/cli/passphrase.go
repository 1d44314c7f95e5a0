package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	"golang.org/x/term"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/modes"
)

const maxPassphraseFile = 4096

type passphraseFlags struct {
	PassphraseFile string `placeholder:"F" help:"Read the passphrase from this file's one line, instead of asking for it."`
}

// choosePassphrase gets a new passphrase: typed twice, or generated.
func (f *passphraseFlags) choosePassphrase() (string, error) {
	passphrase, err := f.readPassphrase("Passphrase (leave it empty to generate one): ")
	if err != nil || f.PassphraseFile != "" {
		return passphrase, err
	}
	if passphrase == "" {
		passphrase = seal.GeneratePassphrase()
		return passphrase, onTerminal(func(t *term.Terminal) error {
			_, err := fmt.Fprintf(t, "The passphrase is %s\nKeep it: nothing else can open the file.\n", passphrase)
			return err
		})
	}
	again, err := f.readPassphrase("The same again: ")
	if err == nil && again != passphrase {
		err = errors.New("the two passphrases differ")
	}
	return passphrase, err
}

func (f *passphraseFlags) readPassphrase(prompt string) (passphrase string, err error) {
	if f.PassphraseFile != "" {
		if passphrase, err = passphraseFromFile(f.PassphraseFile); err != nil {
			return "", fmt.Errorf("--passphrase-file: %w", err)
		}
		return passphrase, nil
	}
	err = onTerminal(func(t *term.Terminal) (err error) {
		if passphrase, err = t.ReadPassword(prompt); errors.Is(err, io.EOF) {
			err = errors.New("no passphrase was given")
		}
		return err
	})
	return passphrase, err
}

func passphraseFromFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxPassphraseFile+1))
	if err != nil {
		return "", err
	}
	if len(data) > maxPassphraseFile {
		return "", fmt.Errorf("the file is longer than %d bytes", maxPassphraseFile)
	}
	text, _, err := modes.DecodeText(data)
	switch text = strings.TrimRight(text, "\r\n"); {
	case err != nil: // its own message would quote a byte of the secret
		return "", errors.New("the file is not UTF-8 or UTF-16")
	case text == "":
		return "", errors.New("the file is empty")
	case strings.ContainsAny(text, "\r\n"):
		return "", errors.New("the file has more than one line")
	}
	return text, nil
}

// onTerminal talks to the terminal itself, since the standard streams may carry
// the data. In raw mode Ctrl+C ends the prompt, and the terminal is restored.
func onTerminal(talk func(*term.Terminal) error) error {
	names := [2]string{"/dev/tty", "/dev/tty"}
	if runtime.GOOS == "windows" {
		names = [2]string{"CONIN$", "CONOUT$"}
	}
	var ends [2]*os.File
	for i, name := range names {
		var err error
		if ends[i], err = os.OpenFile(name, os.O_RDWR, 0); err != nil {
			return errors.New("there is no terminal to ask for the passphrase; give it with --passphrase-file")
		}
		defer ends[i].Close()
	}
	fd := int(ends[0].Fd())
	state, err := term.MakeRaw(fd)
	if err != nil {
		return err
	}
	err = talk(term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{oneByte{ends[0]}, ends[1]}, ""))
	return errors.Join(err, term.Restore(fd, state))
}

// oneByte keeps a prompt from reading the answer to the next.
type oneByte struct{ io.Reader }

func (r oneByte) Read(p []byte) (int, error) { return r.Reader.Read(p[:min(1, len(p))]) }
