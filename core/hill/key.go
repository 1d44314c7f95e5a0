// Package hill is Lester Hill's cipher of 1929: a block of n letters, as numbers, is multiplied by an n×n key
// modulo the length of the alphabet.
//
// The cipher is linear, so it is easily broken. It is here to be studied, and protects nothing.
package hill

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

const (
	// MinSize and MaxSize bound the n of an n×n key.
	MinSize = 2
	MaxSize = 10

	// maxModulus is the number of Unicode code points, so that no alphabet is too long.
	maxModulus = 0x110000
)

// A Key is a square matrix that is invertible modulo some number. It never changes, and is safe for concurrent use.
type Key struct {
	ring        residue.Ring
	rows        [][]int
	determinant int
	inverse     *Key
}

// NewKey returns the key with the given rows. Their entries may be any integers, and are reduced.
// A matrix that has no inverse gives a [*SingularError].
func NewKey(modulus int, rows [][]int) (*Key, error) {
	if err := checkShape(modulus, len(rows)); err != nil {
		return nil, err
	}
	for i, row := range rows {
		if len(row) != len(rows) {
			return nil, fmt.Errorf("the key must be square: it has %d rows, and row %d has length %d",
				len(rows), i+1, len(row))
		}
	}
	ring := residue.Ring(modulus)
	rows = ring.ReduceRows(rows)
	determinant, inverse := ring.Invert(rows)
	if inverse == nil {
		return nil, &SingularError{modulus, determinant, ring.Shared(determinant), rows}
	}
	reciprocal, _ := ring.Inverse(determinant)
	k := &Key{ring: ring, rows: rows, determinant: determinant}
	k.inverse = &Key{ring: ring, rows: inverse, determinant: reciprocal, inverse: k}
	return k, nil
}

func checkShape(modulus, size int) error {
	if modulus < 2 || modulus > maxModulus {
		return fmt.Errorf("the modulus is %d, and must be from 2 to %d", modulus, maxModulus)
	}
	if size < MinSize || size > MaxSize {
		return fmt.Errorf("a key is from %d×%[1]d to %d×%[2]d, not %d×%[3]d", MinSize, MaxSize, size)
	}
	return nil
}

// Size returns the n of an n×n key, which is the length of a block.
func (k *Key) Size() int { return len(k.rows) }

// Modulus returns the number that the key's arithmetic is modulo.
func (k *Key) Modulus() int { return int(k.ring) }

// At returns the entry in row i and column j, both counted from 0.
func (k *Key) At(i, j int) int { return k.rows[i][j] }

// Rows returns a copy of the key's rows.
func (k *Key) Rows() [][]int { return k.ring.ReduceRows(k.rows) }

// Determinant returns the determinant, reduced. Its inverse is the determinant of [Key.Inverse].
func (k *Key) Determinant() int { return k.determinant }

// Inverse returns the key that undoes k.
func (k *Key) Inverse() *Key { return k.inverse }

// Adjugate returns the transposed matrix of cofactors, reduced. It is the determinant times the inverse.
func (k *Key) Adjugate() [][]int {
	rows := k.inverse.Rows()
	for _, row := range rows {
		k.ring.Scale(row, k.determinant)
	}
	return rows
}

// Transpose returns the key that does to columns what k does to rows, since (MK)ᵀ = KᵀMᵀ.
func (k *Key) Transpose() *Key {
	t := &Key{ring: k.ring, rows: residue.Transpose(k.rows), determinant: k.determinant}
	t.inverse = &Key{k.ring, residue.Transpose(k.inverse.rows), k.inverse.determinant, t}
	return t
}

// Apply returns K times a column. It panics unless the block has [Key.Size] numbers.
func (k *Key) Apply(block []int) []int {
	if len(block) != k.Size() {
		panic(fmt.Sprintf("hill: a block of %d numbers under a key of size %d", len(block), k.Size()))
	}
	reduced := make([]int, len(block))
	for j, x := range block {
		reduced[j] = k.ring.Reduce(x)
	}
	product := make([]int, len(block))
	for i, row := range k.rows {
		product[i] = k.ring.Dot(row, reduced)
	}
	return product
}

// String returns the rows with semicolons between them, as in "3 3; 2 5".
func (k *Key) String() string {
	rows := make([]string, len(k.rows))
	for i, row := range k.rows {
		entries := make([]string, len(row))
		for j, x := range row {
			entries[j] = strconv.Itoa(x)
		}
		rows[i] = strings.Join(entries, " ")
	}
	return strings.Join(rows, "; ")
}
