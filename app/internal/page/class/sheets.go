package class

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
)

// maxPrintedLink is the longest link whose QR code a phone can read at the size of a sheet's.
const maxPrintedLink = 1000

// printer is a button that makes a printout, and opens the dialog for it.
func (m *marking) printer(label string, render func() g.Node) g.Node {
	return widget.Button(label, func(ctx ui.Context) {
		m.printout = h.Div(h.Class("sheet"), ui.Key("sheet"), render())
		ctx.AfterDraw(func(ctx ui.Context) { ctx.Print() })
	}, ui.Once())
}

// renderSheets starts each student's paper on a new page. It uses only what their link holds.
func (m *marking) renderSheets() g.Node {
	return g.Map(m.reports, func(r homework.Report) g.Node {
		paper := m.work.Paper(r.Seat)
		var qr g.Node
		advice := "Write your answers here, with your working."
		if link := m.links[r.Seat-1]; len(link) <= maxPrintedLink {
			qr = h.Canvas(h.Class("qr"), ui.Picture(widget.QR(link)), h.Role("img"), h.Aria("label", "The link"))
			advice += " To hand them in as text, scan the code and type them in."
		}
		var questions g.Group
		for i, q := range paper.Questions {
			questions = append(questions, m.renderPrintedQuestion(i+1, q, r.Student))
		}
		heading := h.Div(h.Class("stack"),
			h.H2(widget.Literal(paper.Title)), h.P(h.Strong(renderStudent(r.Student))), hint(advice))
		return h.Div(h.Class("leaf"), h.Div(h.Class("letterhead"), heading, qr), questions)
	})
}

// renderPrintedQuestion names its student, since a paper can run to several loose pages.
func (m *marking) renderPrintedQuestion(n int, q challenge.Question, s homework.Student) g.Node {
	card := q.Card()
	blanks := g.Map(card.Steps, func(step challenge.Step) g.Node {
		marks := h.Span(h.Class("hint"), g.Text(" ("+plural(step.Marks, "point")+")"))
		return h.P(g.If(step.Short, h.Class("short")), renderStepName(step), marks)
	})
	heading := h.Div(h.Class("intro"), h.H3(g.Text(title(n, q.Kind))), h.P(h.Class("hint"), renderStudent(s)))
	return h.Div(h.Class("stack exercise"), heading, m.renderCard(q, card, onBoard), h.Div(h.Class("blanks"), blanks))
}

// renderAnswerKey is for marking sheets by hand.
func (m *marking) renderAnswerKey() g.Node {
	students := g.Map(m.reports, func(r homework.Report) g.Node {
		var lines g.Group
		for i := range r.Results {
			v := m.work.Variant(i+1, r.Seat)
			right := slices.Repeat([]challenge.Verdict{challenge.Right}, len(v.Answers))
			lines = append(lines, h.Li(g.Textf("%d.", i+1), renderTry(v.Card().Steps, v.Answers, right)))
		}
		return h.Div(h.Class("answers"), h.H3(renderStudent(r.Student)), h.Ol(h.Class("tries"), lines))
	})
	return g.Group{h.H2(g.Text("Answers: "), widget.Literal(m.work.Title)), students}
}
