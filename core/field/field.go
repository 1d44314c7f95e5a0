// Package field implements arithmetic in the finite field GF(q), q = p^α, for
// every prime power up to [MaxOrder].
//
// Elements are numbered from 0 to q−1. Element n is the polynomial whose
// coefficients are the base-p digits of n, with the units digit as the constant
// term. In a prime field that is the residue n itself.
//
// The arithmetic uses look-up tables and does not run in constant time.
package field

import "fmt"

// MaxOrder is the number of elements in the largest supported field.
const MaxOrder = 65537

// An Elem is the number of a field element. It does not know its field: the
// methods of [Field] require Elems below the field's order, and may panic on
// others.
type Elem uint32

// A Field is GF(q) under one polynomial P. It is immutable and safe for
// concurrent use. The zero value is not a field: use [New] or [NewWithPoly].
type Field struct {
	p, alpha, q int
	poly        Poly

	// exp[i] = g^i for 0 ≤ i < 2(q−1), so that a sum of two logarithms needs no
	// reduction. log is its inverse on the first q−1 entries.
	exp []Elem
	log []uint32

	// zech[i] = 1 + g^i. Only fields with odd p and α > 1 add through it.
	zech []Elem
}

// New returns GF(q) under its Conway polynomial.
func New(q int) (*Field, error) {
	poly, err := Conway(q)
	if err != nil {
		return nil, err
	}
	return build(poly), nil
}

// NewWithPoly returns the field of polynomials modulo poly, which must be
// irreducible but need not be primitive. A constant factor is divided out, and
// every polynomial of degree 1 gives the same field as New(p).
func NewWithPoly(poly Poly) (*Field, error) {
	switch {
	case poly.Degree() < 1:
		return nil, fmt.Errorf("the polynomial P is the constant %v; it needs a term in x", poly)
	case poly.Degree() == 1:
		return New(poly.p)
	}
	if factor, ok := poly.Factor(); ok {
		return nil, fmt.Errorf("the polynomial P is reducible, with a factor %v over GF(%d)", factor, poly.p)
	}
	return build(poly.monic()), nil
}

// build tabulates the powers of a generator modulo the monic irreducible poly.
func build(poly Poly) *Field {
	ring := newRing(poly)
	q := ring.size
	f := &Field{p: poly.p, alpha: ring.degree, q: q, poly: poly, exp: make([]Elem, 2*(q-1)), log: make([]uint32, q)}

	g := ring.x()
	for n := uint64(2); !ring.generates(g); n++ {
		g = digitsOf(n, f.p)
	}
	power := digits{1}
	for i := range q - 1 {
		e := Elem(power.number(f.p))
		f.exp[i], f.exp[i+q-1] = e, e
		f.log[e] = uint32(i)
		power = ring.mul(&g, &power)
	}

	if f.p != 2 && f.alpha > 1 {
		f.zech = make([]Elem, 2*(q-1))
		p := Elem(f.p)
		for i, e := range f.exp {
			f.zech[i] = e - e%p + (e+1)%p
		}
	}
	return f
}

// Order returns q, the number of elements.
func (f *Field) Order() int { return f.q }

// Char returns the characteristic p.
func (f *Field) Char() int { return f.p }

// Degree returns α, where q = p^α.
func (f *Field) Degree() int { return f.alpha }

// Poly returns the monic polynomial P. For a prime field it is x − g, where g
// is the least primitive root.
func (f *Field) Poly() Poly { return f.poly }

// String returns the field's name, such as "GF(256)".
func (f *Field) String() string { return fmt.Sprintf("GF(%d)", f.q) }

// Generator returns an element whose powers are all the non-zero elements: x if
// P is primitive, and otherwise the generator with the least number.
func (f *Field) Generator() Elem { return f.exp[1] }

// Add returns a + b.
func (f *Field) Add(a, b Elem) Elem {
	switch {
	case f.p == 2:
		return a ^ b
	case f.alpha == 1:
		return (a + b) % Elem(f.p)
	case a == 0 || b == 0:
		return a + b
	}
	// a + b = a·(1 + b/a)
	return f.Mul(a, f.zech[f.log[b]+uint32(f.q-1)-f.log[a]])
}

// Neg returns −a.
func (f *Field) Neg(a Elem) Elem { return f.Mul(a, Elem(f.p-1)) }

// Sub returns a − b.
func (f *Field) Sub(a, b Elem) Elem { return f.Add(a, f.Neg(b)) }

// Mul returns a·b.
func (f *Field) Mul(a, b Elem) Elem {
	if a == 0 || b == 0 {
		return 0
	}
	return f.exp[f.log[a]+f.log[b]]
}

// Inv returns 1/a. Zero has no inverse, and Inv(0) is 0.
func (f *Field) Inv(a Elem) Elem { return f.Pow(a, -1) }

// Pow returns a^n for any integer n. Pow(0, 0) is 1, and every other power of
// zero is 0.
func (f *Field) Pow(a Elem, n int) Elem {
	if n == 0 {
		return 1
	}
	if a == 0 {
		return 0
	}
	order := int64(f.q - 1)
	return f.exp[int64(f.log[a])*(int64(n)%order+order)%order]
}

// Sqrt returns the square root of a that has the lesser number, and whether a
// is a square. The other root is its negative. When p = 2 every element is one.
func (f *Field) Sqrt(a Elem) (root Elem, ok bool) {
	if a == 0 {
		return 0, true
	}
	n := f.log[a]
	if n%2 == 1 {
		if f.p != 2 {
			return 0, false
		}
		n += uint32(f.q - 1)
	}
	root = f.exp[n/2]
	return min(root, f.Neg(root)), true
}
