package learn

import (
	"math/bits"
	"sync"

	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

// This file has two steps of AES, to be looked at. They are built on package field, whose
// tables do not run in constant time, and there is no key: they protect nothing.

// aesField is GF(256) modulo x⁸ + x⁴ + x³ + x + 1.
var aesField = sync.OnceValue(func() *field.Field {
	poly, _ := field.NewPoly(2, 0x11B) // it is irreducible
	f, _ := field.NewWithPoly(poly)
	return f
})

// A bytes4 is a column of AES's state.
type bytes4 [4]int

// standardColumn is the first column that MixColumns gets in the example of FIPS 197, appendix B.
var standardColumn = bytes4{0xd4, 0xbf, 0x5d, 0x30}

func aesRing() stepper.Ring {
	ring := stepper.InField(aesField())
	ring.Hex = true
	return ring
}

// mixEntry gives the matrix of MixColumns, in which each row is the one above moved one place right.
func mixEntry(i, j int) int { return bytes4{2, 3, 1, 1}[(j-i+4)%4] }

func (c bytes4) mixing() *stepper.Product {
	return &stepper.Product{Ring: aesRing(), Matrix: `"Mix"`, Column: "M", Result: "C", Entry: mixEntry, In: c[:]}
}

func (c bytes4) mixed() (out bytes4) {
	for i := range out {
		out[i] = c.mixing().Out(i)
	}
	return out
}

func (c bytes4) plus(other bytes4) bytes4 {
	for i := range c {
		c[i] = aesRing().Add(c[i], other[i])
	}
	return c
}

// sBox inverts a byte in the field, where 0 stays 0, and then adds four rotations of the result and a constant.
func sBox(b int) int {
	inverse := uint8(aesField().Inv(field.Elem(b)))
	out := uint8(0x63)
	for turn := range 5 {
		out ^= bits.RotateLeft8(inverse, turn)
	}
	return int(out)
}

// twoRounds is MixColumns twice, with or without the S-box between.
func (c bytes4) twoRounds(withSBox bool) bytes4 {
	c = c.mixed()
	if withSBox {
		for i := range c {
			c[i] = sBox(c[i])
		}
	}
	return c.mixed()
}
