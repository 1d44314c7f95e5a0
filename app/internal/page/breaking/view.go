package breaking

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	return h.Div(h.Class("break"),
		h.Div(h.Class("intro"), h.H1(g.Text("Break it, without the key")),
			h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), g.Map(examples, func(e example) g.Node {
				return widget.Button(e.label, func(ctx ui.Context) { p.load(ctx, e) })
			}))),
		h.Div(h.Class("pair"), p.renderForm(), h.Div(h.Role("status"), h.Class("stack"),
			g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) }),
			g.Iff(p.found != nil, func() g.Node { return p.found.renderAnswer() }),
			g.If(p.found == nil && p.err == nil, h.P(h.Class("hint"), g.Text("The attacks get only what an eavesdropper has. The key and the message appear here."))))),
		g.Iff(p.found != nil, func() g.Node { return p.found.renderEvidence() }),
		h.Div(h.Class("pair demos"), ui.Child(&p.picture), ui.Child(&p.forgery)),
		renderMoral())
}

func (p *Page) renderForm() g.Node {
	clue := func(id, label, placeholder string, value *string) g.Node {
		return h.Div(h.Class("entry"), h.Label(h.For(id), g.Text(label)),
			h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.Placeholder(placeholder), ui.Value(*value),
				ui.On("input", func(_ ui.Context, e ui.Event) {
					p.stop()
					*value = e.Value
				}),
				ui.OnKeys(func(ctx ui.Context, _ ui.Event) { p.attack(ctx) }, "Enter")))
	}
	return h.Div(h.Class("stack"),
		h.Div(h.Div(h.Class("heading"), h.Label(h.For("ciphertext"), g.Text("Ciphertext"))),
			h.Textarea(h.ID("ciphertext"), widget.Verbatim(), h.Rows("6"), h.Placeholder("Numbers, the paper's notation, or an armored container"),
				ui.Value(p.ciphertext), ui.MaxText(maxBox),
				ui.On("input", func(ctx ui.Context, e ui.Event) {
					if p.ciphertext, p.long = e.Value, nil; len(e.Files) > 0 {
						p.ciphertext, p.long = e.Value[:min(len(e.Value), 2000)], e.Files[0]
					}
					if p.stop(); p.ciphertext != "" {
						p.attack(ctx)
					}
				}))),
		g.If(p.long != nil, widget.Note("the box shows only the beginning, and all of it is attacked")),
		clue("field", "Field order", "Inferred", &p.clues.Field),
		clue("alphabet", "Alphabet", "Code points", &p.clues.Alphabet),
		clue("known", "Known text", "None", &p.clues.Known),
		g.If(p.clues.Known != "", clue("at", "From place", "1", &p.clues.At)),
		h.Div(h.Class("row"), ui.Key("actions"),
			widget.Button("Break it", p.attack, h.Class("primary")),
			g.If(p.running != nil, widget.Button("Cancel", func(ui.Context) { p.stop() })),
			g.Iff(p.running != nil, func() g.Node { return widget.Progress("Progress", p.running.Done, 100) })))
}

func renderMoral() g.Node {
	point := func(name, text string) g.Node { return h.Li(h.Strong(g.Text(name+" ")), g.Text(text)) }
	return h.Section(h.Class("stack moral"),
		h.H2(g.Text("What real ciphers do differently")),
		h.Ul(
			point("Their keys are long.", "With 256 bits there are too many to try, and every one of those bits matters."),
			point("They are not linear.", "Known plaintext gives no equations that anyone can solve."),
			point("They use a nonce.", "Equal blocks and equal messages encrypt differently, so no pattern survives."),
			point("They authenticate.", "A changed ciphertext is refused, and never turns into another message.")),
		h.P(g.Text("To keep something secret, "), h.A(h.Href("../"), ui.Link(), g.Text("seal it with a passphrase")), g.Text(" or use the "),
			h.A(h.Href("../"+exchange.PagePath), ui.Link(), g.Text("private exchange")), g.Text(". Both wrap this cipher in one that does all four.")))
}
