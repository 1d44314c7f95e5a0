// Package heatmap shows a square matrix as a picture, with one entry selected by
// pointer or keyboard. It asks for entries one at a time, so the matrix need not
// exist.
package heatmap

import (
	"cmp"
	"image"
	"math/bits"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

const (
	defaultPixels = 512
	// maxNumbered is the most rows at which the numbers fit in their cells.
	maxNumbered = 17
	// leastSpan is how many rows show when the map is zoomed in fully.
	leastSpan = 8
)

// A Matrix is what a Map shows.
type Matrix struct {
	Name  string
	Order int
	Most  int // the entry at the top of the colour scale
	Entry func(i, j int) int

	// Explain gives the formula for an entry.
	Explain func(i, j int) g.Node

	// Pixels is the most rows and columns to draw; more are sampled. To be zoomed
	// it must be a power of two, as the default is.
	Pixels int
}

// A Map is a heat map. It is a component, and is empty until [Map.Show].
type Map struct {
	// Zoomable adds zoom buttons, and makes the pointer select by clicking.
	Zoomable bool

	// OnSelect, if set, is told when the user selects an entry.
	OnSelect func(i, j int)

	// Rows are outlined.
	Rows []int

	matrix   Matrix
	picture  *image.RGBA
	row, col int

	// The view is span rows from top, and span columns from left.
	top, left, span int
}

// Show draws a matrix. It keeps the selection and the view if the order is the same.
func (m *Map) Show(matrix Matrix) {
	if m.matrix.Order != matrix.Order {
		m.row, m.col = 1, min(3, matrix.Order-1)
		m.top, m.left = 0, 0
		m.span = matrix.Order
	}
	matrix.Pixels = cmp.Or(matrix.Pixels, defaultPixels)
	m.matrix = matrix
	m.draw()
}

// size is the width of the picture, in pixels.
func (m *Map) size() int { return min(m.span, m.matrix.Pixels) }

func (m *Map) draw() {
	size := m.size()
	m.picture = image.NewRGBA(image.Rect(0, 0, size, size))
	pixel := m.picture.Pix
	for y := range size {
		i := m.top + y*m.span/size
		for x := range size {
			c := scale[level(m.matrix.Entry(i, m.left+x*m.span/size), m.matrix.Most)]
			pixel[0], pixel[1], pixel[2], pixel[3] = c.R, c.G, c.B, c.A
			pixel = pixel[4:]
		}
	}
}

// Select selects the nearest entry, and brings it into view.
func (m *Map) Select(row, col int) {
	last := m.matrix.Order - 1
	m.row, m.col = min(max(row, 0), last), min(max(col, 0), last)
	if m.row < m.top || m.row >= m.top+m.span || m.col < m.left || m.col >= m.left+m.span {
		m.zoom(m.span)
	}
}

// zoom shows span rows around the selection. A sampled view starts at a multiple of
// its step, so that it still meets the diagonal.
func (m *Map) zoom(span int) {
	m.span = min(max(span, leastSpan), m.matrix.Order)
	step := max(1, m.span/m.size())
	start := func(selected int) int { return min(max(selected-m.span/2, 0), m.matrix.Order-m.span) / step * step }
	m.top, m.left = start(m.row), start(m.col)
	m.draw()
}

// zoomIn goes to the greatest power of two that is at most two thirds of the span.
func (m *Map) zoomIn(ui.Context) { m.zoom(1 << bits.Len(uint(m.span*2/3)) / 2) }

func (m *Map) zoomOut(ui.Context) { m.zoom(2 * m.span) }

func (m *Map) pick(row, col int) {
	m.Select(row, col)
	if m.OnSelect != nil {
		m.OnSelect(m.row, m.col)
	}
}

// onPointer selects the entry that the pixel under the pointer shows.
func (m *Map) onPointer(_ ui.Context, e ui.Event) {
	size := m.size()
	index := func(fraction float64) int { return min(max(int(fraction*float64(size)), 0), size-1) * m.span / size }
	m.pick(m.top+index(e.Y), m.left+index(e.X))
}

// moves gives the step in rows and in columns for each arrow key.
var moves = map[string][2]int{"ArrowUp": {-1, 0}, "ArrowDown": {1, 0}, "ArrowLeft": {0, -1}, "ArrowRight": {0, 1}}

func (m *Map) onKey(_ ui.Context, e ui.Event) {
	step := 1
	if e.Shift {
		step = max(2, m.span/16)
	}
	switch e.Key {
	case "Home":
		m.pick(0, 0)
	case "End":
		m.pick(m.matrix.Order, m.matrix.Order)
	default:
		m.pick(m.row+step*moves[e.Key][0], m.col+step*moves[e.Key][1])
	}
}
