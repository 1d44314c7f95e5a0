package hill

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// signed writes a number with a true minus sign.
func signed(n int) string { return strings.Replace(strconv.Itoa(n), "-", "−", 1) }

// factor writes a number that is to be multiplied, in brackets if it is negative.
func factor(n int) string {
	if n < 0 {
		return "({" + signed(n) + "})"
	}
	return signed(n)
}

// visible makes the spaces and line ends of some letters show.
func visible(letters string) string {
	return strings.Map(func(c rune) rune {
		if c == ' ' {
			return '␣'
		} else if !unicode.IsPrint(c) {
			return '·'
		}
		return c
	}, letters)
}

// matrix sets numbers between brackets.
func matrix(rows [][]int) g.Node {
	return matrixOf(len(rows), func(i, j int) g.Node { return h.Td(g.Text(signed(rows[i][j]))) })
}

// matrixOf sets the cells of a square between brackets.
func matrixOf(n int, cell func(i, j int) g.Node) g.Node {
	var rows g.Group
	for i := range n {
		var cells g.Group
		for j := range n {
			cells = append(cells, cell(i, j))
		}
		rows = append(rows, h.Tr(cells))
	}
	class := "bracketed"
	if n > 5 {
		class += " large"
	}
	return h.Div(h.Class(class), widget.Untranslated(), h.Table(h.TBody(rows)))
}

// named keeps a formula on one line with what follows it.
func named(formula string, value ...g.Node) g.Node {
	return h.Div(h.Class("named"), widget.Formula("{%s}", formula), g.Group(value))
}

// equation sets its parts in a line, which breaks between them and scrolls if one is too wide.
func equation(parts ...g.Node) g.Node {
	return h.Div(h.Class("equation scroller"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Matrices"),
		g.Group(parts))
}

// alphabetTable shows each letter over its number, and marks some. Of a long alphabet it shows the start.
func alphabetTable(a *hill.Alphabet, c hill.Convention, marked []int) g.Node {
	const most = 104
	first := 0
	if c.FromOne {
		first = 1
	}
	var cells g.Group
	for i := range min(a.Len(), most) {
		number := (first + i) % a.Len()
		letter := g.El("bdi", g.Text(visible(a.Text([]int{number}))))
		cells = append(cells, h.Li(g.If(slices.Contains(marked, number), h.Class("marked")),
			letter, g.Text(" "), h.Small(g.Text(strconv.Itoa(number)))))
	}
	return g.Group{
		h.Ul(h.Class("numbering"), h.Aria("label", "Each letter's number"), widget.Untranslated(), cells),
		g.If(a.Len() > most, h.P(h.Class("hint"), widget.Phrase("And so on, for %d letters.", a.Len()))),
	}
}
