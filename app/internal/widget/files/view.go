package files

import (
	"errors"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// kinds says how to describe each kind of input, and what to offer for it, the
// likeliest first.
var kinds = map[modes.Kind]struct {
	description string
	ops         []job.Op
}{
	modes.KindPlain:     {"", []job.Op{job.Encrypt, job.Seal, job.Decrypt}},
	modes.KindSymbols:   {"", []job.Op{job.Encrypt, job.Seal, job.Decrypt}},
	modes.KindContainer: {"a container, which needs its key", []job.Op{job.Decrypt, job.Encrypt, job.Seal}},
	modes.KindParcel:    {"a parcel, which holds its key", []job.Op{job.Decrypt, job.Encrypt, job.Seal}},
	modes.KindSealed:    {"a sealed file", []job.Op{job.Open, job.Encrypt, job.Seal}},
}

var verbs = map[job.Op]string{job.Encrypt: "Encrypt", job.Decrypt: "Decrypt", job.Seal: "Seal", job.Open: "Open"}

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

// Render implements [ui.Component].
func (p *Panel) Render() g.Node {
	problem := g.Iff(p.err != nil, func() g.Node { return p.renderProblem(p.err) })
	return h.Section(h.Class("files"),
		g.Iff(!p.isText, p.renderPicker),
		g.Iff(p.op != "", p.renderTask),
		widget.Feedback("files-feedback", problem, g.Iff(p.result != nil, p.renderResult)))
}

func (p *Panel) renderPicker() g.Node {
	limit := "Any size; it stays on this device."
	if p.limit.Size > 0 {
		cause := "will not stream to disk"
		if p.limit.Blocked {
			cause = "blocks this site from storing data"
		}
		size := widget.Size(p.limit.Size)
		limit = fmt.Sprintf("Up to %s here, as the browser %s. It stays on this device.", size, cause)
	}
	return h.Div(h.Class("row"), ui.Key("pick"),
		h.H2(g.Text("Files")),
		widget.FilePicker("Choose a file", p.OnFiles, h.ID("file")),
		hint("or drop one here. "+limit))
}

func (p *Panel) renderTask() g.Node {
	closer := widget.Button("Close", func(ui.Context) { p.replace(task{}) }, h.Class("quiet"))
	return h.Div(h.Class("task"), ui.Key("task"),
		h.Div(h.Class("row"), p.renderInput(), closer),
		g.Iff(p.running == nil, p.renderChoices),
		g.Iff(p.running != nil, p.renderProgress))
}

// renderInput names the input, and says how large it is and what it seems to be.
func (p *Panel) renderInput() g.Node {
	name := g.El("bdi", widget.Untranslated(), g.Text(p.input.Name()))
	detail := " " + widget.Size(p.input.Size())
	description := kinds[p.kind].description
	if p.isText {
		name = g.Text(verbs[p.op] + " the message")
	} else if description != "" {
		detail += ", " + description
	}
	return h.P(h.Strong(name), h.Span(h.Class("hint"), g.Text(detail)))
}

func (p *Panel) renderChoices() g.Node {
	operation := g.Iff(!p.isText, p.renderOperation)
	switch {
	case p.op == job.Open && p.unopenable != nil:
		return g.Group{operation, h.Div(h.Role("alert"), p.renderProblem(p.unopenable))}
	case p.result != nil:
		return operation
	case p.op == job.Seal || p.op == job.Open:
		return g.Group{operation, p.passphrase.Render(true, p.stop, p.start), p.renderStart()}
	}
	return g.Group{operation, p.renderStart()}
}

func (p *Panel) renderOperation() g.Node {
	choice := func(op job.Op) g.Node {
		label := verbs[op]
		if op == job.Seal {
			label = "Seal with a passphrase"
		}
		return widget.Radio("operation", label, op == p.op, func(ui.Context) {
			p.stop()
			p.choose(op)
		})
	}
	option := func(label string, value *bool) g.Node {
		return widget.Checkbox(label, *value, func(_ ui.Context, on bool) {
			p.stop()
			*value = on
		})
	}
	return h.Div(h.Class("row"), ui.Key("operation"),
		widget.Segments("Operation", g.Map(kinds[p.kind].ops, choice)),
		g.If(p.op == job.Encrypt || p.op == job.Seal, option("As text, for e-mail", &p.armor)),
		g.If(p.op == job.Encrypt, option("Put the key inside", &p.parcel)))
}

func (p *Panel) renderStart() g.Node {
	what := " file"
	if p.isText {
		what = " message"
	}
	// To seal or to open, the focus goes to the passphrase instead.
	focus := g.If(p.op == job.Encrypt || p.op == job.Decrypt, ui.Focus())
	return h.Div(h.Class("row"), ui.Key("start"),
		widget.Button(verbs[p.op]+what, p.start, h.Class("primary"), focus),
		g.If(p.op == job.Encrypt, hint("With the key above. To keep it secret, seal it instead.")),
		g.If(p.op == job.Decrypt && p.kind != modes.KindParcel, hint("With the key above.")))
}

func (p *Panel) renderProgress() g.Node {
	waiting := "Starting…"
	if p.op == job.Seal || p.op == job.Open {
		waiting = "Stretching the passphrase…"
	}
	return Progress(p.running.Done, p.input.Size(), p.started, waiting, func(ui.Context) { p.stop() })
}

// renderProblem offers the page for sealing, where that can do better.
func (p *Panel) renderProblem(err error) g.Node {
	offer := func(label string, e ui.Event) g.Node {
		return widget.Problem(err, widget.Fix{Label: label, Apply: func(ctx ui.Context) {
			p.err = nil
			p.HandOver(ctx, e)
		}})
	}
	switch {
	case p.HandOver == nil:
	case errors.Is(err, errSeveral):
		return offer("Lock them as one zip", p.several)
	case errors.Is(err, errForKey) || errors.Is(err, errCostly):
		return offer("Unlock it on the Seal page", ui.Event{Files: []ui.Blob{p.input}})
	}
	return widget.Problem(err)
}

func (p *Panel) renderResult() g.Node {
	r := p.result
	sealed := h.Textarea(h.ID("sealed"), h.Class("armor"), h.ReadOnly(), h.Rows("4"), widget.Untranslated(),
		h.Aria("label", "Sealed text"), h.Aria("live", "off"), ui.Value(r.text))
	cost := widget.Phrase("%s, in %.1f s", widget.Size(r.blob.Size()), r.elapsed.Seconds())
	actions := h.Div(h.Class("row"), ui.Key("save"),
		widget.Button("Save ", r.save, widget.Literal(r.name), h.Class("primary"), ui.Focus()),
		g.If(r.text != "", r.copier.LabelledButton("Copy sealed text", r.text)),
		h.P(h.Class("hint"), cost))
	remark := h.P(g.Text(r.remark), g.If(r.key != "", widget.Literal(r.key)))
	return h.Div(h.Class("task"), g.If(r.text != "", sealed), actions, h.Div(h.Class("note"), remark),
		g.Iff(p.op == job.Seal, p.passphrase.RenderReminder))
}
