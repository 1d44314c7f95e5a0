package kernel_test

import (
	"slices"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
)

// The kernels do not depend on z being powers, so z is random here too, and then
// all at its greatest, which is where sums would overflow.
func TestKernelsAgreeWithTheFormula(t *testing.T) {
	for _, q := range append(fieldtest.Orders(4, 1100), fieldtest.Kinds...) {
		f := fieldtest.New(t, q)
		greatest := slices.Repeat([]field.Elem{field.Elem(q - 1)}, q)
		for seed := range uint64(4) {
			constants := fieldtest.Elems(f, 2, seed)
			formula := kernel.Formula{Field: f, Z: fieldtest.Elems(f, q, seed+10), A: constants[0], B: constants[1]}
			if seed == 0 {
				formula = kernel.Formula{Field: f, Z: greatest, A: greatest[0], B: 1}
			}
			want := slices.Concat(fieldtest.Elems(f, 2*q, seed+20), greatest, make([]field.Elem, q))
			got := slices.Clone(want)
			formula.Apply(want)
			kernel.New(formula).Apply(got)
			if !slices.Equal(got, want) {
				t.Fatalf("%v, seed %d", f, seed)
			}
		}
	}
}
