package hill

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// typing returns the handler that keeps a text up to date with its box.
func (p *Page) typing(text *string) ui.Handler {
	return func(ctx ui.Context, e ui.Event) {
		p.noteTyping()
		p.change(ctx, func() { *text = e.Value })
	}
}

// noteTyping withdraws the offer to bring back older text, which would now overwrite newer.
func (p *Page) noteTyping() {
	p.typed[p.part] = true
	delete(p.replaced, p.part)
}

// replace is change for an edit that overwrites what the user typed, which can then be brought back.
func (p *Page) replace(ctx ui.Context, edit func()) {
	earlier := p.inputs
	p.bench.earlierMessage = ""
	p.change(ctx, edit)
	if p.restoredFrom(earlier) == p.inputs {
		return
	}
	lostAlphabet := earlier.options.Letters != "" && earlier.options.Letters != p.options.Letters
	if lostAlphabet || p.typed[p.part] && earlier.hasText(p.part) {
		p.replaced[p.part] = earlier
	}
	p.typed[p.part] = false
}

func (in inputs) hasText(shown part) bool {
	if shown == breakPart {
		return in.intercepted != "" || in.known != ""
	}
	return in.keyText != "" || in.given != ""
}

// restoredFrom returns the inputs with the options, and the texts of the part on show, as they were earlier.
func (in inputs) restoredFrom(earlier inputs) inputs {
	in.options = earlier.options
	if in.part == breakPart {
		in.intercepted = earlier.intercepted
		in.size = earlier.size
		in.known = earlier.known
		in.at = earlier.at
		return in
	}
	in.keyText = earlier.keyText
	in.source = earlier.source
	in.given = earlier.given
	in.expected = earlier.expected
	return in
}

func (p *Page) renderUndo() g.Node {
	earlier, ok := p.replaced[p.part]
	if !ok || p.restoredFrom(earlier) == p.inputs {
		return nil
	}
	undo := func(ctx ui.Context) {
		p.noteTyping()
		p.change(ctx, func() { p.inputs = p.restoredFrom(earlier) })
	}
	return widget.Button("Bring back what I typed", undo, h.Class("quiet"))
}
