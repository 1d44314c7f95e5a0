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

// Render implements [ui.Component].
func (p *Panel) Render() g.Node {
	limit := "Any size; it stays on this device."
	if p.limit.Size > 0 {
		cause := "will not stream to disk"
		if p.limit.Blocked {
			cause = "blocks this site from storing data"
		}
		limit = fmt.Sprintf("Up to %s here, as the browser %s. It stays on this device.", widget.Size(p.limit.Size), cause)
	}
	return h.Section(h.Class("files"),
		g.If(!p.isText, h.Div(h.Class("row"), ui.Key("pick"),
			h.H2(g.Text("Files")),
			widget.FilePicker("Choose a file", p.OnFiles, h.ID("file")),
			h.P(h.Class("hint"), g.Text("or drop one here. "+limit)))),
		g.Iff(p.op != "", p.renderTask),
		widget.Feedback("files-feedback",
			g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) }),
			g.Iff(p.result != nil, p.renderResult)))
}

func (p *Panel) renderTask() g.Node {
	name, detail := p.input.Name(), widget.Size(p.input.Size())
	if description := kinds[p.kind].description; p.isText {
		name = verbs[p.op] + " the message"
	} else if description != "" {
		detail += ", " + description
	}
	return h.Div(h.Class("task"), ui.Key("task"),
		h.Div(h.Class("row"),
			h.P(h.Strong(g.El("bdi", g.Text(name))), h.Span(h.Class("hint"), g.Text(" "+detail))),
			widget.Button("Close", func(ui.Context) { p.replace(task{}) }, h.Class("quiet"))),
		g.If(p.running == nil, p.renderChoices()),
		g.Iff(p.running != nil, p.renderProgress))
}

func (p *Panel) renderChoices() g.Node {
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
	what := " file"
	if p.isText {
		what = " message"
	}
	return g.Group{
		g.If(!p.isText, h.Div(h.Class("row"), ui.Key("operation"),
			widget.Segments("Operation", g.Map(kinds[p.kind].ops, choice)),
			g.If(p.op == job.Encrypt || p.op == job.Seal, option("As text, for e-mail", &p.armor)),
			g.If(p.op == job.Encrypt, option("Put the key inside", &p.parcel)))),
		g.If(p.op == job.Seal || p.op == job.Open, p.passphrase.render(p.op == job.Seal, p.result == nil, p.stop, p.start)),
		g.If(p.result == nil, h.Div(h.Class("row"), ui.Key("start"),
			widget.Button(verbs[p.op]+what, p.start, h.Class("primary"), g.If(p.op == job.Encrypt || p.op == job.Decrypt, ui.Focus())),
			g.If(p.op == job.Encrypt, h.P(h.Class("hint"), g.Text("With the key above. To keep it secret, seal it instead."))),
			g.If(p.op == job.Decrypt && p.kind != modes.KindParcel, h.P(h.Class("hint"), g.Text("With the key above."))))),
	}
}

func speed(bytes int64, elapsed time.Duration) string {
	return widget.Size(int64(float64(bytes)/max(elapsed, time.Millisecond).Seconds())) + "/s"
}

func (p *Panel) renderProgress() g.Node {
	done, status := p.running.Done, "Starting…"
	if done > 0 {
		status = fmt.Sprintf("%s of %s, at %s", widget.Size(done), widget.Size(p.input.Size()), speed(done, time.Since(p.started)))
	} else if p.op == job.Seal || p.op == job.Open {
		status = "Stretching the passphrase…"
	}
	return h.Div(ui.Key("progress"),
		widget.Progress("Progress", done, p.input.Size()),
		h.Div(h.Class("row"), widget.Button("Cancel", func(ui.Context) { p.stop() }, ui.Focus()), h.P(h.Class("hint"), g.Text(status))))
}

func (p *Panel) renderResult() g.Node {
	r := p.result
	return h.Div(h.Class("task"),
		g.If(r.text != "", h.Textarea(h.ID("sealed"), h.Class("armor"), h.ReadOnly(), h.Rows("6"), h.Aria("label", "Sealed text"), h.Aria("live", "off"), ui.Value(r.text))),
		h.Div(h.Class("row"), ui.Key("save"),
			widget.Button("Save "+r.name, r.save, h.Class("primary"), ui.Focus()),
			g.If(r.text != "", r.copier.Button("sealed text", r.text)),
			h.P(h.Class("hint"), g.Textf("%s, in %.1f s", widget.Size(r.blob.Size()), r.elapsed.Seconds()))),
		h.P(h.Class("note"), g.Text(r.remark)))
}
