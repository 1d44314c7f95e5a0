// Package radix converts between bytes and base-q symbols, a group at a time.
//
// A group is n symbols, the most with qⁿ ≤ 2^56, read as a base-q number with
// its least digit first. The last group of a sequence may be shorter. Groups
// follow each other in a string of bits that fills each byte from its least bit.
package radix

import (
	"encoding/binary"
	"math/bits"

	"github.com/orthocipher/orthocipher/core/field"
)

// groupBits leaves room for a group at any bit offset within one 64-bit word.
const groupBits = 56

// A Code gives each group of symbols a number of bits.
type Code struct {
	q      uint64
	n      int
	powers []uint64 // q^j, for j ≤ n
	widths []int    // the bits of a group of j symbols
}

// Floor returns the code of ⌊j·log₂q⌋ bits to j symbols. Any bits can be split
// into its symbols, so it suits plaintext.
func Floor(q int) *Code { return newCode(q, func(power uint64) int { return bits.Len64(power) - 1 }) }

// Ceil returns the code of ⌈j·log₂q⌉ bits to j symbols. Any symbols can be
// joined into its bits, so it suits ciphertext.
func Ceil(q int) *Code { return newCode(q, func(power uint64) int { return bits.Len64(power - 1) }) }

func newCode(q int, width func(power uint64) int) *Code {
	c := &Code{q: uint64(q), powers: []uint64{1}, widths: []int{0}}
	for power := uint64(1); power <= 1<<groupBits/c.q; c.n++ {
		power *= c.q
		c.powers = append(c.powers, power)
		c.widths = append(c.widths, width(power))
	}
	return c
}

// GroupSize returns n.
func (c *Code) GroupSize() int { return c.n }

// Bits returns the number of bits that stand for count symbols.
func (c *Code) Bits(count int) int { return count/c.n*c.widths[c.n] + c.widths[count%c.n] }

// Split fills dst from the bits of src, which it extends with zeros. It reports
// false if a group's value needs more digits, or a set bit of src is left over.
func (c *Code) Split(dst []field.Elem, src []byte) (ok bool) {
	batched, excess := c.splitBatches(dst, src)
	at := c.Bits(batched)
	for dst = dst[batched:]; len(dst) > 0; {
		j := min(c.n, len(dst))
		value := word(src, at) & (1<<c.widths[j] - 1)
		for i := range dst[:j] {
			dst[i] = field.Elem(value % c.q)
			value = value / c.q
		}
		excess |= value
		dst = dst[j:]
		at = at + c.widths[j]
	}
	for ; at < 8*len(src); at += groupBits {
		excess |= word(src, at)
	}
	return excess == 0
}

// word returns at least 57 bits of src, from bit number at.
func word(src []byte, at int) uint64 {
	rest := src[min(at>>3, len(src)):]
	if len(rest) < 8 {
		var padded [8]byte
		copy(padded[:], rest)
		rest = padded[:]
	}
	return binary.LittleEndian.Uint64(rest) >> (at & 7)
}

// Join is the inverse of Split, and fills all of dst. It reports false if a
// group's value needs more bits, or a set bit falls beyond dst.
func (c *Code) Join(dst []byte, src []field.Elem) (ok bool) {
	batched, excess := c.joinBatches(dst, src)
	dst, src = dst[c.Bits(batched)/8:], src[batched:]
	var pending uint64
	held := 0 // bits in pending; below 8 between groups
	for len(src) > 0 {
		j := min(c.n, len(src))
		var value uint64
		for i, digit := range src[:j] {
			value += uint64(digit) * c.powers[i]
		}
		width := c.widths[j]
		excess |= value >> width
		pending |= value & (1<<width - 1) << held
		held += width
		excess |= putWord(dst, pending)
		dst = dst[min(held>>3, len(dst)):]
		pending >>= held &^ 7
		held &= 7
		src = src[j:]
	}
	clear(dst)
	return excess|putWord(dst, pending) == 0
}

// putWord stores as much of value as fits in dst, and returns the rest.
func putWord(dst []byte, value uint64) (rest uint64) {
	if len(dst) >= 8 {
		binary.LittleEndian.PutUint64(dst, value)
		return 0
	}
	for i := range dst {
		dst[i] = byte(value)
		value = value >> 8
	}
	return value
}
