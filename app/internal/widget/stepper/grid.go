// Package stepper shows arithmetic one highlighted thing at a time: matrices and lists as
// labelled tables, and a matrix times a column, entry by entry. Its sizes follow the text's.
package stepper

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Mark is how a cell stands out.
type Mark string

// The marks, which are also the cells' classes.
const (
	Plain Mark = ""
	Line  Mark = "line" // the cell is part of the present step
	Now   Mark = "now"  // the cell is what the present step is about
)

// MarkIf returns Now for the current cell of a line that is in use, and Line for the others in it.
func MarkIf(inLine, current bool) Mark {
	switch {
	case inLine && current:
		return Now
	case inLine:
		return Line
	}
	return Plain
}

// A Cell is one entry of a table. It holds Text, or else a Formula.
type Cell struct {
	Text, Formula string
	Mark          Mark
}

// Number is a cell that holds n.
func Number[N ~int | ~uint32](n N, mark Mark) Cell {
	return Cell{Text: strconv.Itoa(int(n)), Mark: mark}
}

// Unknown is the cell that a question asks for.
var Unknown = Cell{Text: "?", Mark: Now}

func (c Cell) render() g.Node {
	return h.Td(g.If(c.Mark != Plain, h.Class(string(c.Mark))), g.Text(c.Text),
		g.Iff(c.Formula != "", func() g.Node { return widget.Formula("%s", c.Formula) }))
}

// gap stands in a window for the indexes that are left out.
const gap = -1

// window returns the indexes on show out of n. If they do not all fit, it is those around one.
func window(n, around int) []int {
	const whole, part = 10, 7
	if n > whole {
		return windowOf(part, n, around)
	}
	return windowOf(n, n, around)
}

func windowOf(size, n, around int) (indexes []int) {
	first := min(max(around-size/2, 0), n-size)
	for i := range size {
		indexes = append(indexes, first+i)
	}
	if first > 0 {
		indexes[0] = gap
	}
	if first+size < n {
		indexes[size-1] = gap
	}
	return indexes
}

// A Grid is a matrix or a column, with its rows and columns numbered from First. A large one
// shows a window around the entry in row AtRow and column AtCol.
type Grid struct {
	Name         string // a formula
	Rows, Cols   int
	AtRow, AtCol int
	Cell         func(i, j int) Cell

	// Most, if it is set, is the size of a window that is smaller than usual.
	Most int

	// First is the label of the first row and column. AtRow, AtCol and Cell always count from 0.
	First int
}

func (m Grid) window(n, around int) []int {
	if m.Most > 0 {
		return windowOf(min(m.Most, n), n, around)
	}
	return window(n, around)
}

func (m Grid) transposed() Grid {
	cell := func(i, j int) Cell { return m.Cell(j, i) }
	turned := m
	turned.Rows, turned.Cols = m.Cols, m.Rows
	turned.AtRow, turned.AtCol = m.AtCol, m.AtRow
	turned.Cell = cell
	return turned
}

// Render returns the table.
func (m Grid) Render() g.Node {
	cols := m.window(m.Cols, m.AtCol)
	head := g.Group{m.label(gap, "")}
	for _, j := range cols {
		if m.Cols == 1 {
			j = gap
		}
		head = append(head, m.label(j, "col"))
	}
	rows := g.Map(m.window(m.Rows, m.AtRow), func(i int) g.Node {
		name := m.label(i, "row")
		if m.Rows == 1 {
			name = m.label(gap, "row")
		}
		return h.Tr(name, g.Map(cols, func(j int) g.Node { return m.renderCell(i, j) }))
	})
	return h.Table(h.Class("grid"), widget.Untranslated(),
		h.Caption(widget.Formula("%s", m.Name)), h.THead(h.Tr(head)), h.TBody(rows))
}

func (m Grid) renderCell(i, j int) g.Node {
	switch {
	case i == gap && j == gap:
		return h.Td()
	case i == gap:
		return h.Td(g.Text("⋮"))
	case j == gap:
		return h.Td(g.Text("⋯"))
	}
	return m.Cell(i, j).render()
}

func (m Grid) label(index int, scope string) g.Node {
	if index == gap {
		return h.Td(h.Class("label"))
	}
	return h.Th(h.Class("label"), h.Scope(scope), g.Text(strconv.Itoa(m.First+index)))
}

// Side sets grids beside each other.
func Side(grids ...Grid) g.Node {
	return scroller(h.Div(h.Class("grids"), g.Map(grids, Grid.Render)))
}

// scroller lets what is too wide for a phone scroll sideways.
func scroller(content g.Node) g.Node {
	return h.Div(h.Class("scroller"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Table"), content)
}
