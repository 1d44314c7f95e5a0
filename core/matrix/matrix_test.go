package matrix_test

import (
	"fmt"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/matrix"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func fromRows(f *field.Field, rows ...[]field.Elem) *matrix.Matrix {
	return must(matrix.New(f, len(rows), len(rows[0]), func(i, j int) field.Elem { return rows[i][j] }))
}

type row = []field.Elem

func TestProductAndTranspose(t *testing.T) {
	f := fieldtest.New(t, 7)
	m := fromRows(f, row{1, 2, 3}, row{4, 5, 6})
	if !m.Transpose().Equal(fromRows(f, row{1, 4}, row{2, 5}, row{3, 6})) {
		t.Error("wrong transpose")
	}
	if !must(m.Mul(m.Transpose())).Equal(fromRows(f, row{14 % 7, 32 % 7}, row{32 % 7, 77 % 7})) {
		t.Error("wrong product")
	}
	if _, err := m.Mul(m); err == nil {
		t.Error("multiplied 2×3 by 2×3")
	}
	if _, err := m.Mul(fromRows(fieldtest.New(t, 8), row{1}, row{1}, row{1})); err == nil {
		t.Error("multiplied across fields")
	}
}

func TestRankAndWeight(t *testing.T) {
	f := fieldtest.New(t, 5)
	for i, c := range []struct {
		m            *matrix.Matrix
		rank, weight int
	}{
		{fromRows(f, row{0, 0}, row{0, 0}), 0, 0},
		{fromRows(f, row{1, 2}, row{2, 4}), 1, 0},
		{fromRows(f, row{1, 1}, row{1, 4}), 2, 2},
		{fromRows(f, row{1, 0}, row{0, 2}), 2, -1}, // unequal norms
		{fromRows(f, row{1, 1}, row{1, 1}), 1, -1}, // rows not orthogonal
		{fromRows(f, row{0, 1, 0}, row{1, 0, 0}), 2, -1},
	} {
		weight, ok := c.m.Weight()
		if c.m.Rank() != c.rank || ok != (c.weight >= 0) || ok && int(weight) != c.weight {
			t.Errorf("case %d: rank %d, weight %d, %v", i, c.m.Rank(), weight, ok)
		}
	}
}

func TestRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		q, t int
		r    field.Elem
	}{"no t": {3, 1, 1}, "t low": {7, 0, 1}, "t high": {7, 3, 1}, "r outside": {7, 1, 7}, "too large": {4099, 1, 1}} {
		if _, err := matrix.W(fieldtest.New(t, c.q), c.t, c.r); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func ExampleW() {
	f, _ := field.New(5)
	w, _ := matrix.W(f, 1, 2)
	for i := range 5 {
		fmt.Println(w.At(i, 0), w.At(i, 1), w.At(i, 2), w.At(i, 3), w.At(i, 4))
	}
	fmt.Println(w.Weight())
	// Output:
	// 2 1 2 3 4
	// 4 2 1 2 3
	// 3 4 2 1 2
	// 2 3 4 2 1
	// 1 2 3 4 2
	// 4 true
}
