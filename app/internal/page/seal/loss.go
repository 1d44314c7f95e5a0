package seal

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// AtRisk implements [ui.Guardian].
func (p *Page) AtRisk() bool {
	unkeptResult := p.result != nil && p.result.unkept()
	return p.Busy() || p.pair.unsaved() || unkeptResult || p.noteAtRisk() || p.wordsAtRisk()
}

func (p *Page) wordsAtRisk() bool {
	list := p.unkeptWords()
	return len(list) > 0 && !p.owedCopier.Copied(strings.Join(list, "\n"))
}

// noteAtRisk reports whether the note is the user's own writing, of which they have no locked copy.
func (p *Page) noteAtRisk() bool {
	kept := p.noted.kept || p.given == nil && p.result != nil && p.result.taken()
	return !kept && !p.noted.unlocking() && strings.TrimSpace(p.note) != ""
}

// unkeptWords lists the generated passphrases that the user has not copied, although they have
// saved or copied something that only those open.
func (p *Page) unkeptWords() []string {
	list := slices.Clone(p.owed)
	if r := p.result; r != nil && r.taken() && r.words != "" && !slices.Contains(list, r.words) {
		list = append(list, r.words)
	}
	return slices.DeleteFunc(list, func(words string) bool { return p.known[words] || p.chosen.Copied(words) })
}

// noteKnown records that the user has a passphrase somewhere other than on this page.
func (p *Page) noteKnown(words string) {
	if p.known == nil {
		p.known = map[string]bool{}
	}
	p.known[words] = true
}

// settle remembers what the user has done with a result that is about to be dropped.
func (p *Page) settle() {
	if p.chosen.Copied(p.result.words) {
		p.noteKnown(p.result.words)
	}
	p.owed = p.unkeptWords()
	if p.result.taken() {
		p.input().kept = true
	}
}

func (p *Page) askToClear(ctx ui.Context) {
	if len(p.unkeptWords()) == 0 {
		p.clear(ctx)
		return
	}
	p.asking = true
}

// renderQuestion stands in place of the result, until the user says whether to clear it.
func (p *Page) renderQuestion() g.Node {
	const warning = "Copy it or write it down. Without it, what you locked can never be opened."
	words := strings.Join(p.unkeptWords(), "\n")
	return h.Section(h.Class("stack"), ui.Key("question"),
		h.H2(g.Text("Have you kept the passphrase?")),
		h.Div(h.Class("reminder"), h.Role("alert"),
			h.P(g.Text(warning)),
			h.Div(h.Class("row"),
				h.Code(widget.Untranslated(), g.Text(words)),
				p.owedCopier.LabelledButton("Copy passphrase", words))),
		h.Div(h.Class("row"),
			widget.Button("Back", p.stopAsking, h.Class("primary"), ui.Focus(), ui.Once()),
			widget.Button("I have kept it: clear everything", p.clear, ui.Once())))
}

func (p *Page) stopAsking(ui.Context) {
	if !p.wordsAtRisk() {
		for _, words := range p.unkeptWords() {
			p.noteKnown(words)
		}
	}
	p.asking = false
}

// renderOwed leads back to a passphrase that is still needed, once the box for one no longer has it.
func (p *Page) renderOwed() g.Node {
	elsewhere := func(words string) bool { return words != p.chosen.Generated() }
	if !slices.ContainsFunc(p.unkeptWords(), elsewhere) {
		return nil
	}
	show := widget.Fix{Label: "Show it", Apply: func(ui.Context) { p.asking = true }}
	return widget.Note("you have not copied an earlier passphrase", show)
}
