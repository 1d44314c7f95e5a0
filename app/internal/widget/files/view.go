package files

import (
	"fmt"
	"time"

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
	problem := g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) })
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
	passphrase := p.passphrase.render(p.op == job.Seal, p.result == nil, p.stop, p.start)
	return g.Group{
		g.Iff(!p.isText, p.renderOperation),
		g.If(p.op == job.Seal || p.op == job.Open, passphrase),
		g.Iff(p.result == nil, p.renderStart),
	}
}

func (p *Panel) renderOperation() g.Node {
	choice := func(op job.Op) g.Node {
		label := verbs[op]
		if op == job.Seal {
			label = "Seal with a passphrase"
		}
		return widget.Radio("operation", label, op == p.op, func(ui.Context) {
			p.stop()
			p.op = op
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

func speed(bytes int64, elapsed time.Duration) string {
	return widget.Size(int64(float64(bytes)/max(elapsed, time.Millisecond).Seconds())) + "/s"
}

func (p *Panel) renderProgress() g.Node {
	done, total := p.running.Done, p.input.Size()
	status := g.Text("Starting…")
	if done > 0 {
		rate := speed(done, time.Since(p.started))
		status = widget.Phrase("%s of %s, at %s", widget.Size(done), widget.Size(total), rate)
	} else if p.op == job.Seal || p.op == job.Open {
		status = g.Text("Stretching the passphrase…")
	}
	cancel := widget.Button("Cancel", func(ui.Context) { p.stop() }, ui.Focus())
	return h.Div(ui.Key("progress"),
		widget.Progress("Progress", done, total),
		h.Div(h.Class("row"), cancel, h.P(h.Class("hint"), status)))
}

func (p *Panel) renderResult() g.Node {
	r := p.result
	sealed := h.Textarea(h.ID("sealed"), h.Class("armor"), h.ReadOnly(), h.Rows("6"), widget.Untranslated(),
		h.Aria("label", "Sealed text"), h.Aria("live", "off"), ui.Value(r.text))
	cost := widget.Phrase("%s, in %.1f s", widget.Size(r.blob.Size()), r.elapsed.Seconds())
	actions := h.Div(h.Class("row"), ui.Key("save"),
		widget.Button("Save ", r.save, widget.Literal(r.name), h.Class("primary"), ui.Focus()),
		g.If(r.text != "", r.copier.Button("sealed text", r.text)),
		h.P(h.Class("hint"), cost))
	remark := h.P(g.Text(r.remark), g.If(r.key != "", widget.Literal(r.key)))
	return h.Div(h.Class("task"), g.If(r.text != "", sealed), actions, h.Div(h.Class("note"), remark))
}
