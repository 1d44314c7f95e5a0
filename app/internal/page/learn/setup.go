package learn

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
)

func (p *Page) setKey(ctx ui.Context, key string) { p.edit(func() { p.load(key, p.messageText) })(ctx) }

func (p *Page) typeMessage(ctx ui.Context, message string) {
	p.edit(func() { p.load(p.keyText, message) })(ctx)
}

// renderSetup is where the reader gives a key and a message.
func (p *Page) renderSetup() g.Node {
	examples := g.Map(allPresets, func(e preset) g.Node { return p.loader(e.label, e.key, e.message) })
	return h.Div(h.Class("setup"), ui.Key("setup"),
		h.Div(h.Class("intro"),
			h.H1(g.Text(heading)),
			h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), examples)),
		w.Feedback("link-feedback", g.Iff(p.linkErr != nil, func() g.Node { return w.Problem(p.linkErr) })),
		h.Div(h.Class("pair"),
			textBox("key", "Key", p.keyText, p.setKey, p.renderKeyReading()),
			textBox("message", "Message", p.messageText, p.typeMessage, p.renderMessageReading())))
}

func textBox(id, label, value string, set func(ui.Context, string), feedback g.Node) g.Node {
	box := h.Input(h.ID(id), h.Type("text"), w.Verbatim(), h.MaxLength("2000"), ui.Value(value),
		h.Aria("describedby", id+"-feedback"),
		ui.On("input", func(ctx ui.Context, e ui.Event) { set(ctx, e.Value) }))
	return h.Div(h.Class("entry"), h.Label(h.For(id), g.Text(label)), box, w.Feedback(id+"-feedback", feedback))
}

func (p *Page) renderKeyReading() g.Node {
	if p.keyErr != nil {
		return w.KeyProblem(p.keyErr, p.setKey)
	}
	return h.P(h.Class("hint"), g.Text("Read as "), h.Code(w.Untranslated(), g.Text(p.key.String())))
}

func (p *Page) renderMessageReading() g.Node {
	if p.messageErr != nil {
		fix := w.Fix{Label: "Use 1 2 3", Apply: func(ctx ui.Context) { p.typeMessage(ctx, "1 2 3") }}
		return w.Problem(p.messageErr, fix)
	}
	return h.P(h.Class("hint"), g.Text(p.reading))
}
