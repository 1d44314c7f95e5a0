package hill

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

func (p *Page) renderBreak() g.Node {
	text := h.Div(h.Class("stack"), p.renderAttackExamples(), p.renderIntercepted(), p.renderClues())
	return g.Group{
		h.Div(h.Class("attack"), text, p.renderOutcome(), p.renderAttackActions()),
		g.Iff(p.attack.found != nil, p.renderWorking),
	}
}

func (p *Page) renderAttackExamples() g.Node {
	button := func(e attackExample) g.Node {
		return widget.Button(e.label, func(ctx ui.Context) { p.loadAttack(ctx, e) }, h.Class("quiet"))
	}
	return h.Div(h.Class("samples"), h.Role("group"), h.Aria("label", "Examples"),
		h.Div(h.Class("row"), h.Span(h.Class("hint"), g.Text("Load an example:")), p.renderUndo()),
		h.Div(h.Class("row"), g.Map(attackExamples, button)))
}

func (p *Page) renderIntercepted() g.Node {
	typed := func(ctx ui.Context, e ui.Event) {
		p.attack.refused = len(e.Files) > 0
		if !p.attack.refused {
			p.typing(&p.intercepted)(ctx, e)
		}
	}
	box := h.Textarea(h.ID("intercepted"), h.Class("text"), widget.Verbatim(), g.Attr("dir", "auto"),
		h.Placeholder("Paste a Hill ciphertext."), h.Aria("describedby", "intercepted-feedback"),
		ui.Value(p.intercepted), ui.MaxText(maxBox), ui.On("input", typed))
	return h.Div(
		h.Div(h.Class("heading"), h.Label(h.For("intercepted"), g.Text("Ciphertext"))),
		box,
		widget.Feedback("intercepted-feedback", g.If(p.attack.refused, widget.Problem(errTooLong))))
}

// renderClues goes above the outcome on a phone, so that a box does not move while it is typed in.
func (p *Page) renderClues() g.Node {
	choose := func(ctx ui.Context, e ui.Event) { p.change(ctx, func() { p.size = e.Value }) }
	size := h.Select(h.ID("size"), h.Option(h.Value(""), g.Text("Not known")), sizeOptions(hill.MaxSize),
		ui.Value(p.size), ui.On("change", choose))
	return g.Group{
		h.Div(h.Class("entry"), h.Label(h.For("size"), g.Text("Key size")), size),
		p.renderClue("known", "Known text", "Any part, or none", &p.known),
		g.If(p.known != "", p.renderClue("at", "From letter", "Anywhere", &p.at)),
	}
}

func (p *Page) renderAttackActions() g.Node {
	actions := h.Div(h.Class("row"), ui.Key("actions"),
		widget.Button("Break it", p.startAttack, h.Class("primary")), p.renderShareButton())
	return h.Div(h.Class("stack"), p.renderOptions(), actions, p.renderShare())
}

func (p *Page) renderClue(id, label, placeholder string, text *string) g.Node {
	return h.Div(h.Class("entry"), ui.Key(id),
		h.Label(h.For(id), g.Text(label)),
		h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.Placeholder(placeholder),
			h.MaxLength(strconv.Itoa(maxBox)), ui.Value(*text), ui.On("input", p.typing(text))))
}

func (p *Page) renderOutcome() g.Node {
	a := &p.attack
	var content, running g.Node
	switch {
	case a.err != nil:
		content = widget.Problem(a.err)
	case a.found != nil:
		content = p.renderFindings()
	case a.running != nil:
		running = h.Div(h.Class("row"), ui.Key("running"),
			widget.Progress("Progress", a.running.Done, 100), widget.Button("Cancel", a.cancel))
	case a.cancelled:
		content = hint("Cancelled.")
	default:
		content = hint("The attacks get only what an eavesdropper has. The key and the message appear here. " +
			"English alone takes about 100 letters for a 2×2 key, 200 for 3×3 and 400 for 4×4, and often fewer.")
	}
	return h.Div(h.Class("outcome-of-attack"), running, h.Div(h.Class("stack"), h.Role("status"), content))
}

func headline(f *job.HillFindings) g.Node {
	switch {
	case f.Convincing:
		return g.Text("The key is found")
	case len(f.Candidates) == 0:
		return g.Text("No key found")
	case f.Fitting > 1:
		return widget.Phrase("%d keys fit, and this is one of them", f.Fitting)
	case f.Fitting == 1:
		return g.Text("This key fits, but is not certain")
	}
	return g.Text("No convincing key, so this is only a guess")
}

func (p *Page) renderFindings() g.Node {
	f := p.attack.found
	content := g.Group{
		h.P(h.Class("verdict"), headline(f)),
		g.If(p.intercepted == p.exampleText, hint("This is for the example's ciphertext.")),
	}
	if f.OtherNumbering {
		other := p.options.Convention
		other.FromOne = !other.FromOne
		content = append(content, widget.Note("a key does fit if the letters are numbered the other way", p.switchTo(other)))
	}
	if len(f.Candidates) == 0 {
		return append(content, hint(f.Steps[len(f.Steps)-1]))
	}
	best := f.Candidates[0]
	class := "recovered"
	if !f.Convincing {
		class += " doubtful"
	}
	use := widget.Button("Use this key", func(ctx ui.Context) { p.adopt(ctx, best.Key) })
	buttons := h.Div(h.Class("row"), use, p.attack.copier.Button("key", writeRows(best.Key)))
	return append(content,
		h.P(h.Class(class), widget.Untranslated(), g.Attr("dir", "auto"), h.TabIndex("0"), g.Text(best.Text)),
		equation(named("K=", matrix(best.Key)), buttons))
}

func (p *Page) renderWorking() g.Node {
	f := p.attack.found
	step := func(text string) g.Node { return h.Li(g.Text(text)) }
	figures := h.Div(h.Class("stack"),
		g.Iff(len(f.Rows) > 0, p.renderRows),
		g.Map(f.Equations, p.renderEquation))
	account := h.Div(h.Class("stack"),
		h.Ol(h.Class("account"), g.Map(f.Steps, step)),
		g.Iff(len(f.Candidates) > 1, p.renderCandidates))
	return h.Section(h.Class("stack part"), ui.Key("working"),
		h.H2(g.Text("The working")),
		h.Div(h.Class("halves"), account, figures))
}

func table(class string, headings []string, rows g.Node) g.Node {
	head := g.Map(headings, func(text string) g.Node { return h.Th(h.Scope("col"), g.Text(text)) })
	content := h.Table(h.Class("lines "+class), h.THead(h.Tr(head)), h.TBody(widget.Untranslated(), rows))
	return h.Div(h.Class("scroller"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Table"), content)
}

// renderRows shows the rows that scored best, each with a bar for its score.
func (p *Page) renderRows() g.Node {
	rows := p.attack.found.Rows
	line := "row"
	if p.options.Rows {
		line = "column"
	}
	render := func(r job.HillRow) g.Node {
		width := fmt.Sprintf("%d%%", 100*max(r.Score, 0)/max(rows[0].Score, 1))
		bar := h.SVG(h.Aria("hidden", "true"), g.El("rect", g.Attr("height", "100%"), g.Attr("width", width)))
		return h.Tr(g.If(r.Place > 0, h.Class("marked")),
			h.Td(g.Text(strconv.Itoa(r.Rank))),
			h.Td(g.Text(spaced(r.Entries))),
			h.Td(bar, g.Text(signed(r.Score))),
			h.Td(g.If(r.Place > 0, g.Text(strconv.Itoa(r.Place)))),
			h.Td(h.Code(g.El("bdi", g.Text(visible(r.Letters))))))
	}
	return g.Group{
		h.H3(g.Text("The best " + line + "s for the inverse key")),
		table("ranking", []string{"Rank", "Entries", "Bits", "Place", "Its letter of each block"}, g.Map(rows, render)),
		hint("Take one letter from each marked line in turn, in the order of their places, to read the message. " +
			"The more bits, the more a line's letters look like those of English."),
	}
}

func (p *Page) renderEquation(e job.HillEquation) g.Node {
	blocks, product, factors := "columns", "C·M^{−1}", g.Group{matrix(e.Cipher), matrix(e.PlainInverse)}
	if p.options.Rows {
		blocks, product, factors = "rows", "M^{−1}·C", g.Group{factors[1], factors[0]}
	}
	last := len(e.Blocks) - 1
	lead := widget.Prose("Blocks %s and %d of the message are the %s of $M$, and those of the ciphertext make $C$.",
		strings.ReplaceAll(spaced(e.Blocks[:last]), " ", ", "), e.Blocks[last], blocks)
	return g.Group{
		h.H3(widget.Phrase("Modulo %d", e.Modulus)),
		h.Div(h.Class("hint"), lead),
		equation(named("M≡", matrix(e.Plain)), named("C≡", matrix(e.Cipher))),
		renderPlainInverse(e),
		equation(named("K≡"+product), named("≡", factors), named("≡", matrix(e.Key))),
	}
}

// renderPlainInverse finds the inverse of the known blocks, as the cipher's part finds that of a key.
func renderPlainInverse(e job.HillEquation) g.Node {
	plain, err := hill.NewKey(e.Modulus, e.Plain)
	if err != nil {
		return widget.Problem(err)
	}
	x := plain.Inverse().Determinant()
	return g.Group{
		widget.Prose("The determinant of $M$ is $%s$. Its inverse is %d, since $%d·%[2]d=%[4]s$. "+
			"Multiply the adjugate of $M$ by that:", determinantWorking(plain), x, plain.Determinant(),
			reduction(plain.Determinant()*x, e.Modulus)),
		scaling("M", plain),
	}
}

func (p *Page) renderCandidates() g.Node {
	render := func(c job.HillCandidate) g.Node {
		key := widget.Button(writeRows(c.Key), func(ctx ui.Context) { p.adopt(ctx, c.Key) }, h.Class("quiet"))
		start := h.Code(g.El("bdi", g.Textf("%.24s", visible(c.Text))))
		return h.Tr(h.Td(key), h.Td(g.Text(signed(c.Score))), h.Td(start))
	}
	return g.Group{
		h.H3(g.Text("The best keys")),
		table("keys", []string{"Key", "Bits", "Message"}, g.Map(p.attack.found.Candidates, render)),
		hint("Bits weigh the evidence for a key, and each doubles its odds. Near 0 or below, it is no better than luck."),
	}
}
