package modes

import (
	"errors"
	"io"

	"github.com/orthocipher/orthocipher/core/seal"
)

// The input needs the other way of opening.
var (
	ErrSealed   = errors.New("this is a sealed file, which opens with its passphrase")
	ErrUnsealed = errors.New("this is a container that is not sealed, so it needs no passphrase")
)

// Seal seals src to dst.
func Seal(dst io.Writer, src io.Reader, passphrase string, opts seal.Options) (Report, error) {
	w, err := seal.NewWriter(dst, passphrase, opts)
	if err != nil {
		return Report{}, err
	}
	return Report{}, fill(w, src)
}

// Open is the inverse of [Seal].
func Open(dst io.Writer, src io.Reader, passphrase string) (Report, error) {
	head, src, err := Peek(src)
	if err != nil {
		return Report{}, err
	}
	r, err := seal.NewReader(src, passphrase)
	if errors.Is(err, seal.ErrNotSealed) && Identify(head).container() {
		err = ErrUnsealed
	}
	if err != nil {
		return Report{}, err
	}
	return drain(dst, r)
}
