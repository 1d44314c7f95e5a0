package kernel_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
)

func gf256Formula(t *testing.T, seed uint64) kernel.Formula {
	f := fieldtest.New(t, 256)
	constants := fieldtest.Elems(f, 2, seed)
	return kernel.Formula{Field: f, Z: fieldtest.Elems(f, 256, seed+1), A: constants[0], B: constants[1]}
}

// Where there is a vector kernel, no other test reaches the word kernel.
func TestTheWordKernelAgreesWithTheFormula(t *testing.T) {
	formula := gf256Formula(t, 1)
	want := fieldtest.Elems(formula.Field, 256*2000, 3)
	got := slices.Clone(want)
	formula.Apply(want)
	kernel.NewWords(formula).Apply(got)
	if !slices.Equal(got, want) {
		t.Error("they differ")
	}
}

// Whole buffers are compared, which also shows a write outside the blocks.
func TestTheChosenKernelAgreesWithWordsAtEveryAlignment(t *testing.T) {
	const cacheLine = 64
	for from := range cacheLine {
		formula := gf256Formula(t, uint64(from))
		chosen := kernel.New(formula).(kernel.ByteKernel)
		words := kernel.NewWords(formula)
		for to := range cacheLine {
			length := 256*((from+to)%5) + to // what is short of a block is left alone
			data := fieldtest.Bytes(cacheLine+length+cacheLine, byte(from+3*to))
			src := data[from:][:length]
			got := bytes.Repeat([]byte{0xA5}, len(data))
			want := slices.Clone(got)
			chosen.ApplyBytes(got[to:], src)
			words.ApplyBytes(want[to:], src)
			if !bytes.Equal(got, want) {
				t.Fatalf("%T, from offset %d to %d", chosen, from, to)
			}
			copy(want, data)
			words.ApplyBytes(want[from:], src)
			chosen.ApplyBytes(src, src)
			if !bytes.Equal(data, want) {
				t.Fatalf("%T, in place at offset %d", chosen, from)
			}
		}
	}
}

func TestAShortDestinationPanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("it wrote past the end")
		}
	}()
	kernel.New(gf256Formula(t, 1)).(kernel.ByteKernel).ApplyBytes(make([]byte, 511, 512), make([]byte, 512))
}
