package residue

import "slices"

// Dot returns the sum of the products a[i]·b[i]. It is exact while len(a)·m² is below 2⁶³.
func (m Ring) Dot(a, b []int) int {
	var sum int64
	for i, x := range a {
		sum += int64(x) * int64(b[i])
	}
	return m.reduce(sum)
}

// Subtract takes factor times other from row, in place.
func (m Ring) Subtract(row []int, factor int, other []int) {
	for j := range row {
		row[j] = m.reduce(int64(row[j]) - int64(factor)*int64(other[j]))
	}
}

// Scale multiplies row by factor, in place.
func (m Ring) Scale(row []int, factor int) {
	for j := range row {
		row[j] = m.Mul(row[j], factor)
	}
}

// ReduceRows returns a copy of a matrix of any integers, as elements.
func (m Ring) ReduceRows(rows [][]int) [][]int {
	reduced := make([][]int, len(rows))
	for i, row := range rows {
		reduced[i] = slices.Clone(row)
		m.Scale(reduced[i], 1)
	}
	return reduced
}

// Transpose returns the columns of a matrix that has at least one row.
func Transpose(rows [][]int) [][]int {
	columns := make([][]int, len(rows[0]))
	for j := range columns {
		columns[j] = make([]int, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}

// Product returns the matrix product a·b.
func (m Ring) Product(a, b [][]int) [][]int {
	columns := Transpose(b)
	product := make([][]int, len(a))
	for i, row := range a {
		for _, column := range columns {
			product[i] = append(product[i], m.Dot(row, column))
		}
	}
	return product
}

// triangulate clears the entries below the diagonal in place, and returns the determinant of the leading square.
//
// A column may have no invertible entry though the matrix is invertible, so it runs Euclid's algorithm on two
// rows at a time in place of dividing by a pivot. That only subtracts rows and swaps them.
func (m Ring) triangulate(rows [][]int) (determinant int) {
	determinant = 1
	for j := range rows {
		for i := j + 1; i < len(rows); i++ {
			for rows[i][j] != 0 {
				m.Subtract(rows[j], rows[j][j]/rows[i][j], rows[i])
				rows[i], rows[j] = rows[j], rows[i]
				determinant = -determinant
			}
		}
		determinant = m.Mul(determinant, rows[j][j])
	}
	return determinant
}

// Determinant returns the determinant of a square matrix, or of the leading square of a wider one.
func (m Ring) Determinant(rows [][]int) int { return m.triangulate(m.ReduceRows(rows)) }

// Invert returns the determinant of a square matrix, and its inverse, or nil if it has none.
func (m Ring) Invert(rows [][]int) (determinant int, inverse [][]int) {
	n := len(rows)
	beside := m.ReduceRows(rows)
	for i := range beside {
		beside[i] = append(beside[i], make([]int, n)...)
		beside[i][n+i] = 1
	}
	determinant = m.triangulate(beside)
	if m.Shared(determinant) != 1 {
		return determinant, nil
	}

	// The diagonal's product is invertible, so each of its entries is.
	inverse = make([][]int, n)
	for j := n - 1; j >= 0; j-- {
		pivotInverse, _ := m.Inverse(beside[j][j])
		m.Scale(beside[j], pivotInverse)
		for i := range j {
			m.Subtract(beside[i], beside[i][j], beside[j])
		}
		inverse[j] = beside[j][n:]
	}
	return determinant, inverse
}
