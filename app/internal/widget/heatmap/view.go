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
	order := m.matrix.Order
	return h.Figure(h.Class("heatmap"),
		h.Div(h.Class("plot"), h.TabIndex("0"), h.Role("application"),
			h.Aria("label", fmt.Sprintf("%s, a %d by %d matrix, as a heat map. Arrow keys choose an entry.", m.matrix.Name, order, order)),
			g.If(!m.Zoomable, ui.On("pointermove", m.onPointer)), ui.On("pointerdown", m.onPointer),
			ui.OnKeys(m.onKey, "ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight", "Home", "End"),
			h.Canvas(ui.Picture(m.picture)), m.overlay()),
		h.Div(h.Class("legend"), h.Aria("hidden", "true"), g.Text("0"), h.Canvas(ui.Picture(legend)), g.Text(strconv.Itoa(m.matrix.Most))),
		h.FigCaption(
			h.Div(h.Class("formula"), h.Role("status"), m.matrix.Explain(m.row, m.col)),
			g.If(m.Zoomable && order > maxNumbered, m.zoomButtons()),
			g.Iff(!m.Zoomable || order > maxNumbered, func() g.Node { return h.P(h.Class("hint"), g.Text(m.hint())) })),
	)
}

func (m *Map) zoomButtons() g.Node {
	of, whole := widget.Unseen(" of "+m.matrix.Name), g.If(m.span == m.matrix.Order, h.Disabled())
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

// overlay marks the selection, and writes the numbers if they fit. A cell is ten
// units wide.
func (m *Map) overlay() g.Node {
	span := m.span
	number := func(name string, n int) g.Node { return g.Attr(name, strconv.Itoa(n)) }
	outline := func(x, y, width, height int) g.Node {
		box := g.Group{number("x", x), number("y", y), number("width", width), number("height", height)}
		return g.Group{g.El("rect", h.Class("halo"), box), g.El("rect", box)}
	}
	var numbers, rows g.Group
	for n := 0; span <= maxNumbered && n < span*span; n++ {
		entry := m.matrix.Entry(m.top+n/span, m.left+n%span)
		numbers = append(numbers, g.El("text", number("x", n%span*10+5), number("y", n/span*10+5),
			g.If(light(level(entry, m.matrix.Most)), h.Class("dark")), g.Text(strconv.Itoa(entry))))
	}
	for _, row := range m.Rows {
		if row >= m.top && row < m.top+span {
			rows = append(rows, outline(0, (row-m.top)*10, span*10, 10))
		}
	}
	side := max(10, span/4)
	return h.SVG(g.Attr("viewBox", fmt.Sprintf("0 0 %d %[1]d", span*10)), h.Aria("hidden", "true"),
		g.El("g", g.If(m.matrix.Most >= 100, h.Class("long")), numbers), g.El("g", h.Class("rows"), rows),
		outline((m.col-m.left)*10+5-side/2, (m.row-m.top)*10+5-side/2, side, side))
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
