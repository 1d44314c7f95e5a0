package breaking

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/reading"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	body := p.renderWhole
	if p.presenter.On {
		body = p.renderPresentation
	}
	return h.Div(p.presenter.Class("break"), p.pageKeys(), p.renderIntro(), body())
}

func (p *Page) renderWhole() g.Node {
	return g.Group{
		p.renderAttack(),
		g.Iff(p.found != nil, func() g.Node { return p.found.renderEvidence() }),
		h.Div(h.Class("pair demos"), ui.Child(&p.picture), ui.Child(&p.forgery)),
		renderMoral(),
	}
}

func (p *Page) renderIntro() g.Node {
	button := func(e example) g.Node { return widget.Button(e.label, func(ctx ui.Context) { p.load(ctx, e) }) }
	return h.Div(h.Class("intro"), ui.Key("intro"),
		h.H1(g.If(p.presenter.On, h.Class("unseen")), g.Text("Break it, without the key")),
		h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), g.Map(examples, button)),
		p.presenter.Button())
}

func (p *Page) renderAttack() g.Node {
	return h.Div(h.Class("pair"), p.renderForm(), p.renderOutcome())
}

func (p *Page) renderOutcome() g.Node {
	waiting := hint("The attacks get only what an eavesdropper has. The key and the message appear here.")
	return h.Div(h.Role("status"), h.Class("stack outcome"),
		g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) }),
		g.Iff(p.found != nil, p.renderAnswer),
		g.If(p.found == nil && p.err == nil, waiting))
}

func (p *Page) renderAnswer() g.Node {
	full := p.presenter.On && p.found.listsFirst() // the list takes all of a projector's height
	verdict := p.found.renderVerdict()
	if p.handed { // on a phone the form fills the screen, and the focus scrolls past it
		verdict = h.Div(h.Class("stack"), ui.Key("handed"), h.TabIndex("-1"), ui.Focus(), verdict)
	}
	return g.Group{
		verdict,
		g.If(p.found.Advice != "" && !full, h.P(g.Text(p.found.Advice))),
		g.Iff(p.found.Reading != "", p.renderReading),
		reading.Skipped(p.found.Table.Skipped),
		reading.Chooser(p.setLayout).Note(cipher.Layout(p.clues.Layout), p.found.Table.Choice),
		g.Iff(!p.presenter.On, p.found.renderSteps),
	}
}

// renderReading says how digits in the known text were read, and offers the other way.
func (p *Page) renderReading() g.Node {
	var fixes []widget.Fix
	switch other := p.found.Other; modes.Mode(other) {
	case modes.Text:
		fixes = append(fixes, widget.Fix{Label: "Read it as characters", Apply: p.setMode(other)})
	case modes.Symbols:
		fixes = append(fixes, widget.Fix{Label: "Read it as element numbers", Apply: p.setMode(other)})
	}
	return widget.Note(p.found.Reading, fixes...)
}

func (p *Page) renderForm() g.Node {
	return h.Div(h.Class("stack"),
		p.renderCiphertext(),
		g.If(p.long != nil, widget.Note("the box shows only the beginning, and all of it is attacked")),
		p.renderMode(),
		p.renderClue("field", "Field order", "Inferred", &p.clues.Field),
		p.renderClue("alphabet", "Alphabet", "Code points", &p.clues.Alphabet),
		p.renderKnown(),
		g.If(p.clues.Known != "", p.renderClue("at", "From place", "1", &p.clues.At)),
		p.renderActions())
}

func (p *Page) renderMode() g.Node {
	choice := func(label string, mode modes.Mode) g.Node {
		return widget.Radio("mode", label, p.clues.Mode == string(mode), p.setMode(string(mode)))
	}
	choices := g.Group{choice("inferred", ""), choice("text", modes.Text), choice("symbols", modes.Symbols)}
	var taken g.Node
	if p.found != nil && p.found.Mode != p.clues.Mode {
		taken = h.Span(h.Class("hint"), widget.Phrase("Taken as %s", p.found.Mode))
	}
	return h.Div(h.Class("entry"), ui.Key("mode"),
		h.Span(g.Text("Mode")),
		h.Div(h.Class("row"), widget.Segments("Mode", choices), taken))
}

func (p *Page) renderCiphertext() g.Node {
	label := h.Label(h.For("ciphertext"), g.Text("Ciphertext"))
	box := h.Textarea(h.ID("ciphertext"), widget.Verbatim(), h.Rows("6"),
		h.Placeholder("Numbers, the paper's notation, or an armored container"),
		ui.Value(p.ciphertext), ui.MaxText(maxBox), ui.On("input", p.onCiphertext))
	return h.Div(h.Div(h.Class("heading"), label), box)
}

func (p *Page) renderClue(id, label, placeholder string, value *string) g.Node {
	return entry(id, label, h.Input(h.Type("text"), p.clueAttributes(id, placeholder, value)))
}

// renderKnown is a box that keeps the lines of a pasted table, and grows to show the first few.
func (p *Page) renderKnown() g.Node {
	const mostLines = 4
	lines := min(1+strings.Count(p.clues.Known, "\n"), mostLines)
	attributes := p.clueAttributes("known", "Characters, or element numbers", &p.clues.Known)
	return entry("known", "Known text", h.Textarea(h.Rows(strconv.Itoa(lines)), attributes))
}

func entry(id, label string, control g.Node) g.Node {
	return h.Div(h.Class("entry"), h.Label(h.For(id), g.Text(label)), control)
}

func (p *Page) clueAttributes(id, placeholder string, value *string) g.Node {
	typed := func(_ ui.Context, e ui.Event) {
		p.stop()
		*value = e.Value
	}
	submit := func(ctx ui.Context, _ ui.Event) { p.attack(ctx) }
	return g.Group{
		h.ID(id), widget.Verbatim(), h.Placeholder(placeholder), ui.Value(*value),
		ui.On("input", typed), ui.OnKeys(submit, "Enter"),
	}
}

func (p *Page) renderActions() g.Node {
	var running g.Group
	if p.running != nil {
		cancel := widget.Button("Cancel", func(ui.Context) { p.stop() })
		running = g.Group{cancel, widget.Progress("Progress", p.running.Done, 100)}
	}
	return h.Div(h.Class("row"), ui.Key("actions"), widget.Button("Break it", p.attack, h.Class("primary")),
		running, p.presenter.Caution())
}

func renderMoral() g.Node {
	point := func(name, text string) g.Node { return h.Li(h.Strong(g.Text(name+" ")), g.Text(text)) }
	seal := h.A(h.Href("../"), ui.Link(), g.Text("seal it with a passphrase"))
	send := h.A(h.Href("../exchange/"), ui.Link(), g.Text("private exchange"))
	return h.Section(h.Class("stack moral"),
		h.H2(g.Text("What real ciphers do differently")),
		h.Ul(
			point("Their keys are long.",
				"With 128 bits or more, there are too many to try."),
			point("They are not linear.", "Nobody knows how to solve for their keys from known plaintext."),
			point("They use a nonce.", "Equal blocks and equal messages encrypt differently, so repeats do not show."),
			point("They authenticate.", "A changed ciphertext is refused, and never turns into another message.")),
		h.P(g.Text("To keep something secret, "), seal, g.Text(" or use the "), send,
			g.Text(". Both wrap this cipher in one that does all four.")))
}
