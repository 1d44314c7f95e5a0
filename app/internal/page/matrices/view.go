package matrices

import (
	"fmt"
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
	return g.Group{
		h.H1(g.Text("Weighted orthogonal matrices")),
		h.Div(h.Class("matrices"), p.renderForm(), g.Iff(p.m != nil, p.renderResult)),
	}
}

func (p *Page) renderResult() g.Node {
	return h.Div(components.Classes{"result": true, "stale": p.err != nil},
		h.Div(h.Role("status"), g.If(p.err != nil, h.P(h.Class("hint"), g.Text("This is the last matrix that could be built."))), p.renderVerdict()),
		h.Div(h.Class("pair"),
			h.Section(h.H2(g.Text("The matrix "), widget.Formula("M")), ui.Child(&p.picture)),
			h.Section(h.H2(g.Text("The product "), widget.Formula("MM^T")), ui.Child(&p.gram))),
		p.renderRows(),
		p.renderExport())
}

func (p *Page) renderVerdict() g.Node {
	verdict, method := "checking its weight…", ""
	if p.checkErr != nil {
		return widget.Problem(p.checkErr)
	} else if p.checking == nil {
		verdict, method = fmt.Sprintf("weight %d: %s", p.weight, matrix.Class(p.plan.Field, p.weight)), construct.Method(p.plan.Order)
	}
	return g.Group{
		h.P(h.Class("verdict"), g.Textf("Order %d over %v, %s", p.plan.Order, p.plan.Field, verdict)),
		h.P(h.Class("hint"), g.Text(p.plan.How+" "+method)),
	}
}

// maxTerms is how many terms of an inner product are written out.
const maxTerms = 14

func (p *Page) renderRows() g.Node {
	i, j, order := p.rows[0], p.rows[1], p.plan.Order
	var terms []string
	for k := range order {
		if k < maxTerms-1 || k == order-1 {
			terms = append(terms, fmt.Sprintf("%d·%d", p.m.At(i, k), p.m.At(j, k)))
		} else if k == maxTerms-1 {
			terms = append(terms, "⋯")
		}
	}
	box := func(which int, label string) g.Node {
		return h.Label(h.Class("check"), g.Text(label), h.Input(h.ID(fmt.Sprint("row", which)), h.Type("number"), h.Min("0"), h.Max(fmt.Sprint(order-1)), ui.Value(p.rowTexts[which]),
			ui.On("input", func(_ ui.Context, e ui.Event) { p.typeRow(which, e.Value) })))
	}
	err := p.rowsErr()
	return h.Section(h.Class("rows"),
		h.H2(g.Text("Two rows")),
		h.Div(h.Class("row"), box(0, "Row"), box(1, "times row"), h.P(h.Class("hint"), g.Text("or click an entry of the product above."))),
		widget.Feedback("rows-feedback",
			g.Iff(err != nil, func() g.Node { return widget.Problem(err) }),
			g.If(err == nil, widget.Display("%s=%d", strings.Join(terms, "+"), p.m.RowProduct(i, j)))))
}
