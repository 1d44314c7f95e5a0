package hill

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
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
	var cofactors []int
	for _, row := range adjugate(key) {
		cofactors = append(cofactors, row[0])
	}
	return expansion(key.Rows(), cofactors, key.Modulus())
}

// expansion writes out a determinant, given the cofactors of the first row.
func expansion(rows [][]int, cofactors []int, modulus int) string {
	if len(rows) == 2 {
		working, value := crossDifference(rows)
		return working + "=" + reduction(value, modulus)
	}
	var terms []string
	sum := 0
	for j, cofactor := range cofactors {
		terms = append(terms, fmt.Sprintf("%d·%s", rows[0][j], factor(cofactor)))
		sum += rows[0][j] * cofactor
	}
	return strings.Join(terms, "+") + "=" + reduction(sum, modulus)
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

func determinantMethod(size int) string {
	if size == 2 {
		return "Multiply across each diagonal, and subtract."
	}
	return "Multiply each entry of the first row by its cofactor, and add."
}

func renderDeterminant(key *hill.Key) g.Node {
	method := determinantMethod(key.Size())
	if key.Size() > 2 {
		method += " The cofactors are the first column of the adjugate."
	}
	return stage("The determinant",
		hint(method),
		widget.Display(`"det "K%s%s`, relationFor(key.Size()), determinantWorking(key)),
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

// euclidLines writes each remainder of Euclid's algorithm as a multiple of d, by putting in the lines before it.
func euclidLines(modulus, d int) (lines []string) {
	remainders, multipliers := euclid(modulus, d)
	multiple := func(i int) string { return fmt.Sprintf("{%s}·%d", signed(multipliers[i]), d) }
	known := func(i int) string {
		if i < 2 {
			return signed(i * d) // the modulus is 0, and d is itself
		}
		return "(" + multiple(i) + ")"
	}
	for i := 2; i < len(remainders); i++ {
		quotient := remainders[i-2] / remainders[i-1]
		lines = append(lines, fmt.Sprintf("%d=%d−%d·%d≡%s−%[3]d·%[6]s=%s",
			remainders[i], remainders[i-2], quotient, remainders[i-1], known(i-2), known(i-1), multiple(i)))
	}
	return lines
}

func renderReciprocal(key *hill.Key) g.Node {
	const title = "The determinant's inverse"
	d := key.Determinant()
	if d == 1 {
		return stage(title, h.P(g.Text("1 is its own inverse.")))
	}
	m := key.Modulus()
	_, multipliers := euclid(m, d)
	method := widget.Phrase("Which multiple of %d is 1, mod %d? Euclid's algorithm divides %d by %d, then each "+
		"divisor by its remainder, until 1 is left. Each line is one division. After the ≡, it puts 0 for %d, "+
		"and for an earlier remainder the multiple of %d that its line ends with.", d, m, m, d, m, d)
	line := func(formula string) g.Node { return widget.Display("%s", formula) }
	return stage(title,
		h.P(h.Class("hint"), method),
		h.Div(g.Map(euclidLines(m, d), line)),
		widget.Prose("So the inverse of %d is $%s$. Indeed $%s$.",
			d, reduction(multipliers[len(multipliers)-1], m), reciprocalCheck(key)))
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
		equation(named(`"adj "K`+relationFor(key.Size()), buttons), named("K=", crossed)),
		h.Div(h.Role("status"), explainCofactor(key, row, col, entries[row][col])))
}

// relationFor is the sign between a key's adjugate and the numbers that are shown for it.
func relationFor(size int) string {
	if size > byHand {
		return "≡"
	}
	return "="
}

// explainCofactor explains the entry of the adjugate in a row and a column, which are the key's column and row.
func explainCofactor(key *hill.Key, row, col, value int) g.Node {
	const lead = "Without row %d and column %d, "
	mark := "+"
	if sign(row, col) < 0 {
		mark = "−"
	}
	rest := minor(key.Rows(), col, row)
	switch len(rest) {
	case 1:
		return widget.Prose(lead+"there is only %d, and its sign here is $%s$.", col+1, row+1, rest[0][0], mark)
	case 2:
		working, _ := crossDifference(rest)
		return widget.Prose(lead+"it is $%s(%s)={%s}$.", col+1, row+1, mark, working, signed(value))
	}
	m := key.Modulus()
	return widget.Prose(lead+"the determinant is %d mod %d, and its sign here is $%s$, which gives %d.",
		col+1, row+1, (sign(row, col)*value+m)%m, m, mark, value)
}

func renderScaling(key *hill.Key) g.Node {
	x := key.Inverse().Determinant()
	return stage("The inverse",
		h.P(h.Class("hint"), widget.Phrase("Multiply the adjugate by %d, and reduce mod %d.", x, key.Modulus())),
		scaling("K", key))
}

// scaling shows the inverse of a named matrix as a multiple of its adjugate.
func scaling(name string, key *hill.Key) g.Node {
	inverse := key.Inverse()
	multiple := named(fmt.Sprintf("%s^{−1}≡%d·", name, inverse.Determinant()), matrix(adjugate(key)))
	return equation(multiple, named("≡", matrix(inverse.Rows())))
}
