package container

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/orthocipher/orthocipher/core/internal/armor"
)

// Open is [NewReader] for a container that is either binary or armored.
func Open(src io.Reader) (*Reader, error) {
	buffered := bufio.NewReader(src)
	head, err := buffered.Peek(HeaderSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if Recognize(head) {
		return NewReader(buffered)
	}
	if redirected(head) {
		return nil, ErrRedirected
	}
	text, err := armor.NewReader(buffered, armor.Container)
	if errors.Is(err, armor.ErrNotFound) {
		return nil, fmt.Errorf("%w: %w", ErrNotContainer, err)
	} else if err != nil {
		return nil, ArmorError(err)
	}
	r, err := NewReader(Dearmored{text})
	if errors.Is(err, ErrNotContainer) {
		return nil, fmt.Errorf("%w: the start of the armored text is missing or changed", ErrDamaged)
	}
	return r, err
}

// Dearmored reads from an armor reader, and gives its errors their kinds.
type Dearmored struct{ io.Reader }

func (d Dearmored) Read(p []byte) (int, error) {
	n, err := d.Reader.Read(p)
	return n, ArmorError(err)
}

// ArmorError wraps an armor reader's error in [ErrTruncated] or [ErrDamaged],
// where it is of either kind.
func ArmorError(err error) error {
	switch {
	case errors.Is(err, armor.ErrNoEnd):
		return fmt.Errorf("%w: %w", ErrTruncated, err)
	case errors.Is(err, armor.ErrMalformed):
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return err
}
