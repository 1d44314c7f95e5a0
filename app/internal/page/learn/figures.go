package learn

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

// series joins n terms with +, and leaves out the middle of a long one.
func series(n int, term func(i int) string) string {
	const whole, shown = 9, 3
	var terms []string
	for i := range n {
		if n <= whole || i < shown || i == n-1 {
			terms = append(terms, term(i))
		} else if i == shown {
			terms = append(terms, "⋯")
		}
	}
	return strings.Join(terms, "+")
}

// added writes the sum of some elements, without its result.
func added(terms []field.Elem) string {
	return series(len(terms), func(i int) string { return fmt.Sprint(terms[i]) })
}

// computed is a row of a strip, with an element for each place.
func computed(name string, value func(i int) field.Elem) stepper.Row {
	return stepper.Row{Name: name, Cell: func(i int) stepper.Cell { return stepper.Number(value(i), stepper.Plain) }}
}

// secret is the cell for the answer to the slide's question, which is hidden until it is revealed.
func (p *Page) secret(answer field.Elem) stepper.Cell {
	if p.revealed() {
		return stepper.Number(answer, stepper.Now)
	}
	return stepper.Unknown
}

// afterReveal hides a whole row until the answer is revealed.
func (p *Page) afterReveal(row stepper.Row) stepper.Row {
	if !p.revealed() {
		row.Cell = func(int) stepper.Cell { return stepper.Cell{} }
	}
	return row
}

func ints(elements []field.Elem) []int {
	numbers := make([]int, len(elements))
	for i, e := range elements {
		numbers[i] = int(e)
	}
	return numbers
}

// square is the grid for a matrix of order n, with nothing marked.
func square(name string, n int, entry func(i, j int) int) stepper.Grid {
	cell := func(i, j int) stepper.Cell { return stepper.Number(entry(i, j), stepper.Plain) }
	return stepper.Grid{Name: name, Rows: n, Cols: n, Cell: cell}
}

// column is the grid for a column, with nothing marked.
func column(name string, values []int) stepper.Grid {
	cell := func(i, _ int) stepper.Cell { return stepper.Number(values[i], stepper.Plain) }
	return stepper.Grid{Name: name, Rows: len(values), Cols: 1, Cell: cell}
}

// table is a table of prose.
func table(headings []string, rows ...[]string) g.Node {
	head := g.Map(headings, func(text string) g.Node {
		if text == "" {
			return h.Td()
		}
		return h.Th(h.Scope("col"), g.Text(text))
	})
	body := g.Map(rows, func(row []string) g.Node {
		return h.Tr(g.Map(row, func(text string) g.Node { return h.Td(w.Prose("%s", text)) }))
	})
	return h.Table(h.Class("lines"), h.THead(h.Tr(head)), h.TBody(body))
}

// actions is a row of buttons or links on a slide.
func actions(controls ...g.Node) g.Node { return h.Div(h.Class("actions"), g.Group(controls)) }

// blocks is the grid of a 2×2 matrix whose entries are formulas.
func blocks(name string, formulas [2][2]string) stepper.Grid {
	cell := func(i, j int) stepper.Cell { return stepper.Cell{Formula: "{" + formulas[i][j] + "}"} }
	return stepper.Grid{Name: name, Rows: 2, Cols: 2, Cell: cell}
}
