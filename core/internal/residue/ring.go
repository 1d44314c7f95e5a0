// Package residue is arithmetic and linear algebra over Z/m, the integers modulo m.
//
// m need not be prime, so an element that is not zero may still have no inverse. Nothing here divides by such
// an element.
package residue

// A Ring is Z/m, for an m from 2 to 2³¹−1. Its elements are the numbers from 0 to m−1.
type Ring int

// Reduce returns the element that any integer stands for.
func (m Ring) Reduce(x int) int { return m.reduce(int64(x)) }

func (m Ring) reduce(x int64) int {
	x %= int64(m)
	if x < 0 {
		x += int64(m)
	}
	return int(x)
}

// Mul returns a·b.
func (m Ring) Mul(a, b int) int { return m.reduce(int64(a) * int64(b)) }

// Inverse returns the x with a·x = 1. There is one exactly when a shares no factor with m.
func (m Ring) Inverse(a int) (x int, ok bool) {
	// Euclid's algorithm, in which r = x·a and nextR = nextX·a modulo m throughout.
	r, nextR := int(m), m.Reduce(a)
	x, nextX := 0, 1
	for nextR != 0 {
		quotient := r / nextR
		r, nextR = nextR, r-quotient*nextR
		x, nextX = nextX, x-quotient*nextX
	}
	return m.Reduce(x), r == 1
}

// Shared returns the greatest common divisor of a and m. For a = 0 that is m.
func (m Ring) Shared(a int) int {
	divisor, rest := int(m), m.Reduce(a)
	for rest != 0 {
		divisor, rest = rest, divisor%rest
	}
	return divisor
}

// A PrimePower is a prime that divides m, and the highest power of it that does.
type PrimePower struct {
	Prime int
	Power Ring
}

// PrimePowers returns the factors of m, by rising prime. Z/m is the product of their rings.
func (m Ring) PrimePowers() (factors []PrimePower) {
	rest := int(m)
	for p := 2; rest > 1; p++ {
		if p > rest/p {
			p = rest
		}
		power := 1
		for rest%p == 0 {
			rest /= p
			power *= p
		}
		if power > 1 {
			factors = append(factors, PrimePower{p, Ring(power)})
		}
	}
	return factors
}

// Lift returns the element that is x modulo one prime power of m, and 0 modulo the others. By the Chinese
// remainder theorem, an element is the sum of the lifts of its remainders.
func (m Ring) Lift(x int, power Ring) int {
	others := int(m / power)
	inverse, _ := power.Inverse(others)
	return m.Mul(others, power.Mul(inverse, x))
}
