// Package heatmap shows a square matrix as a picture, with one entry selected by
// pointer or keyboard. It asks for entries one at a time, so the matrix need not
// exist.
package heatmap

import (
	"fmt"
	"image"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

const (
	// maxPixels is the most rows and columns drawn. Larger matrices are sampled.
	maxPixels = 320
	// maxNumbered is the highest order at which the numbers fit in their cells.
	maxNumbered = 17
)

// A Matrix is what a Map shows.
type Matrix struct {
	Name  string
	Order int
	Most  int // the greatest possible entry
	Entry func(i, j int) int

	// Explain gives the formula for an entry.
	Explain func(i, j int) g.Node
}

// A Map is a heat map. It is a component, and is empty until [Map.Show].
type Map struct {
	matrix   Matrix
	picture  *image.RGBA
	row, col int
}

// Show draws m, and keeps the selection if m has room for it.
func (m *Map) Show(matrix Matrix) {
	if m.matrix.Order != matrix.Order {
		m.row, m.col = 1, min(3, matrix.Order-1)
	}
	size := min(matrix.Order, maxPixels)
	m.matrix, m.picture = matrix, image.NewRGBA(image.Rect(0, 0, size, size))
	pixel := m.picture.Pix
	for y := range size {
		i := y * matrix.Order / size
		for x := range size {
			c := scale[level(matrix.Entry(i, x*matrix.Order/size), matrix.Most)]
			pixel[0], pixel[1], pixel[2], pixel[3] = c.R, c.G, c.B, c.A
			pixel = pixel[4:]
		}
	}
}

func (m *Map) selectEntry(row, col int) {
	last := m.matrix.Order - 1
	m.row, m.col = min(max(row, 0), last), min(max(col, 0), last)
}

// onPointer selects the entry that the pixel under the pointer shows.
func (m *Map) onPointer(_ ui.Context, e ui.Event) {
	size := m.picture.Rect.Dx()
	index := func(fraction float64) int { return int(fraction*float64(size)) * m.matrix.Order / size }
	m.selectEntry(index(e.Y), index(e.X))
}

var moves = map[string][2]int{"ArrowUp": {-1, 0}, "ArrowDown": {1, 0}, "ArrowLeft": {0, -1}, "ArrowRight": {0, 1}}

func (m *Map) onKey(_ ui.Context, e ui.Event) {
	step := 1
	if e.Shift {
		step = max(2, m.matrix.Order/16)
	}
	switch e.Key {
	case "Home":
		m.selectEntry(0, 0)
	case "End":
		m.selectEntry(m.matrix.Order, m.matrix.Order)
	default:
		m.selectEntry(m.row+step*moves[e.Key][0], m.col+step*moves[e.Key][1])
	}
}

// Render implements [ui.Component].
func (m *Map) Render() g.Node {
	if m.picture == nil {
		return nil
	}
	order := m.matrix.Order
	hint := "Point at an entry, or use the arrow keys; Shift moves further."
	if order > maxPixels {
		hint = fmt.Sprintf("Showing %d evenly spaced rows and columns. The arrow keys reach the rest; Shift moves further.", maxPixels)
	}
	return h.Figure(h.Class("heatmap"),
		h.Div(h.Class("plot"), h.TabIndex("0"), h.Role("application"),
			h.Aria("label", fmt.Sprintf("%s, a %d by %d matrix, as a heat map. Arrow keys choose an entry.", m.matrix.Name, order, order)),
			ui.On("pointermove", m.onPointer), ui.On("pointerdown", m.onPointer),
			ui.OnKeys(m.onKey, "ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End"),
			h.Canvas(ui.Picture(m.picture)), m.overlay()),
		h.Div(h.Class("legend"), h.Aria("hidden", "true"), g.Text("0"), h.Canvas(ui.Picture(legend)), g.Text(strconv.Itoa(m.matrix.Most))),
		h.FigCaption(
			h.Div(h.Class("formula"), h.Role("status"), m.matrix.Explain(m.row, m.col)),
			h.P(h.Class("hint"), g.Text(hint))),
	)
}

var legend = func() *image.RGBA {
	p := image.NewRGBA(image.Rect(0, 0, len(scale), 1))
	for x, c := range scale {
		p.SetRGBA(x, 0, c)
	}
	return p
}()

// overlay marks the selection, and writes the numbers if they fit. A cell is ten
// units wide.
func (m *Map) overlay() g.Node {
	order := m.matrix.Order
	number := func(name string, n int) g.Node { return g.Attr(name, strconv.Itoa(n)) }
	var numbers g.Group
	for n := 0; order <= maxNumbered && n < order*order; n++ {
		entry := m.matrix.Entry(n/order, n%order)
		numbers = append(numbers, g.El("text", number("x", n%order*10+5), number("y", n/order*10+5),
			g.If(light(level(entry, m.matrix.Most)), h.Class("dark")), g.Text(strconv.Itoa(entry))))
	}
	side := max(10, order/4)
	box := g.Group{number("x", m.col*10+5-side/2), number("y", m.row*10+5-side/2), number("width", side), number("height", side)}
	return h.SVG(g.Attr("viewBox", fmt.Sprintf("0 0 %d %[1]d", order*10)), h.Aria("hidden", "true"),
		g.El("g", numbers), g.El("rect", h.Class("halo"), box), g.El("rect", box))
}
