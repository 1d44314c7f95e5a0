// Package hill is the page at /hill/, which runs the Hill cipher, breaks it, and sets exercises on it.
package hill

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// Path is the page's address, relative to the site's root.
const Path = "hill/"

// A part is one of the three things that the page shows. Its value stands in links.
type part string

const (
	cipherPart part = "cipher"
	breakPart  part = "break"
	sheetPart  part = "worksheet"
)

var partLabels = map[part]string{cipherPart: "Cipher", breakPart: "Attacks", sheetPart: "Worksheet"}

// inputs are all that the user has typed or chosen. Everything else on the page follows from them.
type inputs struct {
	part    part
	options hill.Options

	keyText  string
	source   side   // the box that was typed in last
	given    string // what that box holds
	expected string // an answer to compare the other box with

	intercepted     string // the ciphertext to break
	size, known, at string

	sheetNumber, sheetSize int
}

// Page is the page.
type Page struct {
	inputs

	// typed has the parts that hold text of the user's own. For a part in which an example, a link or a button took
	// the place of such text, replaced has the inputs from before.
	typed    map[part]bool
	replaced map[part]inputs

	moreOptions bool
	exampleText string // the ciphertext of the last example of an attack

	bench  bench
	attack attack
	sheet  sheet
	share  share
}

// New returns the page, with an example in it.
func New() *Page {
	p := &Page{inputs: inputs{part: cipherPart, keyText: "GYBNQKURP", given: "ATTACKATDAWN"}}
	p.typed = map[part]bool{}
	p.replaced = map[part]inputs{}
	p.sheetNumber = 1
	p.sheetSize = 2
	p.compute()
	return p
}

// change applies an edit to the inputs, and brings all that follows from them up to date.
func (p *Page) change(ctx ui.Context, edit func()) {
	before := p.inputs
	edit()
	p.compute()
	if p.question() != before.question() {
		p.attack.stop()
	}
	if p.part == breakPart && p.attack.idle() && p.intercepted != "" {
		p.startAttack(ctx)
	}
}

// compute does all that needs no worker.
func (p *Page) compute() {
	p.computeBench()
	p.computeSheet()
	p.computeLink()
}

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	choice := func(chosen part) g.Node {
		choose := func(ctx ui.Context) { p.change(ctx, func() { p.part = chosen }) }
		return widget.Radio("hill-part", partLabels[chosen], p.part == chosen, choose)
	}
	intro := h.Div(h.Class("intro"),
		h.H1(g.Text("The Hill cipher")),
		widget.Segments("Part", g.Map([]part{cipherPart, breakPart, sheetPart}, choice)))
	content := map[part]func() g.Node{cipherPart: p.renderCipher, breakPart: p.renderBreak, sheetPart: p.renderSheet}
	return h.Div(h.Class("hill-page"),
		h.Div(intro, widget.Feedback("link-feedback", problem(p.share.openErr))),
		h.Div(h.Class("part-on-show"), ui.Key(string(p.part)), content[p.part]()),
		g.Iff(p.part == sheetPart, p.renderPrinted))
}

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

// problem shows an error, if there is one.
func problem(err error, fixes ...widget.Fix) g.Node {
	if err == nil {
		return nil
	}
	return widget.Problem(err, fixes...)
}

func invalidIf(wrong bool) g.Node { return g.If(wrong, h.Aria("invalid", "true")) }
