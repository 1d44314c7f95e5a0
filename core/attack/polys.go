package attack

import (
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
)

// maxEveryPoly is the order of the largest field in which every P is tried.
const maxEveryPoly = 2048

// polys returns the monic polynomials for GF(q) that pass a test and are irreducible.
func polys(q int, passes func(field.Poly) bool) (found []field.Poly) {
	p, alpha, _ := field.PrimePower(q)
	last := 2*q - 1
	if alpha == 1 {
		last = q // every polynomial of degree 1 gives the same field, so one is enough
	}
	for n := q; n <= last; n++ {
		if poly, err := field.NewPoly(p, uint64(n)); err == nil && passes(poly) && poly.Irreducible() {
			found = append(found, poly)
		}
	}
	return found
}

func everyPoly(q int) []field.Poly { return polys(q, func(field.Poly) bool { return true }) }

// countPolys returns how many monic irreducible polynomials of a degree there are over GF(p).
// Each element of GF(p^degree) is a root of just one whose degree d divides that, and it has d roots.
func countPolys(p, degree int) int64 {
	roots := int64(1)
	for range degree {
		roots *= int64(p)
	}
	for d := 1; d < degree; d++ {
		if degree%d == 0 {
			roots -= int64(d) * countPolys(p, d)
		}
	}
	return roots / int64(degree)
}

// A stretch is a block of ciphertext whose plaintext is known from place at.
type stretch struct {
	block []field.Elem
	at    int
	plain []field.Elem
}

// lastSymbols is the stretch that the last n symbols would be if they were padding. Only
// differences are ever taken, so zeros stand for any padding.
func lastSymbols(symbols []field.Elem, q, n int) stretch {
	return stretch{symbols[len(symbols)-q:], q - n, make([]field.Elem, n)}
}

// otherPolys returns the P that are worth trying after f's own. Up to [maxEveryPoly] that is
// all of them. Above it, they are those that s agrees with, if s is a quarter of its block or more.
func otherPolys(f *field.Field, s stretch) []field.Poly {
	q := f.Order()
	var list []field.Poly
	switch {
	case f.Degree() == 1:
		return nil
	case q <= maxEveryPoly:
		list = everyPoly(q)
	case len(s.plain) >= q/4 && sum(f, s.block) != 0:
		list = slices.DeleteFunc(everyPoly(q), func(poly field.Poly) bool { return !s.allows(f, poly) })
	}
	return slices.DeleteFunc(list, func(poly field.Poly) bool { return poly == f.Poly() })
}

// allows tests a P without t, r, or tables for it. Sums do not depend on P, so f serves for them.
//
// For a fixed a, write Δ(i) for the step from place i to place a·i. Then ΔC − r·ΔM = −Δz·S0,
// and Δz(a·i) = w·Δz(i) with w = aᵗ. So wherever i, a·i and a²·i are known places,
//
//	ΔC(a·i) = w·ΔC(i) − w·r·ΔM(i) + r·ΔM(a·i)
//
// Under the right P, a few such linear equations in w, w·r and r have a solution.
func (s stretch) allows(f *field.Field, poly field.Poly) bool {
	const (
		equations = 6
		stride    = 7919 // a prime, so that the places tried are spread over the stretch
	)
	a := field.Elem(f.Order()/2 + 11)
	known := func(i field.Elem) bool { return int(i) >= s.at && int(i) < s.at+len(s.plain) }
	stepC := func(i, j field.Elem) field.Elem { return f.Sub(s.block[j], s.block[i]) }
	stepM := func(i, j field.Elem) field.Elem { return f.Sub(s.plain[int(j)-s.at], s.plain[int(i)-s.at]) }
	var pivots [3][]field.Elem // for each unknown, an equation that starts with it
	for n, found := 0, 0; found < equations && n < len(s.plain); n++ {
		i := field.Elem(s.at + n*stride%len(s.plain))
		j := poly.MulMod(a, i)
		if !known(j) {
			continue
		}
		k := poly.MulMod(a, j)
		if !known(k) {
			continue
		}
		found++
		if !eliminate(f, poly, &pivots, []field.Elem{stepC(i, j), stepM(i, j), stepM(j, k), stepC(j, k)}) {
			return false
		}
	}
	return true
}

// eliminate adds an equation to those in pivots, and reports whether they still have a solution.
func eliminate(f *field.Field, poly field.Poly, pivots *[3][]field.Elem, equation []field.Elem) bool {
	for column, pivot := range pivots {
		factor := equation[column]
		if factor == 0 {
			continue
		}
		if pivot == nil {
			pivots[column] = equation
			return true
		}
		for i := column; i < len(equation); i++ {
			equation[i] = f.Sub(poly.MulMod(equation[i], pivot[column]), poly.MulMod(pivot[i], factor))
		}
	}
	return equation[len(pivots)] == 0
}

// eachField calls try in the field of each P, until it reports success.
func eachField(list []field.Poly, progress Progress, try func(*field.Field) bool) bool {
	for n, poly := range list {
		progress.report(n, len(list))
		f, _ := field.NewWithPoly(poly) // cannot fail: the list holds irreducible polynomials
		if try(f) {
			return true
		}
	}
	return false
}
