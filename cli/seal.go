package cli

import (
	"io"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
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
		exact, lineEdited, err := c.passphrases()
		if err != nil {
			return modes.Report{}, err
		}
		if exact == "" && lineEdited == "" {
			return modes.Report{}, errNoPassphrase
		}
		r, bySecond, err := sealed.Unlock(src, exact, lineEdited)
		if err != nil {
			return modes.Report{}, err
		}
		if err := expectName(dst, r.Name()); err != nil {
			return modes.Report{}, err
		}
		report, err := modes.Drain(dst, r)
		if bySecond {
			report.Notes = append(report.Notes, lineEditedNote)
		}
		return report, err
	})
}

const lineEditedNote = "this file opened only without some of the keys that you typed, such as tabs or " +
	"letters that were not UTF-8. An earlier version dropped them when sealing, so the real passphrase " +
	"may be much weaker than you think. Seal the data again."
