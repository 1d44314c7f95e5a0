package stepper

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Row is one row of a [Strip]: a formula that names it, and its cells.
type Row struct {
	Name string
	Cell func(i int) Cell
}

// Numbers is a row that holds values.
func Numbers[N ~int | ~uint32](name string, values []N) Row {
	return Row{name, func(i int) Cell { return Number(values[i], Plain) }}
}

// Counting is a row that counts up from a number.
func Counting(name string, from int) Row {
	return Row{name, func(i int) Cell { return Number(from+i, Plain) }}
}

// With returns the row with another cell in one place.
func (r Row) With(place int, cell Cell) Row {
	return Row{r.Name, func(i int) Cell {
		if i == place {
			return cell
		}
		return r.Cell(i)
	}}
}

// Marked returns the row with a mark on the cell in one place.
func (r Row) Marked(place int, mark Mark) Row {
	cell := r.Cell(place)
	cell.Mark = mark
	return r.With(place, cell)
}

// Not every screen reader takes MathML for a row's name.
var spoken = strings.NewReplacer("_", " sub ", "^", " to the ", `"`, "", "{", "", "}", "")

// Strip is a table of lists, each n long. Long ones show a window around one place.
func Strip(n, around int, rows ...Row) g.Node { return strip(window(n, around), rows) }

// WholeStrip is a [Strip] that leaves nothing out.
func WholeStrip(n int, rows ...Row) g.Node {
	places := make([]int, n)
	for i := range places {
		places[i] = i
	}
	return strip(places, rows)
}

func strip(places []int, rows []Row) g.Node {
	body := g.Map(rows, func(r Row) g.Node { return r.render(places) })
	return scroller(h.Table(h.Class("strip"), widget.Untranslated(), h.TBody(body)))
}

func (r Row) render(places []int) g.Node {
	shown := h.Span(h.Aria("hidden", "true"), widget.Formula("%s", r.Name))
	cells := g.Map(places, func(i int) g.Node {
		if i == gap {
			return h.Td(g.Text("⋯"))
		}
		return r.Cell(i).render()
	})
	return h.Tr(h.Th(h.Scope("row"), widget.Unseen(spoken.Replace(r.Name)), shown), cells)
}
