package matrix

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/numlist"
)

// maxHadamardText allows eight bytes an entry.
const maxHadamardText = 8 * MaxHadamard * MaxHadamard

// String prints a line of + and - for each row. [ParseHadamard] reads it back.
func (h *Hadamard) String() string {
	var b strings.Builder
	for i := range h.Order() {
		for j := range h.Order() {
			b.WriteByte("+-"[(1-h.At(i, j))/2])
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// ParseHadamard is [ReadHadamard] without the notes.
func ParseHadamard(text string) (*Hadamard, error) {
	h, _, err := ReadHadamard(text)
	return h, err
}

// ReadHadamard reads a matrix whose entries are written as 1 and −1, as + and −, or as 1 and 0 with 0 for −1, and
// checks that it is a Hadamard matrix. It passes over what a program prints around a matrix, such as prompts,
// titles and the numbers of rows, and puts pages of columns side by side. The notes say what it skipped.
func ReadHadamard(text string) (h *Hadamard, notes []string, err error) {
	if len(text) > maxHadamardText {
		return nil, nil, errHadamardLimit
	}
	fit := func(t numlist.Table) error {
		_, err := hadamardOf(t.Values)
		return err
	}
	readings, err := numlist.Read(text, numlist.Want{Min: -1, Max: 1, Fit: fit, Square: true, Signs: true})
	if outside, ok := errors.AsType[*numlist.RangeError](err); ok {
		return nil, nil, fmt.Errorf(`line %d: "%s" is not 1, -1, +, - or 0`, outside.Line, outside.Text)
	} else if err != nil {
		return nil, nil, err
	}
	h, err = hadamardOf(readings[0].Values)
	return h, readings[0].Notes, err
}

// hadamardOf returns the Hadamard matrix that has some entries, row by row.
func hadamardOf(entries []int32) (*Hadamard, error) {
	n := int(math.Sqrt(float64(len(entries))))
	switch {
	case n == 0:
		return nil, errors.New("there are no entries; write them as 1 and -1, + and -, or 1 and 0")
	case slices.Contains(entries, 0) && slices.Contains(entries, -1):
		return nil, errors.New("the entries mix 0 with -1, and a Hadamard matrix has only two values")
	case n > MaxHadamard:
		return nil, errHadamardLimit
	case n*n != len(entries):
		return nil, fmt.Errorf("there are %d entries, which do not make a square", len(entries))
	case n > 2 && n%4 != 0:
		return nil, fmt.Errorf("order %d: %w", n, ErrImpossibleOrder)
	}
	h := newHadamard(n, "your own", func(i, j int) int { return 2*int(max(entries[i*n+j], 0)) - 1 })
	if err := h.verify(); err != nil {
		return nil, err
	}
	return h, nil
}
