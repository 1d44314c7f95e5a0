package matrix_test

import (
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// forEveryT runs check in every field up to 128, with every valid t. Its r takes
// many values between them.
func forEveryT(t *testing.T, check func(f *field.Field, exponent int, r field.Elem) bool) {
	t.Parallel()
	for _, q := range fieldtest.Orders(4, 128) {
		f := fieldtest.New(t, q)
		for exponent := 1; exponent <= matrix.MaxT(f); exponent++ {
			if !check(f, exponent, field.Elem(1+7*exponent%(q-1))) {
				t.Fatalf("it fails in %v with t=%d", f, exponent)
			}
		}
	}
}

func hasWeight(m *matrix.Matrix, want field.Elem) bool {
	k, ok := m.Weight()
	return ok && k == want
}

func probablyHasWeight(m *matrix.Matrix, want field.Elem) bool {
	k, ok := m.ProbableWeight()
	return ok && k == want
}

func scaled(m *matrix.Matrix, by field.Elem) *matrix.Matrix {
	rows, cols := m.Size()
	return must(matrix.New(m.Field(), rows, cols, func(i, j int) field.Elem { return m.Field().Mul(by, m.At(i, j)) }))
}

func TestLemma1PowerSumsVanish(t *testing.T) {
	for _, q := range fieldtest.Orders(2, 128) {
		f := fieldtest.New(t, q)
		for k := 1; k <= q-1; k++ {
			var sum field.Elem
			for a := range field.Elem(q) {
				sum = f.Add(sum, f.Pow(a, k))
			}
			if (sum == 0) != (k < q-1) {
				t.Fatalf("%v: the powers %d sum to %d", f, k, sum)
			}
		}
	}
}

func TestTheorem2AIsSelfOrthogonalAndSkewSymmetric(t *testing.T) {
	forEveryT(t, func(f *field.Field, exponent int, _ field.Elem) bool {
		a := must(matrix.A(f, exponent))
		return hasWeight(a, 0) && a.Transpose().Equal(scaled(a, f.Neg(1))) && a.Rank() == 2
	})
}

func TestTheorem3WHasWeightRSquared(t *testing.T) {
	forEveryT(t, func(f *field.Field, exponent int, r field.Elem) bool {
		return hasWeight(must(matrix.W(f, exponent, r)), f.Mul(r, r))
	})
}

// Every column of B is a combination of its columns 0 and 1, as its rank is 2 and
// they are independent. So those two show AB = 0 for every pair of exponents.
func TestTheorem4ABIsZero(t *testing.T) {
	forEveryT(t, func(f *field.Field, exponent int, _ field.Elem) bool {
		q := f.Order()
		a := must(matrix.A(f, exponent))
		columns := must(matrix.New(f, q, 2*matrix.MaxT(f), func(i, c int) field.Elem {
			return f.Sub(field.Elem(c%2), f.Pow(field.Elem(i), 1+c/2))
		}))
		whole := q > 32 || must(a.Mul(must(matrix.A(f, 1+exponent/2)))).Rank() == 0
		return whole && must(a.Mul(columns)).Rank() == 0
	})
}

// weigher returns the check of a matrix's weight in f. Beyond GF(32) it is the randomised
// one, because the exact one would take most of the tests' time.
func weigher(f *field.Field) func(*matrix.Matrix, field.Elem) bool {
	if f.Order() > 32 {
		return probablyHasWeight
	}
	return hasWeight
}

func TestTheorem5DoubleHasTheWeightOfTwoSquares(t *testing.T) {
	forEveryT(t, func(f *field.Field, exponent int, k field.Elem) bool {
		r, s := matrix.SumOfSquares(f, k)
		return weigher(f)(must(matrix.Double(f, exponent, matrix.MaxT(f)+1-exponent, s, r)), k) &&
			weigher(f)(must(matrix.Double(f, exponent, 1, k, 1)), f.Add(f.Mul(k, k), 1))
	})
}

func TestTheorem6KroneckerMultipliesTheWeight(t *testing.T) {
	forEveryT(t, func(f *field.Field, exponent int, r field.Elem) bool {
		n := 4
		if f.Order() <= 9 {
			n = 4 * f.Char() // which makes it self-orthogonal
		}
		m := must(matrix.Kronecker(must(matrix.NewHadamard(n)).Over(f), must(matrix.W(f, exponent, r))))
		return weigher(f)(m, f.Mul(field.Elem(n%f.Char()), f.Mul(r, r)))
	})
}

func TestDecryptionTheorem(t *testing.T) {
	forEveryT(t, func(f *field.Field, exponent int, r field.Elem) bool {
		w := must(matrix.W(f, exponent, r))
		_, l := f.Euclid(f.Mul(r, r))
		return hasWeight(w.Transpose(), f.Inv(l)) // so l·WᵀW = I
	})
}

func TestEveryWeightIsReached(t *testing.T) {
	for _, q := range fieldtest.Orders(4, 128) {
		f := fieldtest.New(t, q)
		for k := range field.Elem(q) {
			_, square := f.Sqrt(k)
			if r, s := matrix.SumOfSquares(f, k); f.Add(f.Mul(r, r), f.Mul(s, s)) != k || (s == 0) != square {
				t.Fatalf("%v: %d is not %d² + %d²", f, k, r, s)
			}
			if q <= 32 || k <= 1 || k == f.Neg(1) {
				m := must(matrix.WithWeight(f, 1, k))
				if order, _ := m.Size(); !hasWeight(m, k) || (order == q) != square {
					t.Fatalf("%v: weight %d has order %d", f, k, order)
				}
			}
		}
		if _, square := f.Sqrt(f.Neg(1)); square != (q%4 != 3) {
			t.Errorf("%v: −1 is a square: %v", f, square)
		}
	}
}

func TestProbableWeightFindsOneWrongEntry(t *testing.T) {
	for _, q := range []int{4, 7, 9} {
		f := fieldtest.New(t, q)
		w := must(matrix.W(f, 1, 1))
		for n := range q * q {
			changed := must(matrix.New(f, q, q, func(i, j int) field.Elem {
				if i*q+j == n {
					return f.Add(w.At(i, j), 1)
				}
				return w.At(i, j)
			}))
			_, want := changed.Weight()
			if _, got := changed.ProbableWeight(); got != want {
				t.Fatalf("%v, entry %d: %v", f, n, got)
			}
		}
	}
}
