package heatmap

import (
	"fmt"
	"image"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// Render implements [ui.Component].
func (m *Map) Render() g.Node {
	if m.picture == nil {
		return nil
	}
	return h.Figure(h.Class("heatmap"), m.renderPlot(), m.renderLegend(), m.renderCaption())
}

func (m *Map) renderPlot() g.Node {
	label := fmt.Sprintf("%s, a %d by %[2]d matrix, as a heat map. Arrow keys choose an entry.",
		m.matrix.Name, m.matrix.Order)
	return h.Div(h.Class("plot"), h.TabIndex("0"), h.Role("application"), h.Aria("label", label),
		g.If(!m.Zoomable, ui.On("pointermove", m.onPointer)),
		ui.On("pointerdown", m.onPointer),
		ui.OnKeys(m.onKey, "ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End"),
		h.Canvas(ui.Picture(m.picture)),
		h.Div(widget.Untranslated(), m.overlay()))
}

func (m *Map) renderLegend() g.Node {
	return h.Div(h.Class("legend"), h.Aria("hidden", "true"), widget.Untranslated(),
		g.Text("0"), h.Canvas(ui.Picture(legend)), g.Text(strconv.Itoa(m.matrix.Most)))
}

func (m *Map) renderCaption() g.Node {
	large := m.matrix.Order > maxNumbered
	hint := h.P(h.Class("hint"), g.Text(m.hint()))
	return h.FigCaption(
		h.Div(h.Class("formula"), h.Role("status"), m.matrix.Explain(m.row, m.col)),
		g.If(m.Zoomable && large, m.zoomButtons()),
		g.If(!m.Zoomable || large, hint))
}

func (m *Map) zoomButtons() g.Node {
	of := widget.Unseen(" of " + m.matrix.Name)
	whole := g.If(m.span == m.matrix.Order, h.Disabled())
	return h.Div(h.Class("zoom"),
		widget.Button("Zoom in", m.zoomIn, of, g.If(m.span <= leastSpan, h.Disabled())),
		widget.Button("Out", m.zoomOut, of, whole),
		widget.Button("Numbers", func(ui.Context) { m.zoom(leastSpan) }, of),
		widget.Button("All", func(ui.Context) { m.zoom(m.matrix.Order) }, of, whole))
}

func (m *Map) hint() string {
	hint := "Point at an entry, or use the arrow keys; Shift moves further."
	if m.span < m.matrix.Order {
		hint = fmt.Sprintf("Rows %d to %d, and columns %d to %d.", m.top, m.top+m.span-1, m.left, m.left+m.span-1)
	} else if m.Zoomable {
		hint = "Click an entry, or use the arrow keys, and zoom in on it."
	}
	if m.size() < m.span {
		hint += fmt.Sprintf(" The picture has %d evenly spaced rows and columns.", m.size())
	}
	return hint
}

var legend = func() *image.RGBA {
	p := image.NewRGBA(image.Rect(0, 0, len(scale), 1))
	for x, c := range scale {
		p.SetRGBA(x, 0, c)
	}
	return p
}()

// cellUnits is the side of a cell, in the overlay's units.
const cellUnits = 10

func number(name string, n int) g.Node { return g.Attr(name, strconv.Itoa(n)) }

// middle returns the centre of a row or column of the view, in the overlay's units.
func middle(index int) int { return index*cellUnits + cellUnits/2 }

// outline is a rectangle that shows on any colour: a white line on a wider black one.
func outline(x, y, width, height int) g.Node {
	box := g.Group{number("x", x), number("y", y), number("width", width), number("height", height)}
	return g.Group{g.El("rect", h.Class("halo"), box), g.El("rect", box)}
}

// overlay marks the selection and the outlined rows, and writes the numbers if they fit.
func (m *Map) overlay() g.Node {
	width := m.span * cellUnits
	var rows g.Group
	for _, row := range m.Rows {
		if row >= m.top && row < m.top+m.span {
			rows = append(rows, outline(0, (row-m.top)*cellUnits, width, cellUnits))
		}
	}
	side := max(cellUnits, m.span/4) // large enough to see when the cells are tiny
	selection := outline(middle(m.col-m.left)-side/2, middle(m.row-m.top)-side/2, side, side)
	return h.SVG(g.Attr("viewBox", fmt.Sprintf("0 0 %d %[1]d", width)), h.Aria("hidden", "true"),
		g.El("g", g.If(m.matrix.Most >= 100, h.Class("long")), g.Iff(m.span <= maxNumbered, m.numbers)),
		g.El("g", h.Class("rows"), rows),
		selection)
}

func (m *Map) numbers() g.Node {
	var numbers g.Group
	for y := range m.span {
		for x := range m.span {
			entry := m.matrix.Entry(m.top+y, m.left+x)
			place := g.Group{number("x", middle(x)), number("y", middle(y))}
			ink := g.If(light(level(entry, m.matrix.Most)), h.Class("dark"))
			numbers = append(numbers, g.El("text", place, ink, g.Text(strconv.Itoa(entry))))
		}
	}
	return numbers
}

// Picture draws every entry of a matrix, as a square of whole pixels, at least
// 1,024 pixels wide in all.
func Picture(matrix Matrix) *image.RGBA {
	cell := (1024 + matrix.Order - 1) / matrix.Order
	p := image.NewRGBA(image.Rect(0, 0, cell*matrix.Order, cell*matrix.Order))
	for n := range len(p.Pix) / 4 {
		c := scale[level(matrix.Entry(n/p.Rect.Dx()/cell, n%p.Rect.Dx()/cell), matrix.Most)]
		p.Pix[4*n], p.Pix[4*n+1], p.Pix[4*n+2], p.Pix[4*n+3] = c.R, c.G, c.B, c.A
	}
	return p
}
