package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/orthocipher/orthocipher/core/hill"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type hillCommand struct {
	Encrypt hillEncryptCommand `cmd:"" help:"Encrypt a text with the Hill cipher, which can be broken."`
	Decrypt hillDecryptCommand `cmd:"" help:"Decrypt a Hill ciphertext."`
	Crack   hillCrackCommand   `cmd:"" help:"Recover a Hill key, from known plaintext or from English ciphertext alone."`
}

// hillFlags are the choices in which books differ.
type hillFlags struct {
	Alphabet string `placeholder:"CHARS" help:"The letters, in order; their number is the modulus. A to Z by default."`
	Vectors  string `enum:"column,row" default:"column" help:"A block is a column, so C = KM, or a row, so C = MK."`
	First    int    `enum:"0,1" default:"0" help:"The first letter's number: A = 0 or A = 1."`
	Keep     bool   `help:"Keep characters outside the alphabet in place. Otherwise they are dropped."`
	Encoding string `placeholder:"NAME" help:"The input's encoding, if it is not UTF-8 or UTF-16."`
}

func (f *hillFlags) options() hill.Options {
	convention := hill.Convention{Rows: f.Vectors == "row", FromOne: f.First == 1}
	return hill.Options{Convention: convention, Letters: f.Alphabet, Keep: f.Keep}
}

// conventionFlags returns the flags that choose a convention.
func conventionFlags(c hill.Convention) string {
	vectors, first := "column", 0
	if c.Rows {
		vectors = "row"
	}
	if c.FromOne {
		first = 1
	}
	return fmt.Sprintf("--vectors %s --first %d", vectors, first)
}

// read returns all of src as text.
func (f *hillFlags) read(src io.Reader) (text string, notes []string, err error) {
	if f.Encoding != "" {
		src, err = recode(src, f.Encoding)
		if err != nil {
			return "", nil, err
		}
	}
	data, err := io.ReadAll(io.LimitReader(src, modes.MaxMessage+1))
	if err != nil {
		return "", nil, err
	}
	if len(data) > modes.MaxMessage {
		return "", nil, fmt.Errorf("the input is longer than %d MiB", modes.MaxMessage>>20)
	}
	text, notes, err = modes.DecodeText(data)
	if err != nil {
		// It is not wrapped, since the usual advice for it names a mode, and this command has none.
		return "", nil, errors.New(err.Error() + "\nName the encoding, as in --encoding windows-1252.")
	}
	return text, notes, nil
}

type hillKeyFlags struct {
	Key string `short:"k" required:"" placeholder:"KEY" help:"A keyword such as GYBNQKURP, or rows such as \"3 3; 2 5\"."`
	hillFlags
}

// job reads the key, and returns the work of passing a text through apply.
func (f *hillKeyFlags) job(o hill.Options, apply func(*hill.Cipher, string) (hill.Result, error)) (job, error) {
	cipher, err := hill.New(f.Key, o)
	if err != nil {
		return nil, adviseOnHillKey(err, f.Key, o)
	}
	if cipher.KeyNote() != "" {
		note("%s", cipher.KeyNote())
	}
	return func(dst io.Writer, src io.Reader) (report modes.Report, err error) {
		text, notes, err := f.read(src)
		if err != nil {
			return report, err
		}
		result, err := apply(cipher, text)
		if err != nil {
			return report, err
		}
		if len(result.In) == 0 && text != "" {
			return report, errors.New("the input has no letters of the alphabet; give its letters with --alphabet")
		}
		_, err = io.WriteString(dst, result.Text+"\n")
		return modes.Report{Notes: append(notes, result.Notes...)}, err
	}, nil
}

// adviseOnHillKey adds to the refusal of a key what would work instead.
func adviseOnHillKey(refusal error, key string, o hill.Options) error {
	if errors.Is(refusal, hill.ErrPadding) {
		return refusal
	}
	if mended := hill.Mend(key, o); mended != "" {
		refusal = fmt.Errorf("%w\nA nearby key that works is --key %q", refusal, mended)
	}
	o.FromOne = !o.FromOne
	if _, err := hill.New(key, o); err == nil {
		refusal = fmt.Errorf("%w\nThe keyword works as it is with %s", refusal, conventionFlags(o.Convention))
	}
	return refusal
}

type hillEncryptCommand struct {
	hillKeyFlags
	Padding string `placeholder:"LETTER" help:"Fills the last block. By default X, or else the last letter."`
	files
}

func (c *hillEncryptCommand) Run() error {
	o := c.options()
	o.Padding = c.Padding
	run, err := c.job(o, func(cipher *hill.Cipher, message string) (hill.Result, error) {
		return cipher.Encrypt(message), nil
	})
	if err != nil {
		return err
	}
	return c.convert(publicFile, run)
}

type hillDecryptCommand struct {
	hillKeyFlags
	Padding string `hidden:""` // so that the flags of encrypt serve for both
	files
}

func (c *hillDecryptCommand) Run() error {
	run, err := c.job(c.options(), func(cipher *hill.Cipher, ciphertext string) (hill.Result, error) {
		result, err := cipher.Decrypt(ciphertext)
		if other, found := cipher.ReadsUnder(ciphertext); found {
			result.Notes = append(result.Notes,
				fmt.Sprintf("this looks more like English with %v; try %s", other, conventionFlags(other)))
		}
		return result, err
	})
	if err != nil {
		return err
	}
	return c.convert(privateFile, run)
}
