package heatmap

import (
	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// Of describes a square matrix.
func Of(name string, m *matrix.Matrix) Matrix {
	order, _ := m.Size()
	return Matrix{
		Name: name, Order: order, Most: m.Field().Order() - 1,
		Entry:   func(i, j int) int { return int(m.At(i, j)) },
		Explain: func(i, j int) g.Node { return w.Formula("%s_{%d,%d}=%d", name, i, j, m.At(i, j)) },
	}
}

// GramOf describes a square matrix times its transpose. Each entry is computed when
// it is shown, so the picture of a large one is coarse.
func GramOf(name string, m *matrix.Matrix) Matrix {
	order, _ := m.Size()
	pixels := 128
	if order > 256 {
		pixels = 64
	}
	return Matrix{
		Name:   name + " times its transpose",
		Order:  order,
		Most:   max(1, int(m.RowProduct(0, 0)), int(m.RowProduct(1, 1))),
		Pixels: pixels,
		Entry:  func(i, j int) int { return int(m.RowProduct(i, j)) },
		Explain: func(i, j int) g.Node {
			return w.Formula("{(%s%[1]s^T)}_{%d,%d}=%d", name, i, j, m.RowProduct(i, j))
		},
	}
}
