// Package sealed is to sealed files what package modes is to the cipher. It is
// apart so that only those who seal need age.
package sealed

import (
	"bytes"
	"errors"
	"io"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// ErrUnsealed reports input that package modes decrypts.
var ErrUnsealed = errors.New("this is a container that is not sealed, so it needs no passphrase")

// An Audience is who may open a file: those with the identity of one of the Recipients or,
// if there are none, those with the Passphrase.
type Audience struct {
	Passphrase string
	Recipients []age.Recipient
}

// NewWriter returns a writer that seals to dst.
func (a Audience) NewWriter(dst io.Writer, opts seal.Options) (io.WriteCloser, error) {
	if len(a.Recipients) > 0 {
		return seal.NewWriterFor(dst, a.Recipients, opts)
	}
	return seal.NewWriter(dst, a.Passphrase, opts)
}

// binaryMark is the first byte of a container that is not armored.
const binaryMark = "\x89"

const parcelNote = "the input is a parcel: age will give it back as it is, but Orthocipher will give what is in it"

// Seal seals src to dst.
func Seal(dst io.Writer, src io.Reader, a Audience, opts seal.Options) (report modes.Report, err error) {
	w, err := a.NewWriter(dst, opts)
	if err != nil {
		return report, err
	}
	if opts.Plain {
		var head []byte
		head, src, err = modes.Peek(src)
		if err != nil {
			return report, err
		}
		if modes.Identify(head) == modes.KindParcel && bytes.HasPrefix(head, []byte(binaryMark)) {
			report.Notes = []string{parcelNote}
		}
	}
	return report, modes.Fill(w, src)
}

// Parse is [seal.Parse], and also tells a container from other input that is not sealed.
func Parse(src io.Reader) (*seal.File, error) {
	head, src, err := modes.Peek(src)
	if err != nil {
		return nil, err
	}
	f, err := seal.Parse(src)
	if errors.Is(err, seal.ErrNotSealed) && modes.Identify(head).Container() {
		err = ErrUnsealed
	}
	return f, err
}

// Drain copies a sealed file's contents to dst.
func Drain(dst io.Writer, contents *seal.Contents) (modes.Report, error) {
	_, err := io.Copy(dst, contents.Reader)
	return modes.Report{Name: contents.Name}, err
}
