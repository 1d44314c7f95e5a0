package field

// A Division is one line of Euclid's algorithm:
//
//	Dividend = Quotient·Divisor + Remainder
//
// In a prime field these are integers, and otherwise the numbers of polynomials.
type Division struct {
	Dividend, Divisor, Quotient, Remainder uint64

	// Multiplier times the element being inverted is Remainder, in the field.
	Multiplier Elem
}

// Euclid returns the lines of the extended Euclidean algorithm on a and the
// field's modulus, p or P, and the inverse of a that they give. It stops at a
// remainder that is 1 or, for polynomials, any constant, so it needs no lines for
// such an a. For 0 it returns no lines and 0.
func (f *Field) Euclid(a Elem) (lines []Division, inverse Elem) {
	dividend, divisor := uint64(f.p), uint64(a)
	least := uint64(2) // the least number that still needs a division
	if f.alpha > 1 {
		dividend = f.poly.n
		least = uint64(f.p)
	}
	var before, multiplier Elem = 0, 1
	for divisor >= least {
		quotient, remainder := dividend/divisor, dividend%divisor
		if f.alpha > 1 {
			quotient, remainder = f.dividePolys(dividend, divisor)
		}
		before, multiplier = multiplier, f.Sub(before, f.Mul(Elem(quotient), multiplier))
		lines = append(lines, Division{dividend, divisor, quotient, remainder, multiplier})
		dividend, divisor = divisor, remainder
	}
	return lines, f.Mul(multiplier, f.Inv(Elem(divisor)))
}

// dividePolys is long division. The coefficients are elements of f below p.
func (f *Field) dividePolys(dividend, divisor uint64) (quotient, remainder uint64) {
	rest, by := digitsOf(dividend, f.p), digitsOf(divisor, f.p)
	var result digits
	for top := by.degree(); rest.degree() >= top; {
		shift := rest.degree() - top
		factor := f.Mul(Elem(rest[shift+top]), f.Inv(Elem(by[top])))
		result[shift] = uint32(factor)
		for i, c := range by[:top+1] {
			rest[shift+i] = uint32(f.Sub(Elem(rest[shift+i]), f.Mul(factor, Elem(c))))
		}
	}
	return result.number(f.p), rest.number(f.p)
}
