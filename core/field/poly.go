package field

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// A Poly is a polynomial over GF(p) whose degree α satisfies p^α ≤ [MaxOrder].
// Polys can be compared with ==. The zero value is the zero polynomial over no
// field.
type Poly struct {
	p int
	n uint64
}

// NewPoly returns the polynomial over GF(p) whose coefficients are the base-p
// digits of n. So NewPoly(2, 0x11D) is x^8+x^4+x^3+x^2+1, and NewPoly(p, e) is
// element e of a field of characteristic p.
func NewPoly(p int, n uint64) (Poly, error) {
	if err := checkPrime(p); err != nil {
		return Poly{}, err
	}
	if n/uint64(p) >= uint64(pow(p, maxDegree(p))) {
		return Poly{}, degreeError(p)
	}
	return Poly{p, n}, nil
}

func degreeError(p int) error {
	return fmt.Errorf("the degree can be at most %d when p = %d: %w", maxDegree(p), p, errTooLarge)
}

// Number returns the n for which [NewPoly] gives this polynomial.
func (a Poly) Number() uint64 { return a.n }

// Degree returns the highest power of x. It is −1 for the zero polynomial.
func (a Poly) Degree() int {
	d := a.digits()
	return d.degree()
}

func (a Poly) digits() digits { return digitsOf(a.n, a.p) }

// monic divides a non-zero polynomial by its leading coefficient.
func (a Poly) monic() Poly {
	d := a.digits()
	p := uint64(a.p)
	lead := uint64(d[d.degree()])
	inverse := uint64(1)
	for lead*inverse%p != 1 {
		inverse++
	}
	for i, c := range d {
		d[i] = uint32(uint64(c) * inverse % p)
	}
	return Poly{a.p, d.number(a.p)}
}

// String prints the terms from the highest power down, as in "x^2+2x+2".
func (a Poly) String() string {
	if a.n == 0 {
		return "0"
	}
	var terms []string
	d := a.digits()
	for i := d.degree(); i >= 0; i-- {
		if d[i] == 0 {
			continue
		}
		term := ""
		if d[i] != 1 || i == 0 {
			term = strconv.Itoa(int(d[i]))
		}
		if i >= 1 {
			term += "x"
		}
		if i >= 2 {
			term += "^" + strconv.Itoa(i)
		}
		terms = append(terms, term)
	}
	return strings.Join(terms, "+")
}

// Factor returns the least monic factor of a whose degree is at least 1 and
// below a's own, if there is one.
func (a Poly) Factor() (factor Poly, ok bool) {
	for degree := 1; 2*degree <= a.Degree(); degree++ {
		for factor := range monics(a.p, degree) {
			if newRing(factor).remainder(a.digits()) == (digits{}) {
				return factor, true
			}
		}
	}
	return Poly{}, false
}

// Irreducible reports whether a is neither a constant nor a product of
// polynomials of lower degree.
func (a Poly) Irreducible() bool {
	_, reducible := a.Factor()
	return a.Degree() >= 1 && !reducible
}

// Primitive reports whether a is irreducible and the powers of x modulo a are
// all the non-zero elements of its field.
func (a Poly) Primitive() bool {
	if a.Degree() < 1 {
		return false
	}
	r := newRing(a.monic())
	return r.generates(r.x())
}

// PrimitivePolys yields the monic primitive polynomials that give GF(q), in
// the order of their numbers. It yields none if there is no such field.
func PrimitivePolys(q int) iter.Seq[Poly] {
	return func(yield func(Poly) bool) {
		p, alpha, ok := PrimePower(q)
		if !ok {
			return
		}
		for poly := range monics(p, alpha) {
			if poly.Primitive() && !yield(poly) {
				return
			}
		}
	}
}

// monics yields the monic polynomials of one degree, in the order of their numbers.
func monics(p, degree int) iter.Seq[Poly] {
	return func(yield func(Poly) bool) {
		first := uint64(pow(p, degree))
		for n := first; n < 2*first; n++ {
			if !yield(Poly{p, n}) {
				return
			}
		}
	}
}

// MulMod returns x·y modulo a, which must be monic and of degree 1 or more, with
// the numbers x and y below p^degree. It is for trying many a without building a
// [Field] for each.
func (a Poly) MulMod(x, y Elem) Elem {
	dx, dy := digitsOf(uint64(x), a.p), digitsOf(uint64(y), a.p)
	product := newRing(a).mul(&dx, &dy)
	return Elem(product.number(a.p))
}
