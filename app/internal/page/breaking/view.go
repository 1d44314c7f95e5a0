package breaking

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	return h.Div(h.Class("break"),
		p.renderIntro(),
		h.Div(h.Class("pair"), p.renderForm(), p.renderOutcome()),
		g.Iff(p.found != nil, func() g.Node { return p.found.renderEvidence() }),
		h.Div(h.Class("pair demos"), ui.Child(&p.picture), ui.Child(&p.forgery)),
		renderMoral())
}

func (p *Page) renderIntro() g.Node {
	button := func(e example) g.Node { return widget.Button(e.label, func(ctx ui.Context) { p.load(ctx, e) }) }
	return h.Div(h.Class("intro"),
		h.H1(g.Text("Break it, without the key")),
		h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), g.Map(examples, button)))
}

func (p *Page) renderOutcome() g.Node {
	waiting := hint("The attacks get only what an eavesdropper has. The key and the message appear here.")
	return h.Div(h.Role("status"), h.Class("stack"),
		g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) }),
		g.Iff(p.found != nil, func() g.Node { return p.found.renderAnswer() }),
		g.If(p.found == nil && p.err == nil, waiting))
}

func (p *Page) renderForm() g.Node {
	return h.Div(h.Class("stack"),
		p.renderCiphertext(),
		g.If(p.long != nil, widget.Note("the box shows only the beginning, and all of it is attacked")),
		p.renderClue("field", "Field order", "Inferred", &p.clues.Field),
		p.renderClue("alphabet", "Alphabet", "Code points", &p.clues.Alphabet),
		p.renderClue("known", "Known text", "None", &p.clues.Known),
		g.If(p.clues.Known != "", p.renderClue("at", "From place", "1", &p.clues.At)),
		p.renderActions())
}

func (p *Page) renderCiphertext() g.Node {
	label := h.Label(h.For("ciphertext"), g.Text("Ciphertext"))
	box := h.Textarea(h.ID("ciphertext"), widget.Verbatim(), h.Rows("6"),
		h.Placeholder("Numbers, the paper's notation, or an armored container"),
		ui.Value(p.ciphertext), ui.MaxText(maxBox), ui.On("input", p.onCiphertext))
	return h.Div(h.Div(h.Class("heading"), label), box)
}

func (p *Page) renderClue(id, label, placeholder string, value *string) g.Node {
	typed := func(_ ui.Context, e ui.Event) {
		p.stop()
		*value = e.Value
	}
	submit := func(ctx ui.Context, _ ui.Event) { p.attack(ctx) }
	return h.Div(h.Class("entry"),
		h.Label(h.For(id), g.Text(label)),
		h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.Placeholder(placeholder), ui.Value(*value),
			ui.On("input", typed), ui.OnKeys(submit, "Enter")))
}

func (p *Page) renderActions() g.Node {
	var running g.Group
	if p.running != nil {
		cancel := widget.Button("Cancel", func(ui.Context) { p.stop() })
		running = g.Group{cancel, widget.Progress("Progress", p.running.Done, 100)}
	}
	return h.Div(h.Class("row"), ui.Key("actions"), widget.Button("Break it", p.attack, h.Class("primary")), running)
}

func renderMoral() g.Node {
	point := func(name, text string) g.Node { return h.Li(h.Strong(g.Text(name+" ")), g.Text(text)) }
	seal := h.A(h.Href("../"), ui.Link(), g.Text("seal it with a passphrase"))
	send := h.A(h.Href("../exchange/"), ui.Link(), g.Text("private exchange"))
	return h.Section(h.Class("stack moral"),
		h.H2(g.Text("What real ciphers do differently")),
		h.Ul(
			point("Their keys are long.",
				"With 256 bits there are too many to try, and every one of those bits matters."),
			point("They are not linear.", "Known plaintext gives no equations that anyone can solve."),
			point("They use a nonce.", "Equal blocks and equal messages encrypt differently, so no pattern survives."),
			point("They authenticate.", "A changed ciphertext is refused, and never turns into another message.")),
		h.P(g.Text("To keep something secret, "), seal, g.Text(" or use the "), send,
			g.Text(". Both wrap this cipher in one that does all four.")))
}
