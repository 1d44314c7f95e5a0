package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/field"
)

// division writes one line of Euclid's algorithm.
func (l *lesson) division(d field.Division) string {
	if l.isPrime() {
		return fmt.Sprintf("%d=%d·%d+%d", d.Dividend, d.Quotient, d.Divisor, d.Remainder)
	}
	return fmt.Sprintf("%v=(%v)(%v)+%v",
		l.poly(d.Dividend), l.poly(d.Quotient), l.poly(d.Divisor), l.poly(d.Remainder))
}

func (p *Page) euclid() view {
	divisions, inverse := p.f.Euclid(p.weight)
	result := fmt.Sprintf("So $ℓ=%d$, and indeed $%[1]d·%d=1$ %s.", inverse, p.weight, p.ring.Name)
	if len(divisions) == 0 {
		return view{wide: true, text: g.Group{
			w.Prose("Euclid's algorithm finds an inverse by repeated division, and stops at a remainder that is 1, or "+
				"for polynomials any constant. Here $r^2=%d$ is one already, so there are no steps to take.", p.weight),
			w.Prose("%s Choose another $r$ to see the steps.", result),
		}}
	}
	modulus := fmt.Sprint(p.q)
	if !p.isPrime() {
		modulus = fmt.Sprintf("$P=%v$", p.f.Poly())
	}
	const shownLines = 4
	current := min(p.step, len(divisions)-1)
	var lines [][]string
	for _, d := range divisions[max(0, current+1-shownLines) : current+1] {
		multiple := fmt.Sprintf("$%d=%d·%d$", d.Remainder, d.Multiplier, p.weight)
		lines = append(lines, []string{"$" + p.division(d) + "$", multiple})
	}
	ending := "The last remainder is 1, so its multiplier is the inverse."
	if last := divisions[len(divisions)-1].Remainder; last != 1 {
		ending = fmt.Sprintf("The last remainder is the constant %d, so we divide its multiplier by that.", last)
	}
	return view{
		wide:  true,
		steps: len(divisions) + 1,
		text: g.Group{
			w.Prose("To invert $r^2=%d$ without trying every element, divide %s by it with a remainder. "+
				"Then divide each divisor by the remainder that it left.", p.weight, modulus),
			w.Prose("In the field, every remainder is some multiplier times $r^2$. Each multiplier is the one before " +
				"last, less the quotient times the last. They start as 0 and 1."),
		},
		figure:     table([]string{"Division", "The remainder, " + p.ring.Name}, lines...),
		conclusion: w.Prose("%s %s", ending, result),
	}
}
