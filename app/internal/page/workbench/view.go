package workbench

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type example struct {
	label, key        string
	mode              modes.Mode
	alphabet, message string
}

func (e example) inputs() inputs {
	return inputs{
		keyText:  e.key,
		mode:     e.mode,
		alphabet: e.alphabet,
		chars:    e.alphabet != "",
		given:    textContent(e.message),
	}
}

const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ "

var examples = []example{
	{"Paper's example", "p=89 t=2 r=5", modes.Text, "", "COVID-19"},
	{"A to Z in GF(27)", "p=3 t=5 r=7 P=x^3+2x+1", modes.Text, capitals, "MEET ME BY THE OLD OAK TREE"},
	{"Emoji text", "p=2 t=3 r=7 P=x^8+x^4+x^3+x^2+1", modes.Bytes, "", "Any text works in bytes mode 🎉🔑 こんにちは 👋"},
}

var modeHints = map[modes.Mode]string{
	modes.Bytes:   "Any text, under any key. It notices a wrong key or damage.",
	modes.Text:    "The paper's way: one symbol for each character.",
	modes.Symbols: "Element numbers in, element numbers out.",
}

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	intro := h.Div(h.Class("intro"),
		h.Div(h.H1(g.Text("A matrix cipher over a finite field")), p.renderSealPointer()),
		h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), g.Map(examples, p.renderExample)))
	badLink := g.Iff(p.share.err != nil, func() g.Node { return widget.Problem(p.share.err) })
	bench := h.Div(h.Class("workbench"), ui.PageFiles(p.files.OnFiles),
		p.renderWork(),
		g.Iff(p.key.field != nil, p.renderMatrix))
	return g.Group{intro, widget.Feedback("link-feedback", badLink), bench}
}

func (p *Page) renderWork() g.Node {
	// While the message is being sealed, nothing breakable is on show to be taken for the result.
	if p.files.SealingText() {
		return h.Div(h.Class("work"),
			ui.Child(&p.key),
			p.renderMode(),
			h.Div(h.Class("boxes"), p.renderBox(message), ui.Child(&p.files)))
	}
	return h.Div(h.Class("work"),
		ui.Child(&p.key),
		p.renderMode(),
		h.Div(h.Class("boxes"), p.renderBox(message), p.renderBox(ciphertext)),
		p.renderExtras(),
		ui.Child(&p.files))
}

func (p *Page) renderExtras() g.Node {
	encrypted := p.content(ciphertext)
	cannotSeal := g.If(p.content(message).empty(), h.Disabled())
	cannotBreak := g.If(encrypted.empty() || encrypted.form == overlong, h.Disabled())
	var undo g.Node
	if p.replaced != nil {
		undo = widget.Button("Bring back my earlier "+p.replaced.source.id(), p.undo, h.Class("quiet"))
	}
	return h.Div(h.Class("extras"),
		widget.Button("Seal with a passphrase", p.sealMessage, cannotSeal),
		g.If(p.Break != nil, widget.Button("Break it", p.handOver, cannotBreak)),
		p.renderShare(),
		undo)
}

// handOver gives the ciphertext to be broken, and never the key: a parcel is made
// again without it.
func (p *Page) handOver(ctx ui.Context) {
	text := p.content(ciphertext).text
	clues := job.Clues{Mode: string(p.mode)}
	if p.source == ciphertext {
		clues.Layout = string(p.layout)
	}
	if p.mode != modes.Bytes && p.key.key != nil { // a container names its own field
		clues.Field = strconv.Itoa(p.key.key.Field().Order())
	}
	if p.mode == modes.Text {
		clues.Alphabet = p.alphabet
	} else if p.mode == modes.Bytes && p.err == nil {
		var out strings.Builder
		settings := p.settings()
		settings.Container.Parcel = false
		if _, err := modes.Encrypt(&out, bytes.NewReader(p.content(message).data), settings); err == nil {
			text = out.String()
		}
	}
	p.Break(ctx, text, clues)
}

func (p *Page) renderExample(e example) g.Node {
	return widget.Button(e.label, func(ctx ui.Context) {
		p.keepForUndo()
		p.change(ctx, func() { p.inputs = e.inputs() })
	})
}

func (p *Page) renderMode() g.Node {
	choice := func(m modes.Mode) g.Node {
		choose := func(ctx ui.Context) { p.setForm(ctx, func() { p.mode = m }) }
		return widget.Radio("mode", string(m), m == p.mode, choose)
	}
	option := func(label string, value *bool) g.Node {
		set := func(ctx ui.Context, on bool) { p.setForm(ctx, func() { *value = on }) }
		return widget.Checkbox(label, *value, set)
	}
	row := h.Div(h.Class("row"),
		widget.Segments("Mode", g.Map([]modes.Mode{modes.Bytes, modes.Text, modes.Symbols}, choice)),
		h.P(h.Class("hint"), g.Text(modeHints[p.mode])),
		g.If(p.mode == modes.Bytes, option("Make a parcel", &p.parcel)),
		g.If(p.mode == modes.Text, option("Paper's notation", &p.chars)))
	warning := widget.Note("a parcel carries its key in the open, so anyone who sees it can read it")
	return h.Section(h.Class("mode"),
		row,
		g.If(p.mode == modes.Bytes && p.parcel, warning),
		g.Iff(p.mode == modes.Text, p.renderAlphabet))
}

func (p *Page) renderAlphabet() g.Node {
	typed := func(ctx ui.Context, e ui.Event) { p.change(ctx, func() { p.alphabet = e.Value }) }
	count := widget.Phrase("%d of %d characters", utf8.RuneCountInString(p.alphabet), p.key.field.Order())
	return h.Div(h.Class("row alphabet"), ui.Key("alphabet"),
		h.Label(h.For("alphabet"), g.Text("Alphabet")),
		h.Input(h.ID("alphabet"), h.Type("text"), widget.Verbatim(), ui.Value(p.alphabet), ui.On("input", typed),
			h.Placeholder("None: each character is its code point")),
		g.If(p.alphabet != "", h.Span(h.Class("hint"), count)))
}

func (p *Page) renderMatrix() g.Node {
	class := "matrix"
	if p.key.key == nil {
		class += " stale"
	}
	f := p.key.field
	digits := widget.Phrase(", where a number stands for the polynomial with its base-%d digits", f.Char())
	caption := h.P(h.Class("hint"),
		widget.Phrase("Each block of %d symbols becomes ", f.Order()), widget.Formula("{C=WM}"),
		widget.Phrase(". All arithmetic is in %v", f), g.If(f.Degree() > 1, digits), g.Text("."))
	return h.Section(h.Class(class),
		h.H2(g.Text("The matrix "), widget.Formula("W=A+rI")),
		ui.Child(&p.matrix),
		caption)
}
