package learn

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
)

const heading = "A matrix cipher, made and broken"

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	if p.lesson == nil {
		return nil
	}
	var top g.Node = g.Group{p.renderSetup(), p.renderParts()}
	if p.presenter.On {
		top = h.H1(h.Class("unseen"), g.Text(heading))
	}
	return h.Div(p.presenter.Class("learn"), ui.PageKeys(p.onKey, pageKeys...),
		top,
		p.renderSlide(),
		p.renderBar(),
		g.Iff(p.here().id == "practice", func() g.Node { return p.printer.Render(p.sheet()) }))
}

func (p *Page) renderParts() g.Node {
	var buttons g.Group
	for n, part := range p.parts {
		if !part.side {
			current := g.If(p.here().part == &p.parts[n], h.Aria("current", "step"))
			open := p.edit(func() { p.open(part.slides[0].id) })
			buttons = append(buttons, w.Button(fmt.Sprintf("%d. %s", n+1, part.name), open, current))
		}
	}
	return h.Nav(h.Class("parts"), ui.Key("parts"), h.Aria("label", "Parts of the lesson"), buttons)
}

// roomyOrder is the largest field whose tables leave room to be enlarged.
const roomyOrder = 7

func (p *Page) renderSlide() g.Node {
	v := p.view()
	class := "slide"
	if v.wide {
		class += " wide"
	}
	if p.q <= roomyOrder && !p.here().part.side && p.here().id != "practice" {
		class += " roomy"
	}
	words := g.Group{v.text}
	figure := g.Group{v.figure}
	if v.product != nil {
		words = append(words, v.product.Working(p.step), v.product.Controls(p.step, p.goToStep))
		figure = append(figure, v.product.Tables(p.step), v.after)
	}
	concluded := p.step == v.lastStep()
	return h.Section(h.Class(class), ui.Key(p.here().id), ui.Top(),
		h.Div(h.Class("title"), h.H2(g.Text(p.here().title)), p.renderSides(v)),
		h.Div(h.Class("words"), words),
		h.Div(h.Class("figure"), figure, g.If(concluded, h.Div(h.Class("conclusion"), v.conclusion))),
		g.Iff(v.asks(), func() g.Node { return p.renderQuestion(v.question) }))
}

func (p *Page) renderQuestion(q quiz.Question) g.Node {
	form := quiz.Form{ID: "answer", Question: q, Attempt: p.attempts[q.Text], Revealed: p.revealed(), Reveal: p.reveal}
	return form.Render()
}

func (p *Page) renderSides(v view) g.Node {
	if p.here().part.side {
		return h.Div(h.Class("sides"), w.Button("Return to the lesson", p.edit(p.rejoin)))
	}
	if !p.isPrime() && p.at > p.find("field") && p.at < p.find("bytes") {
		v.sides = append(v.sides, "elements") // the reader may need to look up how this field works
	}
	buttons := g.Map(v.sides, func(id string) g.Node {
		return w.Button(p.places[p.find(id)].part.name, p.edit(func() { p.open(id) }))
	})
	return g.If(len(v.sides) > 0, h.Div(h.Class("sides"), h.Span(g.Text("Side path:")), buttons))
}

// renderBar is under the slide, and always on the screen.
func (p *Page) renderBar() g.Node {
	toggleLink := func(ui.Context) { p.linking = !p.linking }
	link := w.Button("Link to this step", toggleLink, h.Aria("expanded", strconv.FormatBool(p.linking)))
	key := h.P(h.Class("key"), g.Text("Key "), h.Code(w.Untranslated(), g.Text(p.key.String())))
	return h.Div(h.Class("controls"), ui.Key("controls"),
		w.Button("Back", p.edit(p.back)),
		w.Button("Next", p.edit(p.next), h.Class("primary")),
		p.renderContents(),
		p.renderCount(),
		key,
		p.presenter.Caution(),
		g.If(!p.presenter.On, link),
		p.presenter.Button(),
		g.Iff(p.linking && !p.presenter.On, p.renderLink))
}

func (p *Page) renderCount() g.Node {
	count := w.Phrase("%d of %d", p.at+1, p.mainLength())
	if part := p.here().part; part.side {
		count = w.Phrase("Side path, %d of %d", p.at-p.find(part.slides[0].id)+1, len(part.slides))
	}
	return h.P(h.Class("count"), h.Role("status"), count, w.Unseen(": "+p.here().title))
}

// renderContents is a menu of every slide, those of the side paths too.
func (p *Page) renderContents() g.Node {
	groups := g.Map(p.parts, func(part part) g.Node {
		label := part.name
		if part.side {
			label = "Side path: " + label
		}
		options := g.Map(part.slides, func(s slide) g.Node { return h.Option(h.Value(s.id), g.Text(s.title)) })
		return h.OptGroup(g.Attr("label", label), options)
	})
	choose := func(ctx ui.Context, e ui.Event) {
		if p.find(e.Value) >= 0 {
			p.edit(func() { p.open(e.Value) })(ctx)
		}
	}
	return h.Select(h.ID("slide"), h.Aria("label", "Slide"), ui.Value(p.here().id), ui.On("input", choose), groups)
}

func (p *Page) renderLink() g.Node {
	return h.Div(h.Class("row"), ui.Key("link"),
		h.Input(h.ID("link"), h.Type("text"), h.ReadOnly(), h.Aria("label", "Link"), ui.Value(p.link())),
		p.copier.Button("link", p.link()),
		h.P(h.Class("hint"), g.Text("It holds this key and message, in the open.")))
}

// pageLink leads to another page of the site.
func (p *Page) pageLink(path, text string) g.Node {
	return h.A(h.Href(p.root+path), ui.Link(), g.Text(text))
}
