package radix_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/radix"
)

// The container's tests hold valid data against the specification. These are the
// values that no writer makes, in a batch and after the batches.
func TestValuesOutOfRangeAreReported(t *testing.T) {
	const q, count = 89, 83
	for _, group := range []int{0, 9} {
		symbols := make([]field.Elem, count)
		copy(symbols[8*group:], slices.Repeat([]field.Elem{q - 1}, 8))
		if plain := radix.Floor(q); plain.Join(make([]byte, plain.Bits(count)/8), symbols) {
			t.Errorf("group %d: joined q⁸−1 into too few bits", group)
		}
		code := radix.Ceil(q)
		data := make([]byte, (code.Bits(count)+7)/8)
		copy(data[code.Bits(8*group)/8:], bytes.Repeat([]byte{0xFF}, 7))
		if code.Split(symbols, data) {
			t.Errorf("group %d: split a value above q⁸", group)
		}
	}
	if radix.Ceil(5).Split(make([]field.Elem, 1), []byte{8}) ||
		radix.Floor(4).Join(make([]byte, 1), []field.Elem{0, 0, 0, 0, 1}) {
		t.Error("a bit beyond the end went unnoticed")
	}
}
