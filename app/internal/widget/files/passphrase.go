package files

import (
	"errors"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/sealed/advice"
)

// A Passphrase is the state of the box for one. A slip in a new passphrase would lose the
// file, so that is shown or, if the user hides it, typed twice.
type Passphrase struct {
	// New is set if the passphrase is being chosen, and not recalled.
	New bool

	text, again string
	generated   string // the last that Generate gave
	toggled     bool
	generating  *job.Job
	err         error // from generating
	copier      widget.Copier
}

// Text returns the passphrase, or says what the user has yet to do.
func (p *Passphrase) Text() (string, error) {
	switch {
	case p.generating != nil:
		return "", errors.New("the passphrase is still being generated")
	case p.text == "" && p.New:
		return "", errors.New("type a passphrase, or generate one")
	case p.text == "":
		return "", errors.New("type the passphrase")
	case p.twice() && p.again == "":
		return "", errors.New("type the passphrase again, or show it")
	case p.twice() && p.again != p.text:
		return "", errors.New("the two passphrases differ")
	}
	return p.text, nil
}

// Generated returns the passphrase if Generate gave it, so that the user cannot know it by heart, or else "".
func (p *Passphrase) Generated() string {
	if p.text != p.generated {
		return ""
	}
	return p.text
}

// Copied reports whether the reminder's button has put text on the clipboard.
func (p *Passphrase) Copied(text string) bool { return p.copier.Copied(text) }

// Clear forgets the passphrase.
func (p *Passphrase) Clear() {
	p.generating.Cancel()
	*p = Passphrase{New: p.New}
}

func (p *Passphrase) shown() bool { return p.New != p.toggled }

func (p *Passphrase) twice() bool { return p.New && !p.shown() }

// Set replaces the passphrase.
func (p *Passphrase) Set(text string) {
	p.generating.Cancel()
	p.generating = nil
	p.err = nil
	p.text = text
}

func (p *Passphrase) generate(ctx ui.Context, changed func()) {
	p.generating.Cancel()
	p.generating = job.Make(ctx, job.NewPassphrase, func(_ ui.Context, words string, r job.Result) {
		p.generating = nil
		p.err = r.Err
		if r.Err == nil {
			p.text = words
			p.generated = words
			p.toggled = false // it has to be seen to be kept
			changed()
		}
	})
}

// Render calls changed after an edit, and submit for the Enter key.
func (p *Passphrase) Render(focus bool, changed func(), submit func(ui.Context)) g.Node {
	enter := ui.OnKeys(func(ctx ui.Context, _ ui.Event) { submit(ctx) }, "Enter")
	edits := func(set func(string)) g.Node {
		return ui.On("input", func(_ ui.Context, e ui.Event) {
			set(strings.NewReplacer("\r", "", "\n", "").Replace(e.Value))
			changed()
		})
	}
	box := g.Group{
		h.ID("passphrase"), widget.Verbatim(), ui.Value(p.text), edits(p.Set), enter, g.If(focus, ui.Focus()),
		h.Aria("describedby", "passphrase-feedback"),
	}
	again := h.Input(h.ID("passphrase-again"), h.Type("password"), widget.Verbatim(), ui.Value(p.again), enter,
		h.Aria("label", "The same again"), h.Placeholder("The same again"), edits(func(text string) { p.again = text }))
	return h.Div(h.Class("passphrase"), ui.Key("passphrase"),
		p.renderHeading(changed),
		h.Div(h.Class("entries"), p.renderBox(box), g.If(p.twice(), again)),
		widget.Feedback("passphrase-feedback", p.renderAdvice()))
}

func (p *Passphrase) renderHeading(changed func()) g.Node {
	return h.Div(h.Class("row"),
		h.Label(h.For("passphrase"), g.Text("Passphrase")),
		widget.Checkbox("Show", p.shown(), func(ui.Context, bool) { p.toggled = !p.toggled }),
		g.If(p.New, widget.Button("Generate", func(ctx ui.Context) { p.generate(ctx, changed) })))
}

// renderBox shows a passphrase in a box that wraps, so that a phone has all of its words in view.
func (p *Passphrase) renderBox(attributes g.Node) g.Node {
	switch {
	case !p.shown():
		return h.Input(h.Type("password"), attributes)
	case p.New:
		return h.Textarea(h.Rows("2"), attributes, h.Placeholder("Generate a passphrase, or type several words"))
	}
	return h.Textarea(h.Rows("2"), attributes)
}

func (p *Passphrase) renderAdvice() g.Node {
	switch {
	case p.err != nil:
		return widget.Problem(p.err)
	case p.generating != nil:
		return hint("Choosing words…")
	case p.New && p.text != "" && advice.Weak(p.text):
		return h.P(h.Class("hint failed"), g.Text("Easy to guess. Add words, or generate one."))
	case p.text != strings.TrimSpace(p.text):
		return hint("The space at its start or end counts as part of it.")
	}
	return nil
}

// RenderReminder stands beside a result, since that is of no use without the passphrase.
func (p *Passphrase) RenderReminder() g.Node {
	const weak = "This passphrase is easy to guess, so it protects little."
	return h.Div(h.Class("reminder"),
		g.If(advice.Weak(p.text), h.P(h.Class("failed"), g.Text(weak))),
		h.P(g.Text("Keep the passphrase: nothing else opens it. Send it separately, or say it in a call.")),
		h.Div(h.Class("row"),
			g.If(p.shown(), h.Code(widget.Untranslated(), g.Text(p.text))),
			p.copier.LabelledButton("Copy passphrase", p.text)))
}
