// Package sealed is to sealed files what package modes is to the cipher. It is
// apart so that only those who seal need age.
package sealed

import (
	"errors"
	"io"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/modes"
)

// ErrUnsealed reports input that package modes decrypts.
var ErrUnsealed = errors.New("this is a container that is not sealed, so it needs no passphrase")

// Seal seals src to dst.
func Seal(dst io.Writer, src io.Reader, passphrase string, opts seal.Options) (modes.Report, error) {
	w, err := seal.NewWriter(dst, passphrase, opts)
	if err != nil {
		return modes.Report{}, err
	}
	return modes.Report{}, modes.Fill(w, src)
}

// Open is the inverse of [Seal].
func Open(dst io.Writer, src io.Reader, passphrase string) (modes.Report, error) {
	head, src, err := modes.Peek(src)
	if err != nil {
		return modes.Report{}, err
	}
	r, err := seal.NewReader(src, passphrase)
	if errors.Is(err, seal.ErrNotSealed) && modes.Identify(head).Container() {
		err = ErrUnsealed
	}
	if err != nil {
		return modes.Report{}, err
	}
	return modes.Drain(dst, r)
}
