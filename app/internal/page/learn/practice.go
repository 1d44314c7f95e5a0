package learn

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
)

// practice is a set of questions, and the reader's attempts at them.
type practice struct {
	seed      string
	questions []question
	attempts  []attempt
}

type attempt struct {
	text    string
	checked bool
}

func (p *practice) draw(l *lesson) {
	if drawn := questions(l, p.seed); !slices.Equal(drawn, p.questions) {
		p.questions, p.attempts = drawn, make([]attempt, len(drawn))
	}
}

func (p *Page) renderPractice() g.Node {
	setSeed := func(seed string) func(ui.Context) {
		return p.edit(func() {
			p.practice.seed = seed
			p.practice.draw(p.lesson)
		})
	}
	var items g.Group
	for n := range p.practice.questions {
		items = append(items, p.renderQuestion(n))
	}
	return g.Group{
		h.Div(h.Class("screen"),
			h.Div(h.Class("row"),
				h.Label(h.Class("check"), g.Text("Sheet"), h.Input(h.ID("seed"), h.Type("text"), w.Verbatim(), h.MaxLength("40"), ui.Value(p.practice.seed),
					ui.On("input", func(ctx ui.Context, e ui.Event) { setSeed(e.Value)(ctx) }))),
				w.Button("New questions", func(ctx ui.Context) { setSeed(strconv.Itoa(1000 + rand.IntN(9000)))(ctx) }),
				w.Button("Print, with an answer sheet", func(ctx ui.Context) { ctx.Print() })),
			h.P(h.Class("hint"), g.Textf("Work in %v, with your key. The same key and sheet always give the same questions.", p.f)),
			h.Ol(h.Class("questions"), items)),
		p.renderSheet("Worksheet", func(q question) g.Node { return h.Li(h.Class("blank"), w.Prose("%s", q.text)) }),
		p.renderSheet("Answers", func(q question) g.Node {
			return h.Li(w.Prose("%s", q.text), h.P(h.Strong(g.Text(fmt.Sprint(q.answer)))), w.Prose("%s", q.working))
		}),
	}
}

func (p *Page) renderQuestion(n int) g.Node {
	q, a, id := p.practice.questions[n], &p.practice.attempts[n], fmt.Sprint("answer", n+1)
	check := func(ui.Context) { a.checked = true }
	return h.Li(w.Prose("%s", q.text),
		h.Div(h.Class("row"),
			h.Input(h.ID(id), h.Type("text"), w.Verbatim(), h.Aria("label", fmt.Sprint("Answer ", n+1)), ui.Value(a.text),
				ui.On("input", func(_ ui.Context, e ui.Event) { *a = attempt{text: e.Value} }),
				ui.OnKeys(func(ctx ui.Context, _ ui.Event) { check(ctx) }, "Enter")),
			w.Button("Check", check, w.Unseen(fmt.Sprint(" answer ", n+1)))),
		w.Feedback(id+"-feedback", g.Iff(a.checked, func() g.Node { return p.verdict(q, a.text) })))
}

func (p *Page) verdict(q question, text string) g.Node {
	answer, err := p.f.ParseElem(text)
	switch {
	case text == "":
		return w.Problem(errors.New("type an element's number first"))
	case err != nil:
		return w.Problem(err)
	case answer == q.answer:
		return h.Div(h.Class("note"), w.Prose("Right. %s", q.working))
	}
	return h.Div(h.Class("problem"), w.Prose("Not %d, but %d. %s", answer, q.answer, q.working))
}

// renderSheet is a page that only a printer shows.
func (p *Page) renderSheet(title string, item func(question) g.Node) g.Node {
	return h.Div(h.Class("sheet"),
		h.H2(g.Text(title+": a matrix cipher over "+p.f.String())),
		h.P(g.Text("Key "), h.Code(g.Text(p.key.String())), g.Text(", sheet "+p.practice.seed+". The cipher is for study, and can be broken.")),
		w.Prose("Here $z_i=i^t$, and $W_{ij}=z_j−z_i$ except for $r$ on the diagonal. $S_0$ is the sum of the $M_j$, and $S_1$ that of the $z_jM_j$."),
		h.Ol(g.Map(p.practice.questions, item)))
}
