package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
	"github.com/orthocipher/orthocipher/internal/task/sealed/advice"
)

const maxPassphraseFile = 4096

type passphraseFlags struct {
	PassphraseFile string `placeholder:"F" help:"${passphrase_file}"`
}

// choosePassphrase gets a new passphrase: from the file, typed twice, or generated.
func (f *passphraseFlags) choosePassphrase() (passphrase string, err error) {
	if f.PassphraseFile != "" {
		return f.fromFile()
	}
	err = onTerminal(func(t terminal) (err error) {
		passphrase, err = askForNew(t)
		return err
	})
	return passphrase, err
}

func askForNew(t terminal) (string, error) {
	keys, err := t.ask("Passphrase (leave it empty to generate one): ")
	if err != nil {
		return "", err
	}
	passphrase := keys.passphrase()
	if passphrase == "" {
		passphrase, err = sealed.NewPassphrase()
		if err != nil {
			return "", err
		}
		return passphrase, t.say("The passphrase is " + passphrase + "\nKeep it: nothing else can open the file.\n")
	}
	// Even a passphrase that will be refused is asked for twice. Someone who types
	// ahead would otherwise type the second one into the shell, and its history.
	again, err := t.ask("The same again: ")
	if err != nil {
		return "", err
	}
	if err := checkTypable(passphrase); err != nil {
		return "", err
	}
	if again.passphrase() != passphrase {
		return "", errors.New("the two passphrases differ")
	}
	if advice.Weak(passphrase) {
		return passphrase, t.say("That passphrase is easy to guess. Leave it empty next time, to get a strong one.\n")
	}
	return passphrase, nil
}

// checkTypable refuses a passphrase that the same keys would not give on another
// terminal, or on the page.
func checkTypable(passphrase string) error {
	if !utf8.ValidString(passphrase) {
		return errors.New("the terminal did not send the passphrase as UTF-8, so it could not be typed elsewhere; " +
			"set the terminal to UTF-8, keep to ASCII, or use --passphrase-file")
	}
	if strings.ContainsFunc(passphrase, func(c rune) bool { return unicode.IsControl(c) && c != '\t' }) {
		return errors.New("the passphrase has a key that is not a character, such as an arrow or Esc; " +
			"correct mistakes with Backspace, Ctrl+W or Ctrl+U")
	}
	return nil
}

// passphrases gets the passphrase of a sealed file. If it is typed, there is also
// what the first release's prompt made of the same keys, which may be the same.
func (f *passphraseFlags) passphrases() (exact, lineEdited string, err error) {
	if f.PassphraseFile != "" {
		exact, err = f.fromFile()
		return exact, exact, err
	}
	var keys keystrokes
	err = onTerminal(func(t terminal) (err error) {
		keys, err = t.ask("Passphrase: ")
		return err
	})
	return keys.passphrase(), keys.lineEdited(), err
}

func (f *passphraseFlags) fromFile() (string, error) {
	passphrase, err := passphraseFromFile(f.PassphraseFile)
	if err != nil {
		return "", fmt.Errorf("--passphrase-file: %w", err)
	}
	return passphrase, nil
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
	text = strings.TrimRight(text, "\r\n")
	switch {
	case err != nil: // its own message would quote a byte of the secret
		return "", errors.New("the file is not UTF-8 or UTF-16")
	case text == "":
		return "", errors.New("the file is empty")
	case strings.ContainsAny(text, "\r\n"):
		return "", errors.New("the file has more than one line")
	}
	return text, nil
}
