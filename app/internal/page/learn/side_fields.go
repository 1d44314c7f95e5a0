package learn

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

// example returns the lesson whose field this side path shows.
func (p *Page) example() *lesson {
	if p.isPrime() && p.standIn != nil {
		return p.standIn
	}
	return p.lesson
}

// offerNine is for a side path that a link has opened in a prime field.
func (p *Page) offerNine() g.Node {
	return g.If(p.example().isPrime(), actions(w.Button("See it in GF(9)", p.edit(func() { p.standIn = nine.lesson() }))))
}

func (p *Page) elements() view {
	l := p.example()
	polynomials := stepper.Row{Name: `"polynomial"`, Cell: func(i int) stepper.Cell {
		return stepper.Cell{Formula: fmt.Sprintf("{%v}", l.poly(uint64(i)))}
	}}
	v := view{wide: true, figure: stepper.Strip(l.q, 0, stepper.Counting(`"element"`, 0), polynomials)}
	general := "There is a field GF($q$) whenever $q$ is a power of a prime, $q=p^α$. Its elements are the polynomials " +
		"in $x$ of degree below $α$, with coefficients mod $p$."
	if l.isPrime() {
		v.text = g.Group{w.Prose("%s In %v, $α=1$, so they are only constants.", general, l.f), p.offerNine()}
		return v
	}
	char := l.f.Char()
	v.text = w.Prose("%s For $%d=%d^{%d}$, we number each by reading its coefficients as digits in base %[3]d.",
		general, l.q, char, l.f.Degree())
	v.figure = stepper.Strip(l.q, char+1,
		stepper.Counting(`"element"`, 0).With(char+1, p.secret(field.Elem(char+1))), polynomials)
	v.question = quiz.Question{
		Text:    "Which number does $x+1$ get?",
		Answer:  []int{char + 1},
		Read:    quiz.Whole,
		Hint:    fmt.Sprintf("Put %d in the place of $x$.", char),
		Working: fmt.Sprintf("Its digits are 1 and 1, and $1·%d+1=%d$.", char, char+1),
	}
	return v
}

// operation asks for one entry of the table of sums or of products.
func (p *Page) operation(sign string, apply func(a, b int) int, rule string) view {
	l := p.example()
	// In a larger field these are x − 1 and x + 1, whose sum and product are not those of their numbers.
	a, b := 2*l.f.Char()-1, l.f.Char()+1
	if l.isPrime() {
		a, b = askedColumn, askedColumn+1
	}
	grid := stepper.Grid{Name: "{i" + sign + "j}", Rows: l.q, Cols: l.q, AtRow: a, AtCol: b}
	grid.Cell = func(i, j int) stepper.Cell {
		if i == a && j == b || i == b && j == a {
			return p.secret(field.Elem(apply(i, j)))
		}
		return stepper.Number(apply(i, j), stepper.Plain)
	}
	question := l.arithmetic(sign, field.Elem(a), field.Elem(b))
	return view{text: g.Group{w.Prose("%s", rule), p.offerNine()}, figure: stepper.Side(grid), question: question}
}

func (p *Page) adding() view {
	l := p.example()
	rule := fmt.Sprintf("To add elements of %v, add their polynomials, with each coefficient mod %d. "+
		"Nothing carries from one digit to the next.", l.f, l.f.Char())
	return p.operation("+", l.ring.Add, rule)
}

func (p *Page) multiplying() view {
	l := p.example()
	rule := fmt.Sprintf("To multiply elements of %v, multiply their polynomials, and keep the remainder on division by "+
		"a fixed one, $P=%v$. It plays the part of the prime.", l.f, l.f.Poly())
	if l.isPrime() {
		rule = fmt.Sprintf("To multiply elements of %v, multiply as usual, and keep the remainder mod %d.", l.f, l.q)
	}
	v := p.operation("·", l.ring.Mul, rule)
	v.conclusion = w.Prose("Every row but row 0 has each element once.")
	return v
}

func (p *Page) polynomials() view {
	l := p.example()
	text := g.Group{
		w.Prose("$P$ must have degree $α$, and be irreducible: not a product of two polynomials of lower degree. " +
			"Then the remainders make a field."),
		w.Prose("An element whose powers reach every element but 0 is a generator. If $x$ is one, $P$ is called " +
			"primitive. Our cipher's authors ask for that, but any irreducible $P$ will do."),
	}
	if l.isPrime() {
		return view{text: text, figure: g.Group{l.renderGenerators(), p.offerNine()}}
	}
	x := field.Elem(l.f.Char())
	reached := 1
	for l.f.Pow(x, reached) != 1 {
		reached++
	}
	powers := computed("x^k", func(i int) field.Elem { return l.f.Pow(x, i+1) })
	return view{text: text, figure: g.Group{
		actions(h.Label(h.For("poly"), w.Formula("P")), p.renderChoiceOfP(l)),
		stepper.Strip(l.q-1, 0, stepper.Counting("k", 1), powers),
		w.Prose("The powers of $x$, element %d, reach %d of the %d elements other than 0.", x, reached, l.q-1),
		w.Prose("Another $P$ gives other products, so it is part of the key."),
	}}
}

func (l *lesson) renderGenerators() g.Node {
	const most = 8
	var generators []string
	for g := field.Elem(2); g < field.Elem(l.q) && len(generators) <= most; g++ {
		if l.poly(uint64(l.q) + uint64(l.f.Neg(g))).Primitive() { // x − g, whose root is g
			generators = append(generators, fmt.Sprint(g))
		}
	}
	lead := "Its generators are"
	if len(generators) > most {
		lead = "Its first generators are"
	}
	return w.Prose("%v is a prime field, so it needs no $P$. %s %s.", l.f, lead, strings.Join(generators, ", "))
}

func (p *Page) renderChoiceOfP(l *lesson) g.Node {
	keys := map[string]string{}
	var options g.Group
	for n := l.q; n < 2*l.q; n++ {
		poly := l.poly(uint64(n))
		if !poly.Irreducible() {
			continue
		}
		label := poly.String() + " (primitive)"
		if !poly.Primitive() {
			label = poly.String() + " (not primitive)"
		}
		keys[poly.String()] = fmt.Sprintf("p=%d t=%d r=%d P=%v", l.f.Char(), l.t, l.r, poly)
		options = append(options, h.Option(h.Value(poly.String()), g.Text(label)))
	}
	choose := func(ctx ui.Context, e ui.Event) {
		if l == p.lesson {
			p.setKey(ctx, keys[e.Value])
		} else {
			p.edit(func() { p.standIn, _ = newLesson(keys[e.Value]) })(ctx)
		}
	}
	return h.Select(h.ID("poly"), ui.Value(l.f.Poly().String()), ui.On("input", choose), options)
}
