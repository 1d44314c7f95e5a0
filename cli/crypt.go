package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type modeFlags struct {
	Mode     *modes.Mode `enum:"bytes,text,symbols" placeholder:"M" help:"${crypt_mode}"`
	Alphabet string      `placeholder:"CHARS" help:"Text mode with these q characters in place of code points."`
	Encoding string      `placeholder:"NAME" help:"${crypt_encoding}"`
	layoutFlags
}

type encryptCommand struct {
	Key string `short:"k" required:"" placeholder:"KEY" help:"The key, such as \"p=89 t=2 r=5\" or \"q=256 t=3 r=7\"."`
	modeFlags
	Chars  bool `help:"Text mode, writing the paper's notation in place of numbers: 8 (26)* : M"`
	Armor  bool `short:"a" help:"In bytes mode, write text that survives e-mail."`
	Parcel bool `help:"In bytes mode, include the key, as the paper does. Anyone can then read it."`
	files
}

func (c *encryptCommand) Run() error {
	s, err := c.settings(&c.Key, c.Chars)
	if err != nil {
		return err
	}
	if s.Mode != modes.Bytes && (c.Armor || c.Parcel) {
		return errors.New("--armor and --parcel belong to bytes mode")
	}
	if s.Mode == modes.Text && c.Layout != "" {
		return errors.New("--layout is for reading a table of numbers, and text mode encrypts text")
	}
	s.Container = cipher.Options{Armor: c.Armor, Parcel: c.Parcel, Name: c.inputName()}
	err = c.convert(publicFile, c.job(s, modes.Encrypt))
	if err == nil && isTerminal(os.Stderr) {
		note("this does not protect the data, since crack reads it without the key; to keep it secret, use seal")
	}
	return err
}

type decryptCommand struct {
	Key *string `short:"k" placeholder:"KEY" help:"The key. A parcel holds its own."`
	modeFlags

	// These are accepted and ignored, because decrypt always reads both notations, and armor.
	Chars bool `hidden:""`
	Armor bool `hidden:""`

	files
}

func (c *decryptCommand) Run() error {
	s, err := c.settings(c.Key, c.Chars)
	if err != nil {
		return err
	}
	return c.convert(privateFile, c.job(s, decrypt))
}

// decrypt is [modes.Decrypt], after a look at the first frame for the stored name.
func decrypt(dst io.Writer, src io.Reader, s modes.Settings) (modes.Report, error) {
	if _, named := dst.(*folderFile); !named || s.Mode != modes.Bytes {
		return modes.Decrypt(dst, src, s)
	}
	head, src, err := modes.Peek(src)
	if err != nil {
		return modes.Report{}, err
	}
	// If the frame cannot be read, Decrypt will say why.
	if first, err := cipher.NewReader(bytes.NewReader(head), s.Key); err == nil {
		if err := expectName(dst, first.Name()); err != nil {
			return modes.Report{}, err
		}
	}
	return modes.Decrypt(dst, src, s)
}

func (m *modeFlags) settings(keyText *string, chars bool) (s modes.Settings, err error) {
	s = modes.Settings{Mode: modes.Bytes, Alphabet: m.Alphabet, Chars: chars, Layout: m.Layout}
	if chars || m.Alphabet != "" {
		s.Mode = modes.Text
	}
	if m.Mode != nil {
		if s.Mode == modes.Text && *m.Mode != modes.Text {
			return s, errors.New("--alphabet and --chars belong to text mode")
		}
		s.Mode = *m.Mode
	}
	if m.Encoding != "" && s.Mode == modes.Bytes {
		return s, errors.New("--encoding belongs to text and symbols modes; bytes mode keeps the input as it is")
	}
	if m.Layout != "" && s.Mode == modes.Bytes {
		return s, errors.New("--layout belongs to text and symbols modes, which read tables of numbers")
	}
	s.Key, err = readKey(keyText)
	return s, err
}

// readKey parses --key if it was given, and shows how it read one without labels.
func readKey(text *string) (key *cipher.Key, err error) {
	if text == nil {
		return nil, nil
	}
	key, err = cipher.ParseKey(*text)
	if err != nil {
		return nil, fmt.Errorf("--key: %w", err)
	}
	if !strings.ContainsAny(*text, "tT") {
		note("read the key as %v", key)
	}
	return key, nil
}

func (m *modeFlags) job(s modes.Settings, run func(io.Writer, io.Reader, modes.Settings) (modes.Report, error)) job {
	return func(dst io.Writer, src io.Reader) (report modes.Report, err error) {
		if m.Encoding != "" {
			src, err = recode(src, m.Encoding)
			if err != nil {
				return report, err
			}
		}
		report, err = run(dst, src, s)
		if err == nil && s.Mode != modes.Bytes {
			_, err = io.WriteString(dst, "\n")
		}
		return report, err
	}
}

// recode converts from a named encoding to UTF-8.
func recode(src io.Reader, name string) (io.Reader, error) {
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("--encoding: %q is not known; "+
			"try a name such as windows-1252, iso-8859-2, shift_jis or gbk", name)
	}
	text, err := io.ReadAll(io.LimitReader(encoding.NewDecoder().Reader(src), modes.MaxList+1))
	if err == nil && bytes.ContainsRune(text, '\ufffd') { // what the decoder makes of bad input
		err = fmt.Errorf("the input is not valid %s", name)
	}
	return bytes.NewReader(text), err
}
