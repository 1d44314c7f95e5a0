// Package seal protects data with a passphrase or for public keys, in the age format
// (https://age-encryption.org/v1), and opens any file in that format.
//
// All of the protection comes from age. The stock age command opens a sealed file. It
// gives a parcel that [cipher.NewReader] reads without a key or, after [Options.Plain],
// the data itself.
package seal

import (
	"io"

	"filippo.io/age"
	"golang.org/x/text/unicode/norm"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/agefile"
	"github.com/orthocipher/orthocipher/core/internal/armor"
)

// scrypt needs 2^n KiB of memory at work factor n. Sealing uses 128 MiB, which a
// phone can spare, and opening allows the 256 MiB of age's own default.
const (
	workFactor    = 17
	maxWorkFactor = 18
)

// Options are the choices for a sealed file.
type Options struct {
	// Key is the parcel's key. If nil, one is drawn in GF(256).
	Key *cipher.Key

	// Armor writes age's text form.
	Armor bool

	// Name is a file name to seal with the data.
	Name string

	// Plain seals the data as it is, with no parcel, and so with no Key or Name. Its
	// reader then needs only age.
	Plain bool
}

// layers writes to the innermost of several writers, and closes them outwards.
type layers []io.WriteCloser

func (l layers) Write(p []byte) (int, error) { return l[len(l)-1].Write(p) }

func (l layers) Close() error {
	for i := len(l) - 1; i >= 0; i-- {
		if err := l[i].Close(); err != nil {
			return err
		}
	}
	return nil
}

// NewWriter returns a writer that seals to dst, after running scrypt on the passphrase
// in Unicode's form NFC. The file is complete only after Close, which does not close dst.
func NewWriter(dst io.Writer, passphrase string, opts Options) (io.WriteCloser, error) {
	recipient, err := age.NewScryptRecipient(norm.NFC.String(passphrase))
	if err != nil {
		return nil, err
	}
	recipient.SetWorkFactor(workFactor)
	return NewWriterFor(dst, []age.Recipient{recipient}, opts)
}

// NewWriterFor is [NewWriter] for public keys. The identity of any one of them opens the file.
func NewWriterFor(dst io.Writer, recipients []age.Recipient, opts Options) (io.WriteCloser, error) {
	if opts.Key == nil {
		// Neither can fail: 256 is a field's order, and that field has keys.
		f, _ := field.New(256)
		opts.Key, _ = cipher.GenerateKey(f)
	}
	var l layers
	if opts.Armor {
		l = append(l, armor.NewWriter(dst, agefile.ArmorLabel))
		dst = l[0]
	}
	sealed, err := age.Encrypt(dst, recipients...)
	if err != nil {
		return nil, err
	}
	if opts.Plain {
		return append(l, sealed), nil
	}
	parcel, err := cipher.NewWriter(sealed, opts.Key, cipher.Options{Parcel: true, Name: opts.Name})
	if err != nil {
		return nil, err
	}
	return append(l, sealed, parcel), nil
}
