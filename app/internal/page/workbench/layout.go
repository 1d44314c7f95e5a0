package workbench

import (
	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// layoutWords say what each layout does, to follow "Read".
var layoutWords = map[cipher.Layout]string{
	cipher.LayoutRows:       "by rows",
	cipher.LayoutColumns:    "by columns",
	cipher.LayoutAll:        "every number, by rows",
	cipher.LayoutAllColumns: "every number, by columns",
}

// readsNumbers reports whether the side that was given is read as a list of numbers.
func (p *Page) readsNumbers() bool {
	return p.mode == modes.Symbols || p.mode == modes.Text && p.source == ciphertext
}

// renderLayout says what was skipped in a table, and offers the other ways to read it.
func (p *Page) renderLayout() g.Node {
	var choice g.Node
	switch {
	case !p.readsNumbers():
	case p.layout != "":
		choice = widget.Note("read "+layoutWords[p.layout]+", as you chose", p.useLayout("Undo this choice", ""))
	case p.report.Choice != nil && p.err == nil:
		choice = widget.Note(p.report.Choice.Note, p.useLayouts(p.report.Choice)...)
	}
	return g.Group{g.Map(p.report.Skipped, func(text string) g.Node { return widget.Note(text) }), choice}
}

func (p *Page) useLayouts(c *modes.Choice) (fixes []widget.Fix) {
	for _, other := range c.Others {
		fixes = append(fixes, p.useLayout("Read "+other.How, other.Layout))
	}
	return fixes
}

func (p *Page) useLayout(label string, layout cipher.Layout) widget.Fix {
	return widget.Fix{Label: label, Apply: func(ctx ui.Context) { p.change(ctx, func() { p.layout = layout }) }}
}
