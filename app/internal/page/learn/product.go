package learn

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/field"
)

func productSteps(l *lesson) int { return l.q * l.q }

// A product is scale times a matrix times a column, part of the way through.
type product struct {
	*lesson
	names [3]string // of the matrix, the column and the result
	entry func(i, j int) field.Elem
	in    []field.Elem
	scale field.Elem
	i, j  int // the entry that is being used
}

func (p *Page) encrypt() g.Node {
	return g.Group{
		w.Prose("The ciphertext is $C=WM$. For each symbol $C_i$, go along row $i$ of $W$ and down the message, multiplying and adding."),
		product{p.lesson, [3]string{"W", "M", "C"}, p.w.At, p.plain, 1, p.step / p.q, p.step % p.q}.render(),
	}
}

func (p *Page) decrypt() g.Node {
	transposed := func(i, j int) field.Elem { return p.w.At(j, i) }
	return g.Group{
		w.Prose("The message is $M=lW^TC$. It is the same work with the transpose, and each sum is multiplied by $l=%d$ at the end.", p.l),
		product{p.lesson, [3]string{"{W^T}", "C", "M"}, transposed, p.encrypted, p.l, p.step / p.q, p.step % p.q}.render(),
	}
}

// sum adds the first n terms of row i.
func (p product) sum(i, n int) (sum field.Elem) {
	for j := range n {
		sum = p.f.Add(sum, p.f.Mul(p.entry(i, j), p.in[j]))
	}
	return sum
}

// window returns the indexes on show around one, with −1 where some are left out.
func window(n, around int) (indexes []int) {
	const most = 9
	first := min(max(around-most/2, 0), max(n-most, 0))
	for i := first; i < min(first+most, n); i++ {
		indexes = append(indexes, i)
	}
	if first > 0 {
		indexes[0] = -1
	}
	if first+most < n {
		indexes[most-1] = -1
	}
	return indexes
}

// grid is a table with a heading for each row on show.
func grid(name string, rows, cols []int, cell func(i, j int) (value any, class string)) g.Node {
	heading := func(index int, shown bool) g.Node {
		if index < 0 || !shown {
			return h.Td(h.Class("blank"))
		}
		return h.Th(g.Text(fmt.Sprint(index)))
	}
	return h.Table(h.Class("grid"), h.Caption(w.Formula("%s", name)),
		h.THead(h.Tr(heading(0, false), g.Map(cols, func(j int) g.Node { return heading(j, len(cols) > 1) }))),
		h.TBody(g.Map(rows, func(i int) g.Node {
			return h.Tr(heading(i, true), g.Map(cols, func(j int) g.Node {
				if i < 0 || j < 0 {
					return h.Td(g.Text("·"))
				}
				value, class := cell(i, j)
				return h.Td(h.Class(class), g.Text(fmt.Sprint(value)))
			}))
		})))
}

func mark(inLine, current bool) string {
	switch {
	case inLine && current:
		return "now"
	case inLine:
		return "line"
	}
	return ""
}

func (p product) render() g.Node {
	f, rows, cols, one := p.f, window(p.q, p.i), window(p.q, p.j), []int{0}
	entry, before, after := p.entry(p.i, p.j), p.sum(p.i, p.j), p.sum(p.i, p.j+1)
	term, finished := f.Mul(entry, p.in[p.j]), p.j == p.q-1
	result := w.Display("%s_%d=%d", p.names[2], p.i, after)
	if p.names[2] == "M" {
		result = w.Display("M_%d=l·%d=%d·%[2]d=%[4]d", p.i, after, p.scale, f.Mul(p.scale, after))
	}
	return h.Div(h.Class("product"),
		scroller(h.Div(h.Class("grids"),
			grid(p.names[0], rows, cols, func(i, j int) (any, string) { return p.entry(i, j), mark(i == p.i, j == p.j) }),
			grid(p.names[1], cols, one, func(j, _ int) (any, string) { return p.in[j], mark(true, j == p.j) }),
			grid(p.names[2], rows, one, func(i, _ int) (any, string) {
				if i < p.i || i == p.i && finished {
					return f.Mul(p.scale, p.sum(i, p.q)), mark(i == p.i, true)
				}
				return "", mark(i == p.i, false)
			}))),
		h.Div(h.Class("working"), h.Role("status"),
			h.P(h.Class("hint"), g.Textf("Row %d, term %d of %d", p.i, p.j+1, p.q)),
			w.Display("%s_{%d,%d}·%s_%[3]d=%[5]d·%d=%d", p.names[0], p.i, p.j, p.names[1], entry, p.in[p.j], term),
			h.P(h.Class("hint"), g.Text("Running sum")),
			h.Div(h.Class("running"), w.Display("%d+%d=%d", before, term, after)),
			g.If(finished, result)))
}

func euclidSteps(l *lesson) int { return len(l.euclid) + 1 }

// division writes one line of Euclid's algorithm, and what it says in the field.
func (l *lesson) division(d field.Division) (line, multiple string) {
	multiple = fmt.Sprintf("%d·%d=%d", d.Multiplier, l.weight, d.Remainder)
	if l.f.Degree() == 1 {
		return fmt.Sprintf("%d=%d·%d+%d", d.Dividend, d.Quotient, d.Divisor, d.Remainder), multiple
	}
	return fmt.Sprintf("{%v}={(%v)}{(%v)}+{%v}", l.poly(d.Dividend), l.poly(d.Quotient), l.poly(d.Divisor), l.poly(d.Remainder)), multiple
}

func (p *Page) euclidSlide() g.Node {
	modulus, last := fmt.Sprintf("$p=%d$", p.q), p.weight
	if p.f.Degree() > 1 {
		modulus = fmt.Sprintf("$P=%v$", p.f.Poly())
	}
	var lines g.Group
	for n, d := range p.euclid[:min(p.step+1, len(p.euclid))] {
		line, multiple := p.division(d)
		lines, last = append(lines, h.Tr(h.Class(mark(n == p.step, false)), h.Td(w.Formula("%s", line)), h.Td(w.Formula("%s", multiple)))), field.Elem(d.Remainder)
	}
	ending := "The last remainder is 1, so its multiplier is the inverse."
	if len(p.euclid) == 0 {
		ending = "This $r^2$ is a constant whose inverse we can see, so there is nothing to divide."
	} else if last != 1 {
		ending = fmt.Sprintf("The last remainder is the constant %d, so divide its multiplier by that.", last)
	}
	return g.Group{
		w.Prose("$W^TW=r^2I$ too, so the transpose undoes $W$ but for a factor of $r^2=%d$. We need its inverse, $l=r^{−2}$.", p.weight),
		w.Prose("Divide %s by $r^2$, then each divisor by the remainder it left. In the field, every remainder is a multiple of $r^2$: its multiplier is the one before last, less the quotient times the last. They start as 0 and 1.", modulus),
		g.If(len(lines) > 0, scroller(h.Table(h.Class("lines"), h.THead(h.Tr(h.Th(g.Text("Division")), h.Th(g.Textf("So in %v", p.f)))), h.TBody(lines)))),
		h.Div(h.Role("status"), g.If(p.step == len(p.euclid), g.Group{
			w.Prose("%s", ending),
			w.Display("l=%d", p.l), w.Display("l·r^2=%d·%d=%d", p.l, p.weight, p.f.Mul(p.l, p.weight)),
		})),
	}
}
