package field

import "slices"

// digits holds the coefficients of a polynomial, constant term first. GF(2^16)
// has the highest degree.
type digits [17]uint32

func digitsOf(n uint64, p int) (d digits) {
	for i := 0; n > 0; i++ {
		d[i] = uint32(n % uint64(p))
		n /= uint64(p)
	}
	return d
}

func (d *digits) number(p int) (n uint64) {
	for i := d.degree(); i >= 0; i-- {
		n = n*uint64(p) + uint64(d[i])
	}
	return n
}

func (d *digits) degree() int {
	i := len(d) - 1
	for i >= 0 && d[i] == 0 {
		i--
	}
	return i
}

// A ring is GF(p)[x] modulo a monic polynomial of degree at least 1. It computes
// without tables, so it serves to choose a polynomial and to fill a Field's.
type ring struct {
	p       uint64
	modulus digits
	degree  int
	size    int // p^degree
}

func newRing(modulus Poly) *ring {
	degree := modulus.Degree()
	return &ring{p: uint64(modulus.p), modulus: modulus.digits(), degree: degree, size: pow(modulus.p, degree)}
}

// A product holds unreduced coefficients: sums of at most 34 terms below p².
type product [2 * len(digits{})]uint64

// reduce returns the remainder of wide, whose degree is at most top.
func (r *ring) reduce(wide *product, top int) (rest digits) {
	for i := top; i >= r.degree; i-- {
		if lead := wide[i] % r.p; lead != 0 {
			for j, c := range r.modulus[:r.degree] {
				wide[i-r.degree+j] += (r.p - lead) * uint64(c)
			}
		}
	}
	for i, c := range wide[:r.degree] {
		if c >= r.p {
			c %= r.p
		}
		rest[i] = uint32(c)
	}
	return rest
}

func (r *ring) remainder(a digits) digits {
	var wide product
	for i, c := range a {
		wide[i] = uint64(c)
	}
	return r.reduce(&wide, a.degree())
}

// mul returns a·b. It is quickest when a has few terms.
func (r *ring) mul(a, b *digits) digits {
	var wide product
	top := a.degree()
	for i, x := range a[:top+1] {
		if x != 0 {
			for j, y := range b[:r.degree] {
				wide[i+j] += uint64(x) * uint64(y)
			}
		}
	}
	return r.reduce(&wide, top+r.degree-1)
}

func (r *ring) x() digits { return r.remainder(digits{0, 1}) }

func (r *ring) pow(a digits, n int) digits {
	result := digits{1}
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = r.mul(&result, &a)
		}
		a = r.mul(&a, &a)
	}
	return result
}

// isRoot reports whether poly(a) = 0.
func (r *ring) isRoot(poly Poly, a digits) bool {
	var sum digits
	coefficients := poly.digits()
	for i := poly.Degree(); i >= 0; i-- {
		sum = r.mul(&sum, &a)
		sum[0] = (sum[0] + coefficients[i]) % uint32(r.p)
	}
	return sum == digits{}
}

// generates reports whether a has multiplicative order size−1. If any element
// has, every non-zero element is a unit, and so the modulus is irreducible.
func (r *ring) generates(a digits) bool {
	order := r.size - 1
	if r.pow(a, order) != (digits{1}) {
		return false
	}
	return !slices.ContainsFunc(slices.Compact(factorize(order)), func(prime int) bool {
		return r.pow(a, order/prime) == digits{1}
	})
}
