package learn

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

func (p *Page) elements() g.Node {
	f, generator := p.f, p.f.Generator()
	logs := map[field.Elem]int{}
	for n := range p.q - 1 {
		logs[f.Pow(generator, n)] = n
	}
	kind := w.Prose("Since %d is prime, the elements are the remainders on division by %[1]d. As polynomials they are only constants.", p.q)
	if f.Degree() > 1 {
		kind = w.Prose("Since $%d=%d^{%d}$, an element is a polynomial of degree below %[3]d, with coefficients mod %[2]d. Read the coefficients as digits in base %[2]d, and you have its number.", p.q, f.Char(), f.Degree())
	}
	return g.Group{
		w.Prose("A field is a set in which you can add, subtract, multiply, and divide by anything but 0. %v is the one with %d elements.", f, p.q),
		kind,
		w.Prose("The powers of the generator $g=%d$ run through every element but 0 before they return to 1. That gives each a third name.", generator),
		strip(p.q,
			computed("n", func(i int) any { return i }),
			line{"n(x)", func(i int) g.Node { return w.Formula("{%v}", p.poly(uint64(i))) }},
			line{"g^k", func(i int) g.Node { return g.If(i > 0, w.Formula("g^%d", logs[field.Elem(i)])) }}),
	}
}

func tableMaps(l *lesson) (maps []heatmap.Matrix) {
	for i, op := range []func(a, b field.Elem) field.Elem{l.f.Add, l.f.Mul} {
		entry := func(i, j int) int { return int(op(field.Elem(i), field.Elem(j))) }
		sign := []string{"+", "·"}[i]
		maps = append(maps, heatmap.Matrix{
			Name: []string{"the addition table", "the multiplication table"}[i], Order: l.q, Most: l.q - 1, Entry: entry,
			Explain: func(i, j int) g.Node { return w.Formula("%d%s%d=%d", i, sign, j, entry(i, j)) },
		})
	}
	return maps
}

func (p *Page) tables() g.Node {
	rule := w.Prose("Add or multiply as usual, and keep the remainder mod %d.", p.q)
	if p.f.Degree() > 1 {
		rule = w.Prose("Add polynomials coefficient by coefficient, mod %d. Multiply them as usual, and keep the remainder on division by $P=%v$.", p.f.Char(), p.f.Poly())
	}
	return g.Group{
		rule,
		w.Prose("Rows and columns count from 0; click an entry to see its sum or product. Every row of products but the first holds each element once, which is why we can divide."),
		p.renderMaps("i+j", "i·j"),
	}
}

func (p *Page) polynomials() g.Node {
	intro := w.Prose("A polynomial $P$ is irreducible if it has no factors, and then the remainders mod $P$ make a field. It is primitive if, besides, $x$ is a generator. The paper asks for a primitive $P$, but any irreducible one will do.")
	if p.f.Degree() == 1 {
		var generators []string
		for poly := range field.PrimitivePolys(p.q) { // x + c, whose root is −c
			generators = append([]string{fmt.Sprint(p.f.Neg(field.Elem(poly.Number() - uint64(p.q))))}, generators...)
		}
		return g.Group{intro,
			w.Prose("%v is a prime field, so it needs no $P$. Its generators are %s.", p.f, strings.Join(generators, ", ")),
			h.Div(w.Button("See the choice of P in GF(9)", p.edit(func() { p.load(presets[1].key, presets[1].message) })))}
	}
	list := func(primitive bool) (buttons g.Group) {
		for _, poly := range p.polys {
			if f, err := field.NewWithPoly(poly); err == nil && p.primitive[poly] == primitive {
				key, _ := cipher.NewKey(f, p.t, p.r) // the order is the same
				buttons = append(buttons, w.Button(poly.String(), p.edit(func() { p.load(key.String(), p.messageText) }), h.Aria("pressed", fmt.Sprint(poly == p.f.Poly()))))
			}
		}
		return buttons
	}
	x, order := field.Elem(p.f.Char()), 1
	for p.f.Pow(x, order) != 1 {
		order++
	}
	primitive, others := list(true), list(false)
	return g.Group{intro,
		w.Prose("With $P=%v$, the powers of $x$ reach %d of the %d elements other than 0. Choose another $P$, and the whole lesson follows.", p.f.Poly(), order, p.q-1),
		h.H3(g.Textf("Primitive: %d", len(primitive))), h.Div(h.Class("examples"), primitive),
		h.H3(g.Textf("Irreducible, but not primitive: %d", len(others))), h.Div(h.Class("examples"), others),
	}
}
