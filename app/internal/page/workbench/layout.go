package workbench

import (
	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget/reading"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// readsNumbers reports whether the side that was given is read as a list of numbers.
func (p *Page) readsNumbers() bool {
	return p.mode == modes.Symbols || p.mode == modes.Text && p.source == ciphertext
}

// renderLayout says what was skipped in a table, and offers the other ways to read it.
func (p *Page) renderLayout() g.Node {
	choice := p.report.Choice
	if p.err != nil { // the error has the buttons
		choice = nil
	}
	return g.Group{reading.Skipped(p.report.Skipped), g.If(p.readsNumbers(), p.chooser().Note(p.layout, choice))}
}

func (p *Page) chooser() reading.Chooser {
	return func(ctx ui.Context, layout cipher.Layout) { p.change(ctx, func() { p.layout = layout }) }
}
