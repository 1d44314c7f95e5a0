package hill

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/hill"
)

// byHand is the largest size whose cofactors are shown as a book finds them, before any reduction.
const byHand = 3

// minor returns a matrix without row i and column j.
func minor(rows [][]int, i, j int) (rest [][]int) {
	for _, row := range slices.Concat(rows[:i], rows[i+1:]) {
		rest = append(rest, slices.Concat(row[:j], row[j+1:]))
	}
	return rest
}

// sign is that of the cofactor in row i and column j.
func sign(i, j int) int { return 1 - (i+j)%2*2 }

// crossDifference writes out the determinant of a 2×2 matrix, and returns it unreduced.
func crossDifference(m [][]int) (working string, value int) {
	return fmt.Sprintf("%d·%d−%d·%d", m[0][0], m[1][1], m[0][1], m[1][0]), m[0][0]*m[1][1] - m[0][1]*m[1][0]
}

// adjugate returns a key's adjugate: unreduced if it can be found by hand, and otherwise reduced.
func adjugate(key *hill.Key) [][]int {
	adjugate, rows := key.Adjugate(), key.Rows()
	if key.Size() > byHand {
		return adjugate
	}
	for i := range rows {
		for j := range rows {
			rest := minor(rows, j, i)
			value := rest[0][0]
			if len(rest) == 2 {
				_, value = crossDifference(rest)
			}
			adjugate[i][j] = sign(i, j) * value
		}
	}
	return adjugate
}

// determinantWorking expands a key's determinant along its first row, as a formula.
func determinantWorking(key *hill.Key) string {
	if key.Size() == 2 {
		working, value := crossDifference(key.Rows())
		return working + "=" + reduction(value, key.Modulus())
	}
	var terms []string
	sum := 0
	for j, row := range adjugate(key) {
		terms = append(terms, fmt.Sprintf("%d·%s", key.At(0, j), factor(row[0])))
		sum += key.At(0, j) * row[0]
	}
	return strings.Join(terms, "+") + "=" + reduction(sum, key.Modulus())
}

// reciprocalCheck shows that a key's determinant times that of its inverse is 1.
func reciprocalCheck(key *hill.Key) string {
	d, x, m := key.Determinant(), key.Inverse().Determinant(), key.Modulus()
	return fmt.Sprintf("%d·%d=%d=%d·%d+1", d, x, d*x, d*x/m, m)
}

func (p *Page) renderInverse() g.Node {
	key := p.bench.cipher.Key()
	return h.Section(h.Class("stack part"),
		h.H2(g.Text("Finding the inverse")),
		h.Ol(h.Class("stages"), renderDeterminant(key), renderReciprocal(key), p.renderAdjugate(), renderScaling(key)))
}

func stage(title string, content ...g.Node) g.Node {
	return h.Li(h.Class("stack"), h.H3(g.Text(title)), g.Group(content))
}

func renderDeterminant(key *hill.Key) g.Node {
	method := "Multiply across each diagonal, and subtract."
	if key.Size() > 2 {
		method = "Multiply each entry of the first row by its cofactor, and add. The cofactors are the first column " +
			"of the adjugate."
	}
	return stage("The determinant",
		hint(method),
		widget.Display(`"det "K%s%s`, relationFor(key), determinantWorking(key)),
		h.P(widget.Phrase("%d shares no factor with %d, so the key has an inverse.", key.Determinant(), key.Modulus())))
}

// euclid runs the extended algorithm on a modulus and a number that shares no factor with it. Each remainder is its
// multiplier times that number, and the last remainder is 1.
func euclid(modulus, d int) (remainders, multipliers []int) {
	remainders, multipliers = []int{modulus, d}, []int{0, 1}
	for i := 1; remainders[i] > 1; i++ {
		quotient := remainders[i-1] / remainders[i]
		remainders = append(remainders, remainders[i-1]-quotient*remainders[i])
		multipliers = append(multipliers, multipliers[i-1]-quotient*multipliers[i])
	}
	return remainders, multipliers
}

func renderReciprocal(key *hill.Key) g.Node {
	const title = "The determinant's inverse"
	d := key.Determinant()
	if d == 1 {
		return stage(title, h.P(g.Text("1 is its own inverse.")))
	}
	remainders, multipliers := euclid(key.Modulus(), d)
	last := len(remainders) - 1
	quotients := stepper.Row{Name: `"quotient"`, Cell: func(i int) stepper.Cell {
		if i == 0 || i == last {
			return stepper.Cell{}
		}
		return stepper.Number(remainders[i-1]/remainders[i], stepper.Plain)
	}}
	multiples := stepper.Row{Name: "x", Cell: func(i int) stepper.Cell {
		return stepper.Cell{Text: signed(multipliers[i]), Mark: stepper.MarkIf(i == last, true)}
	}}
	method := widget.Prose("Euclid's algorithm: divide each remainder by the next, until 1 is left. Take the same "+
		"quotients off $x$, and $%dx$ stays equal to the remainder above it, mod %d.", d, key.Modulus())
	return stage(title,
		h.Div(h.Class("hint"), method),
		stepper.WholeStrip(last+1, stepper.Numbers(`"remainder"`, remainders), quotients, multiples),
		widget.Prose("So $%d^{−1}≡%d$. Indeed $%s$.", d, key.Inverse().Determinant(), reciprocalCheck(key)))
}

func (p *Page) renderAdjugate() g.Node {
	b := &p.bench
	key := b.cipher.Key()
	n, entries := key.Size(), adjugate(key)
	row, col := b.cofactor/n, b.cofactor%n
	buttons := matrixOf(n, func(i, j int) g.Node {
		choose := func(ui.Context) { b.cofactor = i*n + j }
		return h.Td(h.Button(h.Type("button"), h.Aria("pressed", fmt.Sprint(i == row && j == col)),
			ui.OnClick(choose), g.Text(signed(entries[i][j]))))
	})
	crossed := matrixOf(n, func(i, j int) g.Node {
		if i == col || j == row {
			return h.Td(h.Class("crossed"), h.S(g.Text(signed(key.At(i, j)))))
		}
		return h.Td(h.Class("marked"), g.Text(signed(key.At(i, j))))
	})
	method := "Each entry is the determinant of what is left when a row and a column of the key are struck out, " +
		"with signs as on a chessboard. Touch one to see it."
	if n == 2 {
		method = "Swap the two entries of the diagonal, and negate the other two. Touch one to see where it is from."
	}
	return stage("The adjugate",
		hint(method),
		equation(named(`"adj "K`+relationFor(key), buttons), named("K=", crossed)),
		h.Div(h.Role("status"), explainCofactor(key, row, col, entries[row][col])))
}

// relationFor is the sign between a key's adjugate and the numbers that are shown for it.
func relationFor(key *hill.Key) string {
	if key.Size() > byHand {
		return "≡"
	}
	return "="
}

// explainCofactor explains the entry of the adjugate in a row and a column, which are the key's column and row.
func explainCofactor(key *hill.Key, row, col, value int) g.Node {
	const lead = "Without row %d and column %d, counting from 0, "
	mark := "+"
	if sign(row, col) < 0 {
		mark = "−"
	}
	rest := minor(key.Rows(), col, row)
	switch len(rest) {
	case 1:
		return widget.Prose(lead+"there is only %d, and its sign here is $%s$.", col, row, rest[0][0], mark)
	case 2:
		working, _ := crossDifference(rest)
		return widget.Prose(lead+"it is $%s(%s)={%s}$.", col, row, mark, working, signed(value))
	}
	m := key.Modulus()
	return widget.Prose(lead+"the determinant is %d mod %d, and its sign here is $%s$, which gives %d.",
		col, row, (sign(row, col)*value+m)%m, m, mark, value)
}

func renderScaling(key *hill.Key) g.Node {
	x := key.Inverse().Determinant()
	return stage("The inverse",
		h.P(h.Class("hint"), widget.Phrase("Multiply the adjugate by %d, and reduce mod %d.", x, key.Modulus())),
		equation(named(fmt.Sprintf("K^{−1}≡%d·", x), matrix(adjugate(key))), named("≡", matrix(key.Inverse().Rows()))))
}
