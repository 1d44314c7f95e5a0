package seal

import (
	"errors"
	"fmt"
	"io"

	"github.com/orthocipher/orthocipher/core/cipher"
)

var errChanged = fmt.Errorf("%w: it was changed after it was sealed", cipher.ErrDamaged)

// A source remembers how its reader ended, which age's errors do not say.
type source struct {
	r   io.Reader
	err error
}

func (s *source) Read(p []byte) (n int, err error) {
	n, s.err = s.r.Read(p)
	return n, s.err
}

// explain gives an error from age its kind.
func (s *source) explain(err error) error {
	switch {
	case s.err == nil:
		return errChanged
	case !errors.Is(s.err, io.EOF):
		return s.err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return fmt.Errorf("%w: its end is missing", cipher.ErrTruncated)
	}
	return lastChunkError{}
}

// A lastChunkError is both kinds, because a last chunk that fails to authenticate
// does not show whether it was changed or cut.
type lastChunkError struct{}

func (lastChunkError) Error() string   { return "the sealed file is cut short, or damaged near its end" }
func (lastChunkError) Unwrap() []error { return []error{cipher.ErrTruncated, cipher.ErrDamaged} }

type payload struct {
	r      io.Reader
	source *source
}

func (p payload) Read(b []byte) (int, error) {
	n, err := p.r.Read(b)
	if err != nil && err != io.EOF { //nolint:errorlint // the end is io.EOF itself; a wrapped one is a failure
		err = p.source.explain(err)
	}
	return n, err
}
