package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
	"github.com/orthocipher/orthocipher/internal/task/sealed/advice"
)

const (
	maxIdentityFile = 1 << 20

	// highestCost is the greatest scrypt work factor that stock age opens. It takes 4 GiB.
	highestCost = 22
)

type openCommand struct {
	passphraseFlags
	Identity []string `short:"i" sep:"none" placeholder:"F" help:"${open_identity}"`
	MaxCost  int      `default:"18" placeholder:"N" help:"${open_max_cost}"`
	files
}

// Validate is called by kong.
func (c *openCommand) Validate() error {
	switch {
	case c.PassphraseFile != "" && len(c.Identity) > 0:
		return errors.New("give either --passphrase-file or --identity")
	case slices.Contains(c.Identity, "-") && c.fromStdin():
		return errors.New("the identity and the sealed file cannot both come from standard input")
	case c.MaxCost < 1 || c.MaxCost > highestCost:
		return fmt.Errorf("--max-cost must be from 1 to %d", highestCost)
	}
	return nil
}

func (c *openCommand) Run() error {
	var identities []age.Identity
	for _, path := range c.Identity {
		more, err := readIdentities(path)
		if err != nil {
			return fmt.Errorf("--identity: %w", withoutSecret(path, err))
		}
		identities = append(identities, more...)
	}
	return c.convert(privateFile, func(dst io.Writer, src io.Reader) (report modes.Report, err error) {
		file, err := sealed.Parse(src)
		if err != nil {
			return report, err
		}
		file.MaxCost = c.MaxCost
		var contents *seal.Contents
		if len(identities) > 0 {
			contents, err = file.OpenWith(identities...)
		} else {
			contents, err = c.unlock(file)
		}
		if err != nil {
			return report, err
		}
		contents.Name = cmp.Or(contents.Name, advice.OpenedName(c.inputName()))
		if err := expectName(dst, contents.Name); err != nil {
			return report, err
		}
		return behind(dst, func(w io.Writer) (modes.Report, error) { return sealed.Drain(w, contents) })
	})
}

// unlock asks for a passphrase only if one can open the file.
func (c *openCommand) unlock(file *seal.File) (*seal.Contents, error) {
	if err := file.CheckPassphrase(); err != nil {
		return nil, err
	}
	exact, lineEdited, err := c.passphrases()
	switch {
	case err != nil:
		return nil, err
	case exact == "" && lineEdited == "":
		return nil, errNoPassphrase
	case exact != "":
		contents, err := file.Open(exact)
		if !errors.Is(err, seal.ErrPassphrase) || lineEdited == "" || lineEdited == exact {
			return contents, err
		}
	}
	contents, err := file.Open(lineEdited)
	if err == nil {
		note("%s", lineEditedNote)
	}
	return contents, err
}

const lineEditedNote = "this file opened only without some of the keys that you typed, such as tabs or " +
	"letters that were not UTF-8. An earlier version dropped them when sealing, so the real passphrase " +
	"may be much weaker than you think. Seal the data again."

func readIdentities(path string) ([]age.Identity, error) {
	if path == "" {
		return nil, errors.New("the file's name is empty")
	}
	in, _, err := (&inputFlags{path}).open()
	if err != nil {
		return nil, err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, maxIdentityFile+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxIdentityFile {
		return nil, fmt.Errorf("the file is longer than %d MiB, so it is no identity", maxIdentityFile>>20)
	}
	return sealed.ParseIdentities(data)
}

// withoutSecret replaces an error that would quote a path, if that path is really an identity.
func withoutSecret(path string, err error) error {
	if strings.Contains(strings.ToUpper(path), "AGE-SECRET-KEY-") {
		return errors.New("give the name of a file; an identity on the command line is seen by other programs")
	}
	return err
}
