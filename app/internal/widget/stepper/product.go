package stepper

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Product is a square matrix times a column. It has a step for each entry of the matrix,
// row by row, from 0.
type Product struct {
	Ring

	// Matrix, Column and Result are the names of those three, as formulas.
	Matrix, Column, Result string

	Entry func(i, j int) int
	In    []int

	// If there is a ScaleName, the sum of each row is multiplied by Scale at its end.
	ScaleName string
	Scale     int

	// FromLeft makes it a row times the matrix. The steps then go column by column.
	FromLeft bool

	// First is the number that the reader sees on the first row and column.
	First int
}

// place returns the row and column of the entry that multiplies In[j] in entry i of the result.
func (p Product) place(i, j int) (row, col int) {
	if p.FromLeft {
		return j, i
	}
	return i, j
}

// line names what gives one entry of the result.
func (p Product) line() string {
	if p.FromLeft {
		return "Column"
	}
	return "Row"
}

// Last returns the last step.
func (p Product) Last() int { return len(p.In)*len(p.In) - 1 }

// Stops returns the steps that are worth showing to a class: the entries of the first row,
// and then the end of each row. Of a large matrix it keeps the first few of each, and the last.
func (p Product) Stops() (stops []int) {
	const whole, few = 9, 3
	n := len(p.In)
	kept := func(index int) bool { return n <= whole || index < few || index == n-1 }
	for j := range n {
		if kept(j) {
			stops = append(stops, j)
		}
	}
	for i := 1; i < n; i++ {
		if kept(i) {
			stops = append(stops, i*n+n-1)
		}
	}
	return stops
}

// RowOn returns the step that finishes the present row, or the next if that is finished.
func (p Product) RowOn(step int) int {
	n := len(p.In)
	return min((step+1)/n*n+n-1, p.Last())
}

// RowBack returns the step that finishes the row before, or the first step.
func (p Product) RowBack(step int) int { return max(step/len(p.In)*len(p.In)-1, 0) }

// sum adds the first terms of row i.
func (p Product) sum(i, terms int) (sum int) {
	for j := range terms {
		sum = p.Add(sum, p.Mul(p.Entry(p.place(i, j)), p.In[j]))
	}
	return sum
}

// Out returns entry i of the result.
func (p Product) Out(i int) int {
	if p.ScaleName == "" {
		return p.sum(i, len(p.In))
	}
	return p.Mul(p.Scale, p.sum(i, len(p.In)))
}

// Tables shows the matrix, the column, and as much of the result as a step has reached.
func (p Product) Tables(step int) g.Node {
	n := len(p.In)
	row, col := step/n, step%n
	matrix := Grid{Name: p.Matrix, Rows: n, Cols: n, AtRow: row, AtCol: col, First: p.First}
	matrix.Cell = func(i, j int) Cell { return p.Cell(p.Entry(i, j), MarkIf(i == row, j == col)) }
	column := Grid{Name: p.Column, Rows: n, Cols: 1, AtRow: col, First: p.First}
	column.Cell = func(j, _ int) Cell { return p.Cell(p.In[j], MarkIf(true, j == col)) }
	result := Grid{Name: p.Result, Rows: n, Cols: 1, AtRow: row, First: p.First}
	result.Cell = func(i, _ int) Cell {
		if i < row || i == row && col == n-1 {
			return p.Cell(p.Out(i), MarkIf(i == row, true))
		}
		return Cell{Mark: MarkIf(i == row, false)}
	}
	if p.FromLeft {
		matrix.Cell = func(i, j int) Cell { return p.Cell(p.Entry(j, i), MarkIf(i == row, j == col)) }
		return Side(column.transposed(), matrix.transposed(), result.transposed())
	}
	return Side(matrix, column, result)
}

// Working shows a step's term, and the running sum of its row.
func (p Product) Working(step int) g.Node {
	n := len(p.In)
	i, j := step/n, step%n
	row, col := p.place(i, j)
	entry := p.Entry(row, col)
	term, before, sum := p.Mul(entry, p.In[j]), p.sum(i, j), p.sum(i, j+1)
	result := widget.Display("%s_%d=%s", p.Result, p.First+i, p.write(sum))
	if p.ScaleName != "" {
		result = widget.Display("%s_%d=%s·%s=%s·%s=%s", p.Result, p.First+i, p.ScaleName, p.write(sum),
			p.write(p.Scale), p.write(sum), p.reduction(p.Scale*sum, p.Out(i)))
	}
	product := widget.Display("%s_{%d,%d}·%s_%d=%s·%s=%s", p.Matrix, p.First+row, p.First+col, p.Column, p.First+j,
		p.write(entry), p.write(p.In[j]), p.reduction(entry*p.In[j], term))
	running := widget.Formula("%s+%s=%s", p.write(before), p.write(term), p.reduction(before+term, sum))
	return h.Div(h.Class("working"), h.Role("status"),
		h.P(h.Class("hint"), widget.Phrase(p.line()+" %d, term %d of %d, all %s", p.First+i, j+1, n, p.Name)),
		product,
		h.P(h.Class("display"), h.Span(h.Class("hint"), g.Text("Running sum ")), h.Span(h.Class("running"), running)),
		h.Div(h.Class("outcome"), g.If(j == n-1, result)))
}

// reduction writes a result, after the one that whole numbers give if that differs.
func (p Product) reduction(whole, result int) string {
	if p.Integers && whole != result {
		return strconv.Itoa(whole) + "≡" + p.write(result)
	}
	return p.write(result)
}

// Controls are the buttons that go on by an entry, by a row, or to the end.
func (p Product) Controls(step int, goTo func(ctx ui.Context, step int)) g.Node {
	button := func(label string, to int) g.Node {
		// A disabled button would drop the focus, and the keyboard's place with it.
		idle := g.If(to == step, h.Aria("disabled", "true"))
		return widget.Button(label, func(ctx ui.Context) { goTo(ctx, to) }, idle)
	}
	return h.Div(h.Class("strides"), h.Role("group"), h.Aria("label", "Steps"),
		button("One entry", min(step+1, p.Last())),
		button("One "+strings.ToLower(p.line()), p.RowOn(step)),
		button("To the end", p.Last()),
		button("Again", 0))
}
