package learn

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	"maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

const heading = "The paper, step by step"

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	if p.lesson == nil {
		return nil
	}
	s := p.slides[p.at]
	return h.Div(components.Classes{"learn": true, "presenting": p.presenting}, ui.PageKeys(p.onKey, "ArrowLeft", "ArrowRight", "PageUp", "PageDown", "Escape"),
		g.If(p.presenting, h.H1(h.Class("unseen"), g.Text(heading))),
		h.Div(h.Class("setup"), p.renderSetup()),
		h.Nav(h.Class("chapters"), h.Aria("label", "Chapters"), g.Map(chapters, p.renderChapter)),
		p.renderStepper(),
		h.Section(h.Class("slide"), ui.Key(s.id), h.H2(g.Text(s.title)), s.render(p)))
}

func (p *Page) renderSetup() g.Node {
	setKey := func(ctx ui.Context, key string) { p.edit(func() { p.load(key, p.messageText) })(ctx) }
	setMessage := func(ctx ui.Context, message string) { p.edit(func() { p.load(p.keyText, message) })(ctx) }
	input := func(id, label, value string, set func(ui.Context, string), feedback g.Node) g.Node {
		return h.Div(h.Class("entry"), h.Label(h.For(id), g.Text(label)),
			h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.MaxLength("2000"), ui.Value(value), h.Aria("describedby", id+"-feedback"),
				ui.On("input", func(ctx ui.Context, e ui.Event) { set(ctx, e.Value) })),
			widget.Feedback(id+"-feedback", feedback))
	}
	keyFeedback := h.P(h.Class("hint"), g.Text("Read as "), h.Code(g.Text(p.key.String())))
	if p.keyErr != nil {
		keyFeedback = widget.KeyProblem(p.keyErr, setKey)
	}
	messageFeedback := h.P(h.Class("hint"), g.Text(p.reading))
	if p.messageErr != nil {
		messageFeedback = widget.Problem(p.messageErr, widget.Fix{Label: "Use 1 2 3", Apply: func(ctx ui.Context) { setMessage(ctx, "1 2 3") }})
	}
	return g.Group{
		h.Div(h.Class("intro"), h.H1(g.Text(heading)),
			h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), g.Map(presets, func(e preset) g.Node {
				return widget.Button(e.label, p.edit(func() { p.load(e.key, e.message) }))
			}))),
		widget.Feedback("link-feedback", g.Iff(p.linkErr != nil, func() g.Node { return widget.Problem(p.linkErr) })),
		h.Div(h.Class("pair"), input("key", "Key", p.keyText, setKey, keyFeedback), input("message", "Message", p.messageText, setMessage, messageFeedback)),
	}
}

func (p *Page) renderChapter(name string) g.Node {
	n := slices.Index(chapters, name)
	first := slices.IndexFunc(p.slides, func(s slide) bool { return s.chapter == n })
	return widget.Button(fmt.Sprintf("%d. %s", n+1, name), p.edit(func() { p.show(first, 0) }), g.If(p.slides[p.at].chapter == n, h.Aria("current", "step")))
}

func (p *Page) renderStepper() g.Node {
	steps, present := p.steps(p.at), "Present"
	if p.presenting {
		present = "Stop presenting"
	}
	return h.Div(h.Class("stepper"),
		h.Div(h.Class("row"),
			widget.Button("Back", p.edit(func() { p.move(-1) })),
			widget.Button("Next", p.edit(func() { p.move(1) }), h.Class("primary")),
			g.If(steps > 1, g.Group{
				h.Input(h.ID("step"), h.Type("range"), h.Aria("label", "Step"), h.Min("0"), h.Max(strconv.Itoa(steps-1)), ui.Value(strconv.Itoa(p.step)),
					ui.On("input", func(ctx ui.Context, e ui.Event) {
						step, _ := strconv.Atoi(e.Value) // a slider's value is a number
						p.edit(func() { p.show(p.at, step) })(ctx)
					})),
				widget.Button("Skip", p.edit(func() { p.show(p.at+1, 0) })),
			}),
			h.P(h.Class("hint"), h.Role("status"), g.Textf("%d of %d", p.at+1, len(p.slides)), widget.Unseen(": "+p.slides[p.at].title),
				h.Span(h.Class("keys"), g.Text(". The ← and → keys step"), g.If(steps > p.q, g.Text(", and with Shift by a row")), g.Text("."))),
			h.Button(h.Type("button"), ui.Key("present"), ui.OnClick(func(ui.Context) { p.presenting = !p.presenting }), g.Text(present)),
			widget.Button("Link to this step", func(ui.Context) { p.linking = !p.linking }, h.Aria("expanded", strconv.FormatBool(p.linking)))),
		g.If(p.linking, h.Div(h.Class("row"), ui.Key("link"),
			h.Input(h.ID("link"), h.Type("text"), h.ReadOnly(), h.Aria("label", "Link"), ui.Value(p.link())),
			p.copier.Button("link", p.link()),
			h.P(h.Class("hint"), g.Text("It holds this key and message, in the open.")))))
}

func (p *Page) renderMaps(first, second string) g.Node {
	return h.Div(h.Class("pair maps"),
		h.Div(widget.Display("%s", first), ui.Child(&p.maps[0])),
		h.Div(widget.Display("%s", second), ui.Child(&p.maps[1])))
}

// A line is one row of a [strip]: a formula that names it, and its cells.
type line struct {
	name string
	cell func(i int) g.Node
}

func numbers[E any](name string, values []E) line {
	return line{name, func(i int) g.Node { return g.Text(fmt.Sprint(values[i])) }}
}

func computed(name string, value func(i int) any) line {
	return line{name, func(i int) g.Node { return g.Text(fmt.Sprint(value(i))) }}
}

// Not every screen reader takes MathML for a row's name.
var spoken = strings.NewReplacer("_", " sub ", "^", " to the ")

// strip is a table of n columns, which scrolls sideways if it must.
func strip(n int, lines ...line) g.Node {
	return scroller(h.Table(h.Class("strip"), h.TBody(g.Map(lines, func(l line) g.Node {
		row := g.Group{h.Th(g.Attr("scope", "row"), widget.Unseen(spoken.Replace(l.name)), h.Span(h.Aria("hidden", "true"), widget.Formula("%s", l.name)))}
		for i := range n {
			row = append(row, h.Td(l.cell(i)))
		}
		return h.Tr(row)
	}))))
}

func scroller(table g.Node) g.Node {
	return h.Div(h.Class("scroller"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Table"), table)
}
