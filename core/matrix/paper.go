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
