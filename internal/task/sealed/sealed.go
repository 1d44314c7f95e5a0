// Package sealed is to sealed files what package modes is to the cipher. It is
// apart so that only those who seal need age.
package sealed

import (
	"bytes"
	"errors"
	"io"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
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
	r, err := newReader(src, passphrase)
	if err != nil {
		return modes.Report{}, err
	}
	return modes.Drain(dst, r)
}

// Unlock returns a reader of a sealed file's contents. It tries the second passphrase if the
// first is wrong or empty, and reports whether that one fitted. It reads src only once, so
// that can be a pipe.
func Unlock(src io.Reader, first, second string) (r *cipher.Reader, bySecond bool, err error) {
	if first != "" {
		start := &recorder{src: src}
		r, err = newReader(start, first)
		read := start.stop()
		if !errors.Is(err, seal.ErrPassphrase) || second == "" || second == first {
			return r, false, err
		}
		src = io.MultiReader(bytes.NewReader(read), src)
	}
	r, err = newReader(src, second)
	return r, err == nil, err
}

func newReader(src io.Reader, passphrase string) (*cipher.Reader, error) {
	head, src, err := modes.Peek(src)
	if err != nil {
		return nil, err
	}
	r, err := seal.NewReader(src, passphrase)
	if errors.Is(err, seal.ErrNotSealed) && modes.Identify(head).Container() {
		err = ErrUnsealed
	}
	return r, err
}

// A recorder keeps what is read through it, until it is stopped. A passphrase is
// judged by the file's header, so only the start of a file is ever kept.
type recorder struct {
	src     io.Reader
	read    []byte
	stopped bool
}

func (r *recorder) Read(p []byte) (int, error) {
	n, err := r.src.Read(p)
	if !r.stopped {
		r.read = append(r.read, p[:n]...)
	}
	return n, err
}

func (r *recorder) stop() []byte {
	read := r.read
	r.read = nil
	r.stopped = true
	return read
}
