package matrix

import (
	"fmt"

	"github.com/orthocipher/orthocipher/core/field"
)

// MaxT returns the greatest exponent t that the paper allows in f, where
// 1 ≤ t < (q−1)/2. It is 0 for GF(2) and GF(3), which allow none.
func MaxT(f *field.Field) int { return (f.Order() - 2) / 2 }

// Z returns the q elements z_i = (element i)^t, from which [A] and [W] follow.
func Z(f *field.Field, t int) ([]field.Elem, error) {
	if err := CheckT(f, t); err != nil {
		return nil, err
	}
	z := make([]field.Elem, f.Order())
	for i := range z {
		z[i] = f.Pow(field.Elem(i), t)
	}
	return z, nil
}

// CheckT returns an error that gives the range of t, unless t is within it.
func CheckT(f *field.Field, t int) error {
	switch most := MaxT(f); {
	case most < 1:
		return fmt.Errorf("%v has no valid t; the smallest field is GF(4)", f)
	case t < 1 || t > most:
		return fmt.Errorf("t runs from 1 to %d in %v", most, f)
	}
	return nil
}

// A returns the matrix of order q with A_ij = z_j − z_i. It is skew-symmetric,
// self-orthogonal and of rank 2.
func A(f *field.Field, t int) (*Matrix, error) { return W(f, t, 0) }

// W returns A + r·I, which has weight r².
func W(f *field.Field, t int, r field.Elem) (*Matrix, error) {
	z, err := Z(f, t)
	if err != nil {
		return nil, err
	}
	return New(f, len(z), len(z), func(i, j int) field.Elem {
		if i == j {
			return r
		}
		return f.Sub(z[j], z[i])
	})
}

// Double returns the matrix of order 2q and weight r² + s²,
//
//	  A + rI     B + sI
//	−(B + sI)ᵀ  (A + rI)ᵀ
//
// where A has the exponent t, and B the exponent u.
func Double(f *field.Field, t, u int, r, s field.Elem) (*Matrix, error) {
	q := f.Order()
	if err := checkSize(2*q, 2*q); err != nil {
		return nil, err
	}
	a, err := W(f, t, r)
	if err != nil {
		return nil, err
	}
	b, err := W(f, u, s)
	if err != nil {
		return nil, err
	}
	return New(f, 2*q, 2*q, func(i, j int) field.Elem {
		switch {
		case i < q && j < q:
			return a.At(i, j)
		case i < q:
			return b.At(i, j-q)
		case j < q:
			return f.Neg(b.At(j, i-q))
		}
		return a.At(j-q, i-q)
	})
}

// SumOfSquares returns r and s with r² + s² = k, and the least such s. So s is 0
// exactly when k is a square.
func SumOfSquares(f *field.Field, k field.Elem) (r, s field.Elem) {
	// More than half of the elements are squares, and as many are k less a square,
	// so some element is both.
	for ; ; s++ {
		if r, ok := f.Sqrt(f.Sub(k, f.Mul(s, s))); ok {
			return r, s
		}
	}
}

// WithWeight returns a matrix of weight k: [W] if k is a square, and otherwise
// [Double], with t as both exponents.
func WithWeight(f *field.Field, t int, k field.Elem) (*Matrix, error) {
	if k >= field.Elem(f.Order()) {
		return nil, fmt.Errorf("the weight %d is outside %v", k, f)
	}
	r, s := SumOfSquares(f, k)
	if s == 0 {
		return W(f, t, r)
	}
	return Double(f, t, t, r, s)
}

// Kronecker returns a ⊗ b, in which each entry of a becomes that multiple of b. Its
// weight is the product of theirs.
func Kronecker(a, b *Matrix) (*Matrix, error) {
	if a.f.Poly() != b.f.Poly() {
		return nil, errFields
	}
	return New(a.f, a.rows*b.rows, a.cols*b.cols, func(i, j int) field.Elem {
		return a.f.Mul(a.At(i/b.rows, j/b.cols), b.At(i%b.rows, j%b.cols))
	})
}
