package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
)

type sealCommand struct {
	Key   *string `short:"k" xor:"inside" placeholder:"KEY" help:"${seal_key}"`
	Plain bool    `xor:"inside" help:"${seal_plain}"`
	passphraseFlags
	To     []string `sep:"none" placeholder:"RECIPIENT" help:"${seal_to}"`
	ToFile []string `sep:"none" placeholder:"F" help:"Seal for each public key in this file."`
	Armor  bool     `short:"a" help:"Write text that survives e-mail."`
	files
}

// Validate is called by kong.
func (c *sealCommand) Validate() error {
	if c.PassphraseFile != "" && c.forKeys() {
		return errors.New("an age file has either a passphrase or public keys, and never both")
	}
	return nil
}

// forKeys holds even for --to "", which must fail and not fall back on a passphrase.
func (c *sealCommand) forKeys() bool { return len(c.To)+len(c.ToFile) > 0 }

func (c *sealCommand) Run() error {
	key, err := readKey(c.Key)
	if err != nil {
		return err
	}
	var audience sealed.Audience
	audience.Recipients, err = c.recipients()
	if err != nil {
		return err
	}
	options := seal.Options{Key: key, Armor: c.Armor, Name: c.inputName(), Plain: c.Plain}
	return c.convert(publicFile, func(dst io.Writer, src io.Reader) (report modes.Report, err error) {
		if s, ok := dst.(*stream); ok && s.terminal && !c.Armor {
			return report, errBinary
		}
		if !c.forKeys() {
			audience.Passphrase, err = c.choosePassphrase()
			if err != nil {
				return report, err
			}
		}
		return behind(dst, func(w io.Writer) (modes.Report, error) { return sealed.Seal(w, src, audience, options) })
	})
}

func (c *sealCommand) recipients() ([]age.Recipient, error) {
	if !c.forKeys() {
		return nil, nil
	}
	texts := c.To
	for _, text := range c.To {
		if _, err := sealed.ParseRecipients(text); err != nil {
			return nil, fmt.Errorf("--to: %w", err)
		}
	}
	for _, path := range c.ToFile {
		text, err := readText(path)
		if err == nil {
			_, err = sealed.ParseRecipients(text)
		}
		if err != nil {
			return nil, fmt.Errorf("--to-file: %w", withoutSecret(path, err))
		}
		texts = append(texts, text)
	}
	return sealed.ParseRecipients(strings.Join(texts, "\n"))
}
