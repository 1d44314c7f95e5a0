package hill

import (
	"errors"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// maxKeyBox is longer than any key that is read, so that a text cut to it is still refused.
const maxKeyBox = 20_000

var sideLabels = [2]string{"Message", "Ciphertext"}

func (s side) id() string { return strings.ToLower(sideLabels[s]) }

func (p *Page) renderCipher() g.Node {
	b := &p.bench
	form := h.Div(h.Class("stack form"),
		p.renderKey(),
		p.renderOptions(),
		h.Div(h.Class("pair"), p.renderBox(message), p.renderBox(ciphertext)),
		p.renderComparison(),
		p.renderActions())
	beside := h.Div(h.Class("stack reading"),
		g.Iff(b.alphabet != nil, p.renderReading), g.Iff(b.cipher != nil, p.renderBlocks), renderSingular(b.keyErr))
	top := h.Div(h.Class("top"), form, beside)
	if b.cipher == nil {
		return top
	}
	return g.Group{top, g.Iff(len(b.result.In) > 0, p.renderTerms), p.renderInverse()}
}

func (p *Page) renderKey() g.Node {
	b := &p.bench
	lines := min(1+strings.Count(p.keyText, "\n")+len(p.keyText)/80, hill.MaxSize)
	box := h.Textarea(h.ID("key"), widget.Verbatim(), h.Rows(strconv.Itoa(lines)), invalidIf(b.keyProblem() != nil),
		h.Placeholder("A keyword, rows such as 3 3; 2 5, or a table"), h.Aria("describedby", "key-feedback"),
		ui.Value(p.keyText), ui.MaxText(maxKeyBox), ui.On("input", p.typing(&p.keyText)))
	var note g.Node
	if b.cipher != nil && b.cipher.KeyNote() != "" {
		note = widget.Note(b.cipher.KeyNote())
	}
	return h.Div(
		h.Div(h.Class("heading"), h.Label(h.For("key"), g.Text("Key")), p.renderRandom()),
		box,
		widget.Feedback("key-feedback", problem(b.keyProblem(), b.keyFixes...), note))
}

func (p *Page) renderRandom() g.Node {
	choose := func(ctx ui.Context, e ui.Event) {
		if size, err := strconv.Atoi(e.Value); err == nil {
			p.chooseRandomKey(ctx, size)
		}
	}
	size := hill.MinSize
	if p.bench.cipher != nil {
		size = p.bench.cipher.Key().Size()
	}
	unusable := g.If(p.bench.alphabet == nil, h.Disabled())
	menu := h.Select(h.ID("random-size"), h.Aria("label", "A random key of size"), unusable,
		sizeOptions(hill.MaxSize), ui.Value(strconv.Itoa(size)), ui.On("change", choose))
	return g.Group{menu, widget.Button("Random key", func(ctx ui.Context) { p.chooseRandomKey(ctx, size) }, unusable)}
}

func sizeOptions(largest int) g.Node {
	var options g.Group
	for n := hill.MinSize; n <= largest; n++ {
		options = append(options, h.Option(h.Value(strconv.Itoa(n)), g.Textf("%d×%[1]d", n)))
	}
	return options
}

var placeholders = [2]string{"Type a message to encrypt it.", "Or paste a ciphertext to decrypt it."}

func (p *Page) renderBox(s side) g.Node {
	label := h.Label(h.For(s.id()), g.Text(sideLabels[s]))
	box := h.Textarea(h.ID(s.id()), h.Class("text"), widget.Verbatim(), g.Attr("dir", "auto"),
		h.Placeholder(placeholders[s]), h.Aria("describedby", s.id()+"-feedback"),
		ui.Value(p.text(s)), ui.MaxText(maxBox), ui.On("input", func(ctx ui.Context, e ui.Event) { p.enter(ctx, s, e) }))
	return h.Div(
		h.Div(h.Class("heading"), label, p.bench.copiers[s].Button(s.id(), p.text(s))),
		box,
		widget.Feedback(s.id()+"-feedback", g.If(p.bench.refused[s], widget.Problem(errTooLong)), p.renderRemarks(s)))
}

// renderRemarks puts them under the result, so that the result does not move as they come and go.
func (p *Page) renderRemarks(s side) g.Node {
	b := &p.bench
	if s == p.source {
		return nil
	}
	notes := b.result.Notes
	if b.textErr != nil {
		notes = append([]string{b.textErr.Error() + ", so it is not decrypted yet"}, notes...)
	}
	return g.Group{
		b.suspicion.render(),
		g.Iff(b.usual != "" && b.suspicion.text == "", p.renderUsual),
		g.Map(notes, func(text string) g.Node { return hint(widget.Sentence(text)) }),
		g.If(b.result.Text != "", widget.Unseen("The "+s.id()+" is ready.")),
	}
}

// renderUsual keeps a convention that was chosen for one exercise from silently spoiling the next.
func (p *Page) renderUsual() g.Node {
	var usual hill.Convention
	result := h.Code(widget.Untranslated(), g.El("bdi", g.Text(visible(p.bench.usual))))
	return h.P(h.Class("hint usual"), widget.Phrase("With %v, it is ", usual), result, g.Text(" "),
		widget.Button("Switch", p.switchTo(usual).Apply, h.Class("quiet")))
}

func (r remark) render() g.Node {
	if r.text == "" {
		return nil
	}
	return widget.Note(r.text, r.fixes...)
}

func (p *Page) renderComparison() g.Node {
	return h.Div(h.Class("entry"),
		h.Label(h.For("expected"), g.Text("Compare with")),
		h.Input(h.ID("expected"), h.Type("text"), widget.Verbatim(), h.MaxLength(strconv.Itoa(maxBox)),
			h.Placeholder("Your own answer"), h.Aria("describedby", "expected-feedback"),
			ui.Value(p.expected), ui.On("input", p.typing(&p.expected))),
		widget.Feedback("expected-feedback", p.bench.comparison.render()))
}

func (p *Page) renderActions() g.Node {
	button := func(e example) g.Node {
		return widget.Button(e.message, func(ctx ui.Context) { p.loadExample(ctx, e) }, widget.Untranslated())
	}
	books := h.Div(h.Class("row books"), h.Role("group"), h.Aria("label", "Examples"),
		h.Span(h.Class("hint"), g.Text("Examples:")), g.Map(examples, button), p.renderUndo())
	breakIt := widget.Button("Break it", p.handOver, g.If(p.text(ciphertext) == "", h.Disabled()))
	return g.Group{h.Div(h.Class("row"), breakIt, p.renderShareButton(), books), p.renderShare()}
}

// renderReading shows the key and the alphabet as the numbers that they were read as.
func (p *Page) renderReading() g.Node {
	b := &p.bench
	var matrices g.Node
	if b.cipher != nil {
		key := b.cipher.Key()
		matrices = equation(named("K=", matrix(key.Rows())), named("K^{−1}=", matrix(key.Inverse().Rows())))
	} else if singular, ok := errors.AsType[*hill.SingularError](b.keyErr); ok {
		matrices = equation(named("K=", matrix(singular.Rows())))
	}
	return h.Section(h.Class("stack reading"), h.Aria("label", "The key and the alphabet as numbers"),
		matrices, alphabetTable(b.alphabet, p.options.Convention, b.blockLetters()))
}
