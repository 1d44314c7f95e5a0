package matrices

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	"maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/matrix"
	"github.com/orthocipher/orthocipher/internal/task/construct"
)

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	presenting := p.presenter.On
	leave := func(ui.Context, ui.Event) { p.presenter.On = false }
	withForm := !presenting || p.adjusting
	body := h.Div(components.Classes{"matrices": true, "alone": !withForm},
		g.Iff(withForm, p.renderForm), g.Iff(p.m != nil, p.renderResult))
	return h.Div(p.presenter.Class("constructions"), g.If(presenting, ui.PageKeys(leave, "Escape")), p.renderIntro(), body)
}

func (p *Page) renderIntro() g.Node {
	toggle := func(ui.Context) { p.adjusting = !p.adjusting }
	adjust := widget.Button("Adjust", toggle, h.Aria("expanded", strconv.FormatBool(p.adjusting)))
	return h.Div(h.Class("intro"),
		h.H1(g.Text("Weighted orthogonal matrices")),
		h.Div(h.Class("examples"), g.If(p.presenter.On, adjust), p.presenter.Button()))
}

func (p *Page) renderResult() g.Node {
	stale := h.P(h.Class("hint"), g.Text("This is the last matrix that could be built."))
	picture := h.Section(h.H2(g.Text("The matrix "), widget.Formula("M")), ui.Child(&p.picture))
	product := h.Section(h.H2(g.Text("The product "), widget.Formula("MM^T")), ui.Child(&p.gram))
	return h.Div(components.Classes{"result": true, "stale": p.err != nil}, ui.Key("result"),
		h.Div(h.Role("status"), g.If(p.err != nil, stale), p.renderVerdict()),
		h.Div(h.Class("pair"), picture, product),
		p.renderRows(),
		g.Iff(!p.presenter.On, p.renderExport))
}

func (p *Page) renderVerdict() g.Node {
	if p.checkErr != nil {
		return widget.Problem(p.checkErr)
	}
	verdict := widget.Phrase("Order %d over %v, checking its weight…", p.plan.Order, p.plan.Field)
	method := ""
	if p.checking == nil {
		class := matrix.Class(p.plan.Field, p.weight)
		verdict = widget.Phrase("Order %d over %v, weight %d: "+class, p.plan.Order, p.plan.Field, p.weight)
		method = construct.Method(p.plan.Order)
	}
	return g.Group{
		h.P(h.Class("verdict"), verdict),
		h.P(h.Class("hint"), g.Text(p.plan.How+" "+method)),
	}
}

func (p *Page) renderRows() g.Node {
	hint := h.P(h.Class("hint"), g.Text("or click an entry of the product above."))
	return h.Section(h.Class("rows"),
		h.H2(g.Text("Two rows")),
		h.Div(h.Class("row"), p.renderRowBox(0, "Row"), p.renderRowBox(1, "times row"), hint),
		widget.Feedback("rows-feedback", p.renderInnerProduct()))
}

func (p *Page) renderRowBox(which int, label string) g.Node {
	typed := func(_ ui.Context, e ui.Event) { p.typeRow(which, e.Value) }
	box := h.Input(h.ID(fmt.Sprint("row", which)), h.Type("number"), h.Min("0"), h.Max(fmt.Sprint(p.plan.Order-1)),
		ui.Value(p.rowTexts[which]), ui.On("input", typed))
	return h.Label(h.Class("check"), g.Text(label), box)
}

// maxTerms is how many terms of an inner product are written out.
const maxTerms = 14

func (p *Page) renderInnerProduct() g.Node {
	if err := p.rowsErr(); err != nil {
		return widget.Problem(err)
	}
	i, j := p.rows[0], p.rows[1]
	var terms []string
	for k := range p.plan.Order {
		if k < maxTerms-1 || k == p.plan.Order-1 {
			terms = append(terms, fmt.Sprintf("%d·%d", p.m.At(i, k), p.m.At(j, k)))
		} else if k == maxTerms-1 {
			terms = append(terms, "⋯")
		}
	}
	return g.Group{widget.Display("%s=%d", strings.Join(terms, "+"), p.m.RowProduct(i, j)), p.renderArithmetic()}
}

// renderArithmetic says what the sums and products of an inner product mean.
func (p *Page) renderArithmetic() g.Node {
	f := p.plan.Field
	words := widget.Phrase("The arithmetic is mod %d.", f.Order())
	if f.Degree() > 1 {
		words = widget.Phrase("The numbers stand for polynomials, taken mod %d and modulo %v.", f.Char(), f.Poly())
	}
	return h.P(h.Class("hint"), words)
}
