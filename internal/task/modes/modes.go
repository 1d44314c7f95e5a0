// Package modes runs the cipher's three modes from input to output, with the
// notes that a user should see. The command and the page share it, so that they
// read and say the same things.
package modes

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// A Mode is a way to turn input into symbols.
type Mode string

// The modes.
const (
	Bytes   Mode = "bytes"
	Text    Mode = "text"
	Symbols Mode = "symbols"
)

// Settings say how to encrypt or decrypt.
type Settings struct {
	Key       *cipher.Key // nil only to decrypt a parcel
	Mode      Mode
	Alphabet  string         // for Text
	Chars     bool           // for Text: write the paper's notation
	Layout    cipher.Layout  // for Text and Symbols: how to read a table, if the user has chosen
	Container cipher.Options // for Bytes
}

// A Report is what a successful run found out.
type Report struct {
	Notes []string

	// Swapped is the key with t and r exchanged, if only that gives readable text.
	Swapped *cipher.Key

	// Skipped says how a list of numbers was read, if there was more to it than the numbers.
	Skipped []string

	// Choice is set if a table of numbers could have been read in another way.
	Choice *Choice

	// Name is the file name that a container held.
	Name string
}

// A WrongModeError reports ciphertext that belongs to another mode.
type WrongModeError struct{ Want Mode }

func (e *WrongModeError) Error() string {
	if e.Want == Bytes {
		return "this ciphertext was made in bytes mode"
	}
	return "this ciphertext was not made in bytes mode; it looks like the output of text or symbols mode"
}

// ErrNeedsKey reports that Settings has no key, and the input cannot supply one.
var ErrNeedsKey = errors.New("a key is needed to read this")

// ErrSealed reports input that package sealed opens.
var ErrSealed = errors.New("this is a sealed file, which opens with its passphrase or identity")

// Encrypt encrypts src to dst. Only Bytes streams; the other modes write nothing
// unless they succeed, and end without a line end.
func Encrypt(dst io.Writer, src io.Reader, s Settings) (Report, error) {
	switch {
	case s.Key == nil:
		return Report{}, ErrNeedsKey
	case s.Mode == Text:
		return inMemory(dst, src, MaxMessage, s, encryptText)
	case s.Mode == Symbols:
		return inMemory(dst, src, MaxList, s, encryptSymbols)
	}
	w, err := cipher.NewWriter(dst, s.Key, s.Container)
	if err != nil {
		return Report{}, err
	}
	return Report{}, Fill(w, src)
}

// chunkSize is how much is read at a time: several frames, so that most need no copy.
const chunkSize = 512 << 10

// Fill copies src to w, and closes w.
func Fill(w io.WriteCloser, src io.Reader) error {
	size := chunkSize
	if small, ok := src.(interface{ Len() int }); ok {
		size = min(size, small.Len()+1)
	}
	if _, err := io.CopyBuffer(w, struct{ io.Reader }{src}, make([]byte, size)); err != nil {
		return err
	}
	return w.Close()
}

// Decrypt is the inverse of [Encrypt].
func Decrypt(dst io.Writer, src io.Reader, s Settings) (Report, error) {
	head, src, err := Peek(src)
	switch {
	case err != nil:
		return Report{}, err
	case s.Mode != Bytes && cipher.IsSealed(head):
		return Report{}, ErrSealed
	case s.Mode != Bytes && Identify(head).Container():
		return Report{}, &WrongModeError{Bytes}
	case s.Mode != Bytes && s.Key == nil:
		return Report{}, ErrNeedsKey
	case s.Mode == Text:
		return inMemory(dst, src, MaxList, s, decryptText)
	case s.Mode == Symbols:
		return inMemory(dst, src, MaxList, s, decryptSymbols)
	}
	r, err := cipher.NewReader(src, s.Key)
	if errors.Is(err, cipher.ErrNotContainer) {
		if kind := Identify(head); kind == KindSymbols {
			err = &WrongModeError{Text}
		} else if kind == KindSealed {
			err = ErrSealed
		}
	}
	if err != nil {
		return Report{}, err
	}
	return Drain(dst, r)
}

// Drain copies r to dst.
func Drain(dst io.Writer, r *cipher.Reader) (Report, error) {
	_, err := io.Copy(dst, r)
	return Report{Name: r.Name()}, err
}

// HeadSize is how much of an input [Identify] needs: the largest frame, armored.
const HeadSize = 256 << 10

// Peek returns the start of src, and a reader of all of it.
func Peek(src io.Reader) (head []byte, whole io.Reader, err error) {
	buffered := bufio.NewReaderSize(src, HeadSize)
	head, err = buffered.Peek(HeadSize)
	if err != nil && err != io.EOF {
		return nil, nil, err
	}
	return bytes.Clone(head), buffered, nil
}

func inMemory(
	dst io.Writer, src io.Reader, limit int, s Settings, convert func(string, Settings) (string, Report, error),
) (Report, error) {
	data, err := io.ReadAll(io.LimitReader(src, int64(limit)+1))
	if err != nil {
		return Report{}, err
	}
	if len(data) > limit {
		return Report{}, fmt.Errorf("%s mode reads at most %d MiB here; bytes mode has no limit", s.Mode, limit>>20)
	}
	text, notes, err := DecodeText(data)
	if err != nil {
		return Report{}, err
	}
	out, report, err := convert(text, s)
	if err != nil {
		return Report{}, err
	}
	report.Notes = append(notes, report.Notes...)
	_, err = io.Copy(dst, strings.NewReader(out))
	return report, err
}
