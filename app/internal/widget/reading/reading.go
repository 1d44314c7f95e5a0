// Package reading shows how a pasted table of numbers was read, and offers the other ways.
package reading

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

// A Chooser reads a page's table again in a layout, or in whichever fits if that is empty.
type Chooser func(ui.Context, cipher.Layout)

// Skipped shows the notes on what was passed over.
func Skipped(notes []string) g.Node {
	return g.Map(notes, func(text string) g.Node { return widget.Note(text) })
}

// Note offers to undo the layout that was chosen, or else the choice that there is. Both may be empty.
func (choose Chooser) Note(chosen cipher.Layout, choice *modes.Choice) g.Node {
	switch {
	case chosen != "":
		return widget.Note("the table was read "+layoutWords[chosen]+", as you chose", choose.fix("Undo this choice", ""))
	case choice != nil:
		return widget.Note(choice.Note, choose.Fixes(choice)...)
	}
	return nil
}

// Fixes returns a button for each reading that was not taken.
func (choose Chooser) Fixes(choice *modes.Choice) (fixes []widget.Fix) {
	for _, other := range choice.Others {
		fixes = append(fixes, choose.fix("Read "+other.How, other.Layout))
	}
	return fixes
}

func (choose Chooser) fix(label string, layout cipher.Layout) widget.Fix {
	return widget.Fix{Label: label, Apply: func(ctx ui.Context) { choose(ctx, layout) }}
}
