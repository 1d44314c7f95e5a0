package container

import (
	"sort"

	"github.com/orthocipher/orthocipher/core/internal/radix"
)

// frameSymbols is the least number of symbols in a full frame.
const frameSymbols = 1 << 16

// A Layout gives the sizes of frames in one field.
type Layout struct {
	Plain, Cipher *radix.Code

	// Capacity is the number of plaintext bytes in a full frame.
	Capacity int

	q, blocks int
}

// NewLayout returns the layout for GF(q).
func NewLayout(q int) *Layout {
	l := &Layout{Plain: radix.Floor(q), Cipher: radix.Ceil(q), q: q, blocks: (frameSymbols + q - 1) / q}
	l.Capacity = l.Plain.Bits(l.blocks*q) / 8
	return l
}

// Symbols returns the number of symbols in the fewest whole blocks that hold
// length bytes of plaintext.
func (l *Layout) Symbols(length int) int {
	return l.q * sort.Search(l.blocks, func(blocks int) bool { return l.Plain.Bits(blocks*l.q)/8 >= length })
}

// BodySize returns the number of ciphertext bytes for length bytes of plaintext.
func (l *Layout) BodySize(length int) int { return (l.Cipher.Bits(l.Symbols(length)) + 7) / 8 }
