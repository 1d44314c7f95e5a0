package attack

import (
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// leastRun is how many known symbols pin a key: one to subtract, two to solve for r
// and S0, and the equation ΣC = r·S0 to test t.
const leastRun = 3

// longestRun is the most known symbols that are solved from. More than leastRun are needed
// where neighbouring places have the same z.
const longestRun = 8

// A solution is a key that fits a run of known symbols, and the S0 that it implies.
type solution struct {
	t     int
	r, s0 field.Elem
}

// solve finds the keys in f under which the block could hold the stretch's plaintext. It does
// not check S1. Subtracting one place from another gives, for each t,
//
//	ΔC = r·ΔM − Δz·S0
//
// which is linear in r and S0. In padding ΔM = 0, so one such equation gives S0.
func (s stretch) solve(f *field.Field) (found []solution) {
	block, at, plain := s.block, s.at, s.plain
	total := sum(f, block)
	if total == 0 || len(plain) < leastRun {
		return nil
	}
	plain = plain[:min(len(plain), longestRun)]
	dm := make([]field.Elem, len(plain))
	dc := make([]field.Elem, len(plain))
	dz := make([]field.Elem, len(plain))
	for i := range plain {
		dm[i] = f.Sub(plain[i], plain[0])
		dc[i] = f.Sub(block[at+i], block[at])
	}
	for t := 1; t <= matrix.MaxT(f); t++ {
		for i := range dz {
			dz[i] = f.Sub(f.Pow(field.Elem(at+i), t), f.Pow(field.Elem(at), t))
		}
		s0 := solveS0(f, dm, dc, dz)
		r := f.Mul(total, f.Inv(s0))
		fits := s0 != 0
		for i := 1; fits && i < len(dz); i++ {
			fits = dc[i] == f.Sub(f.Mul(r, dm[i]), f.Mul(dz[i], s0))
		}
		if fits {
			found = append(found, solution{t, r, s0})
		}
	}
	return found
}

// solveS0 returns 0 if the equations do not give S0.
func solveS0(f *field.Field, dm, dc, dz []field.Elem) field.Elem {
	for i := 1; i < len(dz); i++ {
		if dm[i] == 0 && dz[i] != 0 {
			return f.Neg(f.Mul(dc[i], f.Inv(dz[i])))
		}
		if det := f.Sub(f.Mul(dm[i], dz[i-1]), f.Mul(dm[i-1], dz[i])); det != 0 {
			return f.Mul(f.Sub(f.Mul(dm[i-1], dc[i]), f.Mul(dm[i], dc[i-1])), f.Inv(det))
		}
	}
	return 0
}

// solvePadding finds the keys under which the last block could end in padding.
func solvePadding(f *field.Field, symbols []field.Elem) []solution {
	q := f.Order()
	// Three symbols are enough unless their z are equal, and then more are needed.
	found := lastSymbols(symbols, q, leastRun).solve(f)
	for _, s := range lastSymbols(symbols, q, min(q, longestRun)).solve(f) {
		if !slices.Contains(found, s) {
			found = append(found, s)
		}
	}
	return found
}

func (r *Result) sayRun(s solution) {
	r.say("For each t, the steps between known symbols give two linear equations in r and S0. "+
		"They agree with ΣC = r·S0 for t = %d, with r = %d and S0 = %d.", s.t, s.r, s.s0)
}

func (r *Result) sayPadding(s solution) {
	n := len(r.LastBlock)
	r.Method = "Padding"
	r.say("The last block ends %d, %d, %d. Where the message is padding, C_i is one constant less z_i·S0, "+
		"so the steps between those follow the steps of z.", r.LastBlock[n-3], r.LastBlock[n-2], r.LastBlock[n-1])
	r.say("They do so for t = %d, with S0 = %d. The block adds up to r·S0, which gives r = %d.", s.t, s.s0, s.r)
}
