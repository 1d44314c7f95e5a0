// Package fieldtest supplies fields and elements to tests.
package fieldtest

import (
	"errors"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
)

// Kinds has a field of every kind and size that the code treats differently.
var Kinds = []int{
	4, 5, 7, 8, 9, 27, 89, 125, 128, 169, 243, 251, 256, 257, 343, 512,
	1021, 1031, 4096, 16411, 59049, 63001, 65521, 65536, 65537,
}

// New returns GF(q) under its Conway polynomial.
func New(tb testing.TB, q int) *field.Field {
	tb.Helper()
	f, err := field.New(q)
	if err != nil {
		tb.Fatal(err)
	}
	return f
}

// Orders returns the prime powers from least to most.
func Orders(least, most int) (orders []int) {
	for q := least; q <= most; q++ {
		if _, _, ok := field.PrimePower(q); ok {
			orders = append(orders, q)
		}
	}
	return orders
}

// Elems returns n elements of f that depend only on seed. They lean toward 0 and q−1.
func Elems(f *field.Field, n int, seed uint64) []field.Elem {
	random := rand.New(rand.NewPCG(seed, 0))
	elems := make([]field.Elem, n)
	for i := range elems {
		q := f.Order()
		elems[i] = field.Elem(min(max(random.IntN(q+q/4+2)-q/8-1, 0), q-1))
	}
	return elems
}

// Bytes returns n bytes that depend only on seed.
func Bytes(n int, seed byte) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(b) // never fails
	return b
}

// SeedRapid makes the property tests repeat from run to run. It is for TestMain;
// -rapid.seed on the command line still overrides it.
func SeedRapid() {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
}
