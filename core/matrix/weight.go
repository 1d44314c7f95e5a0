package matrix

import (
	"crypto/rand"
	"encoding/binary"

	"github.com/orthocipher/orthocipher/core/field"
)

// RowProduct returns the inner product of rows i and j, which is entry (i, j) of m·mᵀ.
func (m *Matrix) RowProduct(i, j int) field.Elem { return dot(m.f, m.row(i), m.row(j)) }

// Weight returns the k for which m·mᵀ = k·I, computing every inner product. It
// reports false if there is none, or m is not square.
func (m *Matrix) Weight() (k field.Elem, ok bool) {
	if m.rows != m.cols {
		return 0, false
	}
	k = m.RowProduct(0, 0)
	for i := range m.rows {
		if m.RowProduct(i, i) != k {
			return 0, false
		}
		for j := range i {
			if m.RowProduct(i, j) != 0 {
				return 0, false
			}
		}
	}
	return k, true
}

// ProbableWeight is [Matrix.Weight] in O(n²) steps, by Freivalds' method: it checks
// m·(mᵀ·v) = k·v for random vectors v. A matrix with no weight passes each with
// probability at most 1/q, and all of them with at most 2⁻⁴⁰.
func (m *Matrix) ProbableWeight() (k field.Elem, ok bool) {
	if m.rows != m.cols {
		return 0, false
	}
	f := m.f
	n := m.rows
	transposed := m.Transpose()
	k = m.RowProduct(0, 0)
	v := make([]field.Elem, n)
	w := make([]field.Elem, n)
	random := make([]byte, 8*n)
	for odds := int64(1); odds < 1<<40; odds *= int64(f.Order()) {
		_, _ = rand.Read(random) // never fails
		for i := range v {
			v[i] = field.Elem(binary.LittleEndian.Uint64(random[8*i:]) % uint64(f.Order()))
		}
		for i := range w {
			w[i] = dot(f, transposed.row(i), v)
		}
		for i := range v {
			if dot(f, m.row(i), w) != f.Mul(k, v[i]) {
				return 0, false
			}
		}
	}
	return k, true
}

// Class names the matrices of weight k in f, as the paper does. When p = 2, 1 is −1.
func Class(f *field.Field, k field.Elem) string {
	switch {
	case k == 0:
		return "self-orthogonal"
	case k == 1 && f.Char() == 2:
		return "orthogonal and anti-orthogonal"
	case k == 1:
		return "orthogonal"
	case k == f.Neg(1):
		return "anti-orthogonal"
	}
	return "weighted orthogonal"
}
