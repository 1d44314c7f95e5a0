// Package matrix implements dense matrices over a finite field, and the
// weighted orthogonal matrices of Kumari, Mahato and Pushp.
//
// A square matrix M has weight k when M·Mᵀ = k·I. It is self-orthogonal when
// k = 0, orthogonal when k = 1 and anti-orthogonal when k = −1.
package matrix

import (
	"errors"
	"fmt"
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
)

// MaxEntries is the most entries that a Matrix can hold: order 4,096, if square.
const MaxEntries = 1 << 24

// A Matrix is a dense matrix over a field. It is immutable and safe for
// concurrent use. Rows and columns count from 0.
type Matrix struct {
	f          *field.Field
	rows, cols int
	entries    []field.Elem // row by row
}

// New returns the matrix whose entry in row i and column j is entry(i, j).
func New(f *field.Field, rows, cols int, entry func(i, j int) field.Elem) (*Matrix, error) {
	if err := checkSize(rows, cols); err != nil {
		return nil, err
	}
	m := &Matrix{f, rows, cols, make([]field.Elem, rows*cols)}
	for i := range rows {
		for j := range cols {
			e := entry(i, j)
			if e >= field.Elem(f.Order()) {
				return nil, fmt.Errorf("entry (%d, %d) is %d, which is outside %v", i, j, e, f)
			}
			m.entries[i*cols+j] = e
		}
	}
	return m, nil
}

var errFields = errors.New("the matrices are over different fields")

func checkSize(rows, cols int) error {
	if rows < 1 || cols < 1 {
		return errors.New("a matrix needs at least one row and one column")
	}
	if rows > MaxEntries/cols {
		return fmt.Errorf("a %d×%d matrix is too large: the limit is %d entries", rows, cols, MaxEntries)
	}
	return nil
}

// Field returns the field of the entries.
func (m *Matrix) Field() *field.Field { return m.f }

// Size returns the numbers of rows and columns.
func (m *Matrix) Size() (rows, cols int) { return m.rows, m.cols }

// At returns the entry in row i and column j. Like an index into a slice, it
// panics if either is out of range.
func (m *Matrix) At(i, j int) field.Elem { return m.row(i)[j] }

func (m *Matrix) row(i int) []field.Elem { return m.entries[i*m.cols : (i+1)*m.cols] }

// Equal reports whether m and other have the same field, size and entries.
func (m *Matrix) Equal(other *Matrix) bool {
	return m.f.Poly() == other.f.Poly() && m.rows == other.rows && slices.Equal(m.entries, other.entries)
}

// Transpose returns mᵀ.
func (m *Matrix) Transpose() *Matrix {
	t := &Matrix{m.f, m.cols, m.rows, make([]field.Elem, len(m.entries))}
	for i := range m.rows {
		for j, e := range m.row(i) {
			t.entries[j*m.rows+i] = e
		}
	}
	return t
}

// Mul returns the product m·other.
func (m *Matrix) Mul(other *Matrix) (*Matrix, error) {
	if m.f.Poly() != other.f.Poly() {
		return nil, errFields
	}
	if m.cols != other.rows {
		return nil, fmt.Errorf("cannot multiply a %d×%d matrix by a %d×%d one", m.rows, m.cols, other.rows, other.cols)
	}
	columns := other.Transpose()
	return New(m.f, m.rows, other.cols, func(i, j int) field.Elem { return dot(m.f, m.row(i), columns.row(j)) })
}

func dot(f *field.Field, a, b []field.Elem) (sum field.Elem) {
	b = b[:len(a)]
	switch {
	case f.Degree() == 1: // the products can be summed as integers, and reduced once at the end
		var total uint64
		for i, e := range a {
			total += uint64(e) * uint64(b[i])
		}
		return field.Elem(total % uint64(f.Order()))
	case f.Char() == 2:
		for i, e := range a {
			sum ^= f.Mul(e, b[i])
		}
	default:
		for i, e := range a {
			sum = f.Add(sum, f.Mul(e, b[i]))
		}
	}
	return sum
}

// Rank returns the number of linearly independent rows, by Gaussian elimination.
func (m *Matrix) Rank() int {
	f := m.f
	work := &Matrix{f, m.rows, m.cols, slices.Clone(m.entries)}
	rank := 0
	for i := range work.rows {
		pivotRow := work.row(i)
		col := slices.IndexFunc(pivotRow, func(e field.Elem) bool { return e != 0 })
		if col < 0 {
			continue
		}
		rank++
		minusInverse := f.Neg(f.Inv(pivotRow[col]))
		for below := i + 1; below < work.rows; below++ {
			row := work.row(below)
			factor := f.Mul(row[col], minusInverse)
			for j := col; factor != 0 && j < work.cols; j++ {
				row[j] = f.Add(row[j], f.Mul(factor, pivotRow[j]))
			}
		}
	}
	return rank
}
