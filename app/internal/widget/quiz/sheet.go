package quiz

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Sheet is a worksheet. It stands alone, so its Reference defines all that its questions use.
type Sheet struct {
	Title     string
	Origin    g.Node // what is needed to make the same sheet again
	Reference g.Node
	Questions []Question
}

// A Printer prints a sheet's questions or its answers, never both.
type Printer struct{ answers bool }

// Buttons open the browser's dialog for printing.
func (p *Printer) Buttons() g.Node {
	button := func(label string, answers bool) g.Node {
		return widget.Button(label, func(ctx ui.Context) {
			p.answers = answers
			ctx.AfterDraw(func(ctx ui.Context) { ctx.Print() })
		})
	}
	return g.Group{button("Print the questions", false), button("Print the answers", true)}
}

// Render returns what only a printer shows. It must be a child of the page's outermost
// element, whose other children are then not printed.
func (p *Printer) Render(s Sheet) g.Node {
	if p.answers {
		return h.Div(h.Class("sheet"), ui.Key("sheet"),
			h.H2(g.Text("Answers: "+s.Title)), s.Origin, h.Ol(g.Map(s.Questions, renderAnswered)))
	}
	return h.Div(h.Class("sheet"), ui.Key("sheet"),
		h.H2(g.Text("Worksheet: "+s.Title)),
		h.P(h.Class("name"), g.Text("Name")),
		s.Origin,
		h.Div(h.Class("reference"), s.Reference),
		h.Ol(g.Map(s.Questions, renderBlank)))
}

func renderBlank(q Question) g.Node {
	room := "blank"
	if q.Long || len(q.Answer) > 1 {
		room = "blank tall"
	}
	return h.Li(h.Class(room), widget.Prose("%s", q.Text))
}

func renderAnswered(q Question) g.Node {
	return h.Li(widget.Prose("%s", q.Text),
		h.P(h.Strong(widget.Untranslated(), g.Text(q.writeAnswer()))),
		widget.Prose("%s", q.Working))
}
