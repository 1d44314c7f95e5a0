package cli

import (
	"io"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/modes"
	"github.com/orthocipher/orthocipher/internal/sealed"
)

type sealCommand struct {
	Key *string `short:"k" placeholder:"KEY" help:"The key of the parcel inside. Without it, a random one."`
	passphraseFlags
	Armor bool `short:"a" help:"Write text that survives e-mail."`
	files
}

func (c *sealCommand) Run() error {
	key, err := readKey(c.Key)
	if err != nil {
		return err
	}
	return c.convert(publicFile, func(dst io.Writer, src io.Reader) (modes.Report, error) {
		if s, ok := dst.(*stream); ok && s.terminal && !c.Armor {
			return modes.Report{}, errBinary
		}
		passphrase, err := c.choosePassphrase()
		if err != nil {
			return modes.Report{}, err
		}
		return sealed.Seal(dst, src, passphrase, seal.Options{Key: key, Armor: c.Armor, Name: c.inputName()})
	})
}

type openCommand struct {
	passphraseFlags
	files
}

func (c *openCommand) Run() error {
	return c.convert(privateFile, func(dst io.Writer, src io.Reader) (modes.Report, error) {
		passphrase, err := c.readPassphrase("Passphrase: ")
		if err != nil {
			return modes.Report{}, err
		}
		return sealed.Open(dst, src, passphrase)
	})
}
