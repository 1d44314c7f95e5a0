package workbench

import (
	"errors"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// A box is the state of the Message or Ciphertext box, apart from its content.
type box struct{ copier widget.Copier }

var sideLabels = [2]string{"Message", "Ciphertext"}

var describers = [2]string{"message-feedback", "ciphertext-caution ciphertext-feedback"}

func (s side) id() string { return strings.ToLower(sideLabels[s]) }

func (p *Page) placeholder(s side) string {
	switch {
	case s == ciphertext:
		return "The ciphertext appears here. Paste one to decrypt it."
	case p.mode == modes.Symbols && p.key.key != nil:
		q := p.key.field.Order()
		return fmt.Sprintf("Type numbers from 0 to %d, in blocks of %d.", q-1, q)
	}
	return "Type a message to encrypt it."
}

func (p *Page) renderBox(s side) g.Node {
	c := p.content(s)
	copyable := ""
	if c.editable() {
		copyable = string(c.data)
	}
	label := h.Label(h.For(s.id()), g.Text(sideLabels[s]))
	var progress g.Node
	if s != p.source && p.job != nil {
		progress = widget.Progress("Working", p.job.Done, p.given.size())
	}
	return h.Div(h.Class("box "+s.id()),
		h.Div(h.Class("heading"), label, p.boxes[s].copier.Button(s.id(), copyable)),
		g.If(s == ciphertext, widget.Feedback("ciphertext-caution", p.renderCaution(copyable))),
		p.renderText(s, c),
		progress,
		p.renderFeedback(s, c))
}

// failed reports whether a side holds what could not be encrypted or decrypted.
func (p *Page) failed(s side) bool { return s == p.source && p.err != nil }

func (p *Page) renderText(s side, c content) g.Node {
	typed := func(ctx ui.Context, e ui.Event) {
		if len(e.Files) > 0 {
			p.enter(ctx, s, blobContent(e.Files[0], []byte(e.Value)))
			return
		}
		p.enter(ctx, s, textContent(e.Value))
	}
	// Armor is shown without wrapping, unless a mail program has joined its lines with spaces.
	inLines := s == ciphertext && strings.HasPrefix(c.text, "-----BEGIN") && !strings.Contains(c.text, "----- ")
	return h.Textarea(h.ID(s.id()), widget.Verbatim(), g.Attr("dir", "auto"), h.Placeholder(p.placeholder(s)),
		h.Aria("describedby", describers[s]),
		g.If(inLines, h.Class("armor")),
		g.If(p.failed(s), h.Aria("invalid", "true")),
		g.If(!c.editable(), h.ReadOnly()),
		ui.Value(c.text), ui.MaxText(maxBox), ui.On("input", typed))
}

func (p *Page) renderFeedback(s side, c content) g.Node {
	return widget.Feedback(s.id()+"-feedback",
		g.Iff(p.failed(s) && !p.holdsSealed(), p.renderProblem),
		g.If(s != p.source && !c.empty(), announce(s, c)),
		g.Iff(s == message, p.renderNotes),
		g.Iff(s == p.source, p.renderLayout),
		p.renderForm(s, c))
}

func (p *Page) renderProblem() g.Node { return widget.Problem(p.err, p.fixes()...) }

// announce tells a screen reader of a result. It does not change with each keystroke
// in the message, and reads out the start of one that was decrypted.
func announce(s side, c content) g.Node {
	if s == ciphertext {
		return widget.Unseen("The ciphertext is ready.")
	}
	return h.Span(h.Class("unseen"), widget.Phrase("Decrypted: %.200s", c.text))
}

func (p *Page) renderNotes() g.Node {
	var fixes []widget.Fix
	if p.report.Swapped != nil {
		fixes = append(fixes, p.useKey("Swap t and r", p.report.Swapped))
	} else if p.source == message && p.mode == modes.Text {
		fixes = append(fixes, p.useMode(modes.Bytes))
	}
	return g.Map(p.report.Notes, func(text string) g.Node { return widget.Note(text, fixes...) })
}

// renderForm says when a box does not show its data exactly.
func (p *Page) renderForm(s side, c content) g.Node {
	name := s.id() + ".txt"
	if s == message && p.report.Name != "" {
		name = p.report.Name
	} else if c.form == binary {
		name = s.id() + ".bin"
	}
	download := widget.Fix{Label: "Download " + s.id(), Apply: func(ctx ui.Context) { ctx.Save(c.asBlob(ctx), name) }}
	empty := widget.Fix{Label: "Clear " + s.id(), Apply: func(ctx ui.Context) {
		p.keepForUndo()
		p.enter(ctx, s, content{})
	}}
	switch c.form {
	case returns:
		const note = "this has carriage returns, which a text box shows as line ends; a download keeps them"
		return widget.Note(note, download)
	case binary:
		return widget.Note("this is not text; download it to get the exact bytes", download, empty)
	case overlong:
		note := "this is " + widget.Size(c.size()) + ", too long to edit here, so the box shows only the beginning"
		return widget.Note(note, download, empty)
	case whole:
	}
	return nil
}

func (p *Page) useKey(label string, k *cipher.Key) widget.Fix {
	return widget.Fix{Label: label, Apply: func(ctx ui.Context) { p.key.changed(ctx, k.String()) }}
}

func (p *Page) useMode(m modes.Mode) widget.Fix {
	apply := func(ctx ui.Context) { p.change(ctx, func() { p.mode = m }) }
	return widget.Fix{Label: fmt.Sprintf("Use %s mode", m), Apply: apply}
}

// useField offers the present key in GF(q), as nearly as that allows.
func (p *Page) useField(q int) widget.Fix {
	apply := func(ctx ui.Context) { p.key.setOrder(ctx, q) }
	return widget.Fix{Label: "Use ", Value: fmt.Sprintf("GF(%d)", q), Apply: apply}
}

// fixes returns the buttons that may mend p.err.
func (p *Page) fixes() (fixes []widget.Fix) {
	if e, ok := errors.AsType[*cipher.CharError](p.err); ok {
		if e.Fits != 0 {
			fixes = append(fixes, p.useField(e.Fits))
		}
		upper := strings.ToUpper(p.given.text)
		if p.given.editable() && p.alphabet != "" && strings.Trim(upper, p.alphabet) == "" {
			apply := func(ctx ui.Context) { p.enter(ctx, message, textContent(upper)) }
			fixes = append(fixes, widget.Fix{Label: "Use capitals", Apply: apply})
		}
		return append(fixes, p.useMode(modes.Bytes))
	}
	if e, ok := errors.AsType[*modes.LayoutError](p.err); ok {
		fixes = p.chooser().Fixes(e.Choice)
	}
	if e, ok := errors.AsType[*modes.WrongModeError](p.err); ok {
		return append(fixes, p.useMode(e.Want))
	}
	if p.holdsSealed() {
		return []widget.Fix{{Label: "Open with a passphrase", Apply: p.openSealed}}
	}
	if p.given.form == overlong && p.source == message && p.mode != modes.Bytes {
		fixes = append(fixes, p.useMode(modes.Bytes))
	}
	if p.report.Swapped != nil {
		fixes = append(fixes, p.useKey("Swap t and r", p.report.Swapped))
	}
	if errors.Is(p.err, cipher.ErrWrongKey) {
		if k := parcelKey(p.given); k != nil {
			fixes = append(fixes, p.useKey("Use the parcel's key", k))
		}
	}
	if q := len([]rune(p.alphabet)); p.mode == modes.Text && q >= 4 && q != p.key.field.Order() {
		if _, _, ok := field.PrimePower(q); ok {
			fixes = append(fixes, p.useField(q))
		}
	}
	return fixes
}
