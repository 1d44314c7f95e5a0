package workbench

import (
	"bytes"
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type example struct {
	label, key        string
	mode              modes.Mode
	alphabet, message string
}

var examples = []example{
	{"Paper's example", "p=89 t=2 r=5", modes.Text, "", "COVID-19"},
	{"A to Z in GF(27)", "p=3 t=5 r=7 P=x^3+2x+1", modes.Text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ ", "MEET ME BY THE OLD OAK TREE"},
	{"Emoji text", "p=2 t=3 r=7 P=x^8+x^4+x^3+x^2+1", modes.Bytes, "", "Any text works in bytes mode 🎉🔑 こんにちは 👋"},
}

var modeHints = map[modes.Mode]string{
	modes.Bytes:   "Any text, under any key. It notices a wrong key or damage.",
	modes.Text:    "The paper's way: one symbol for each character.",
	modes.Symbols: "Element numbers in, element numbers out.",
}

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	return g.Group{
		h.Div(h.Class("intro"),
			h.H1(g.Text("A matrix cipher over a finite field")),
			h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Examples"), g.Map(examples, p.renderExample))),
		widget.Feedback("link-feedback", g.Iff(p.share.err != nil, func() g.Node { return widget.Problem(p.share.err) })),
		h.Div(h.Class("workbench"), ui.On("drop", p.files.OnFiles),
			h.Div(h.Class("work"),
				ui.Child(&p.key),
				p.renderMode(),
				h.Div(h.Class("boxes"), p.renderBox(message), p.renderBox(ciphertext)),
				h.Div(h.Class("extras"),
					widget.Button("Seal with a passphrase", p.sealMessage, g.If(p.content(message).empty(), h.Disabled())),
					g.If(p.Break != nil, widget.Button("Break it", p.handOver, g.If(p.content(ciphertext).empty() || p.content(ciphertext).form == overlong, h.Disabled()))),
					p.renderShare(), g.Iff(p.replaced != nil, func() g.Node {
						return widget.Button("Bring back my earlier "+p.replaced.source.id(), p.undo, h.Class("quiet"))
					})),
				ui.Child(&p.files)),
			g.Iff(p.key.field != nil, p.renderMatrix)),
	}
}

// handOver gives the ciphertext to be broken, and never the key: a parcel is made
// again without it.
func (p *Page) handOver(ctx ui.Context) {
	text, alphabet := p.content(ciphertext).text, ""
	if p.mode == modes.Text {
		alphabet = p.alphabet
	} else if p.mode == modes.Bytes && p.err == nil {
		var out strings.Builder
		settings := p.settings()
		settings.Container.Parcel = false
		if _, err := modes.Encrypt(&out, bytes.NewReader(p.content(message).data), settings); err == nil {
			text = out.String()
		}
	}
	p.Break(ctx, text, alphabet)
}

func (p *Page) renderExample(e example) g.Node {
	return widget.Button(e.label, func(ctx ui.Context) {
		p.keepForUndo()
		p.change(ctx, func() {
			p.inputs = inputs{keyText: e.key, mode: e.mode, alphabet: e.alphabet, chars: e.alphabet != "", given: textContent(e.message)}
		})
	})
}

func (p *Page) renderMode() g.Node {
	choice := func(m modes.Mode) g.Node {
		return widget.Radio("mode", string(m), m == p.mode, func(ctx ui.Context) { p.setForm(ctx, func() { p.mode = m }) })
	}
	option := func(label string, value *bool) g.Node {
		return widget.Checkbox(label, *value, func(ctx ui.Context, on bool) { p.setForm(ctx, func() { *value = on }) })
	}
	return h.Section(h.Class("mode"),
		h.Div(h.Class("row"),
			widget.Segments("Mode", g.Map([]modes.Mode{modes.Bytes, modes.Text, modes.Symbols}, choice)),
			h.P(h.Class("hint"), g.Text(modeHints[p.mode])),
			g.If(p.mode == modes.Bytes, option("Make a parcel", &p.parcel)),
			g.If(p.mode == modes.Text, option("Paper's notation", &p.chars))),
		g.If(p.mode == modes.Bytes && p.parcel, widget.Note("a parcel carries its key in the open, so anyone who sees it can read it")),
		g.Iff(p.mode == modes.Text, p.renderAlphabet))
}

func (p *Page) renderAlphabet() g.Node {
	return h.Div(h.Class("row alphabet"), ui.Key("alphabet"),
		h.Label(h.For("alphabet"), g.Text("Alphabet")),
		h.Input(h.ID("alphabet"), h.Type("text"), widget.Verbatim(), h.Placeholder("None: each character is its code point"), ui.Value(p.alphabet),
			ui.On("input", func(ctx ui.Context, e ui.Event) { p.change(ctx, func() { p.alphabet = e.Value }) })),
		g.If(p.alphabet != "", h.Span(h.Class("hint"), g.Textf("%d of %d characters", utf8.RuneCountInString(p.alphabet), p.key.field.Order()))))
}

func (p *Page) renderMatrix() g.Node {
	class := "matrix"
	if p.key.key == nil {
		class += " stale"
	}
	return h.Section(h.Class(class),
		h.H2(g.Text("The matrix "), widget.Formula("W=A+rI")),
		ui.Child(&p.matrix),
		h.P(h.Class("hint"),
			g.Textf("Each block of %d symbols becomes ", p.key.field.Order()), widget.Formula("{C=WM}"),
			g.Textf(". All arithmetic is in %v", p.key.field),
			g.If(p.key.field.Degree() > 1, g.Textf(", where a number stands for the polynomial with its base-%d digits", p.key.field.Char())),
			g.Text(".")))
}
