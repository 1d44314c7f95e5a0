package seal

import (
	"bytes"
	"cmp"
	"path"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed/advice"
)

// maxShown is the longest result that is shown as well as saved. It has room for the longest note, armored.
const maxShown = maxNote * 3 / 2

// A result is what was locked or unlocked.
type result struct {
	blob   ui.Blob
	name   string
	text   string // all of it, if it is shown
	words  string // the passphrase that locked it, if that was generated
	notes  []string
	locked bool
	saved  bool
	copier widget.Copier
}

func (r *result) taken() bool { return r.saved || r.copier.Copied(r.text) }

// unkept reports whether the result would have to be made again. An unlocked text that has been read need not be.
func (r *result) unkept() bool { return !r.taken() && (r.locked || r.text == "") }

// loadResult names a job's output, and reads it if it is a text to show. It calls done on the UI goroutine.
func loadResult(ctx ui.Context, spec job.Spec, in input, out job.Result, done func(*result)) {
	r := &result{blob: out.Output, locked: spec.Op == job.Seal, notes: out.Report.Notes}
	mayShow := spec.Container.Armor || !r.locked && out.Report.Name == ""
	finish := func(text []byte) {
		if utf8.Valid(text) && !bytes.ContainsFunc(text, modes.Unprintable) {
			r.text = string(text)
		}
		r.name = lockedName(in, spec.Container.Armor)
		if !r.locked {
			r.name = cmp.Or(out.Report.Name, unlockedName(in, r.text != ""))
		}
		done(r)
	}
	if !mayShow || r.blob.Size() > maxShown {
		finish(nil)
		return
	}
	// If the text cannot be read it is not shown, and Save still works.
	r.blob.Read(0, maxShown, func(text []byte, _ error) { ctx.Dispatch(func(ui.Context) { finish(text) }) })
}

func lockedName(in input, armored bool) string {
	if armored {
		return cmp.Or(in.name, "note") + ".age.txt"
	}
	return in.name + ".age"
}

// unlockedName is for contents that were sealed with no name.
func unlockedName(in input, isText bool) string {
	name := cmp.Or(advice.OpenedName(in.name), "unlocked")
	if isText && path.Ext(name) == "" {
		return name + ".txt"
	}
	return name
}

func (r *result) save(ctx ui.Context) {
	r.saved = true
	ctx.Save(r.blob, r.name)
}

func (p *Page) renderResult() g.Node {
	r := p.result
	verdict, label := "Unlocked", "Unlocked text"
	if r.locked {
		verdict = "Locked"
		label = "Locked text"
	}
	text := h.Textarea(h.ID("result"), h.ReadOnly(), widget.Verbatim(), g.Attr("dir", "auto"),
		h.Aria("label", label), g.If(r.locked, h.Class("armor")), ui.Value(r.text))
	actions := h.Div(h.Class("row"),
		widget.Button("Save ", r.save, widget.Literal(r.name), h.Class("primary"), ui.Focus()),
		g.If(r.text != "", r.copier.LabelledButton("Copy text", r.text)))
	heading := h.Div(h.Class("row"),
		h.H2(g.Text(verdict)),
		h.Span(h.Class("hint"), widget.Literal(widget.Size(r.blob.Size()))))
	return h.Section(h.Class("stack"), ui.Key("result"), ui.Top(),
		heading,
		g.If(r.text != "", text),
		actions,
		g.Map(r.notes, func(note string) g.Node { return widget.Note(note) }),
		g.Iff(r.locked, p.renderAfterLocking),
		h.Div(h.Class("row"),
			widget.Button("Back", func(ui.Context) { p.stop() }),
			widget.Button("Clear everything", p.askToClear, h.Class("quiet"))))
}

// renderAfterLocking says what the reader will need.
func (p *Page) renderAfterLocking() g.Node {
	secret := hint("Only the secret key file for one of those public keys unlocks it.")
	if !p.forKeys {
		secret = p.chosen.RenderReminder()
	}
	if p.plain {
		return g.Group{secret, hint("It opens on this page, or with any age program.")}
	}
	again := func(ctx ui.Context) {
		p.plain = true
		p.start(ctx)
	}
	return g.Group{secret, h.Div(h.Class("note"),
		h.P(prose(p.notByAge()+" It opens on this page, or with "+command+".")),
		widget.Button("Lock it again for plain age", again))}
}

// notByAge says what the default means for someone who has only age.
func (p *Page) notByAge() string {
	if p.input().isText() {
		return "The age program alone will not give the note back."
	}
	return "The age program alone will not give the file back."
}
