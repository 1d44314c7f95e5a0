package seal

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/files"
)

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	body := p.renderForm
	status := ""
	if p.result != nil {
		body = p.renderResult
		status = "The result is ready."
	} else if p.input().unlocking() {
		status = "This is locked, and can be unlocked here."
	}
	problem := g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) })
	return h.Div(h.Class("seal stack"), ui.PageFiles(p.onGiven),
		h.H1(g.Text("Lock or unlock a note or files")),
		body(),
		widget.Feedback("seal-feedback", problem, g.If(status != "", widget.Unseen(status))))
}

func (p *Page) renderForm() g.Node {
	source := p.renderNote
	if p.given != nil {
		source = p.renderGiven
	}
	rest := p.renderLocking
	if p.running != nil {
		rest = p.renderProgress
	} else if p.input().unlocking() {
		rest = p.renderUnlocking
	}
	return h.Div(h.Class("stack"), ui.Key("form"), source(), p.renderPickers(), rest())
}

func (p *Page) renderNote() g.Node {
	return h.Textarea(h.ID("note"), h.Aria("label", "Note"), widget.Verbatim(), g.Attr("dir", "auto"),
		h.Placeholder("Type a note to lock, or paste a locked one. It stays on this device."),
		g.If(p.noted.unlocking(), h.Class("armor")),
		ui.Value(p.note), ui.MaxText(maxNote), ui.On("input", p.onNote))
}

func (p *Page) renderGiven() g.Node {
	in := p.given
	name := g.El("bdi", widget.Untranslated(), g.Text(in.name))
	if in.isText() {
		name = g.Text("Pasted text")
	}
	size := widget.Size(in.blob.Size())
	detail := widget.Literal(size)
	switch {
	case in.count == 1:
		detail = widget.Phrase("%s in one file, as a zip", size)
	case in.manifest != "":
		detail = widget.Phrase("%s in %d files, as one zip", size, in.count)
	case in.sealed:
		detail = widget.Phrase("%s, locked", size)
	}
	return h.Div(h.Class("given"), ui.Key("given"),
		h.P(h.Strong(name), h.Span(h.Class("hint"), detail)),
		widget.Button("Remove", func(ui.Context) { p.give(nil) }, h.Class("quiet")))
}

func (p *Page) renderPickers() g.Node {
	dropping := g.Text("or drop them")
	if p.limit.Size > 0 {
		dropping = widget.Phrase("up to %s here", widget.Size(p.limit.Size))
	}
	return h.Div(h.Class("row pickers"), ui.Key("pickers"),
		widget.FilePicker("Choose files", p.onGiven, h.ID("file"), h.Multiple()),
		widget.FolderPicker("Choose a folder", p.onFolder, h.ID("folder")),
		h.P(h.Class("hint"), dropping))
}

func (p *Page) renderLocking() g.Node {
	in := p.input()
	choice := func(label string, forKeys bool) g.Node {
		return widget.Radio("lock", label, p.forKeys == forKeys, func(ui.Context) {
			p.stop()
			p.forKeys = forKeys
		})
	}
	ways := widget.Segments("Lock with", g.Group{choice("A passphrase", false), choice("Public keys", true)})
	secret := p.chosen.Render(false, p.stop, p.start)
	if p.forKeys {
		secret = p.renderRecipients()
	}
	option := func(label string, value *bool) g.Node {
		return widget.Checkbox(label, *value, func(_ ui.Context, on bool) { *value = on })
	}
	const bare = "this is the workbench's ciphertext, which has no passphrase; the workbench decrypts it"
	return h.Div(h.Class("stack secret"), ui.Key("locking"),
		g.If(in.bareCipher, widget.Note(bare)),
		h.Div(h.Class("row"), ui.Key("ways"), h.Span(h.Aria("hidden", "true"), g.Text("Lock with")), ways),
		secret,
		h.Div(h.Class("row options"),
			option("The recipient has only the age program", &p.plain),
			g.If(!in.isText(), option("As text, for e-mail", &p.armor))),
		p.renderStart("Lock", g.If(in.sealed, p.renderTurn("Unlock it instead"))))
}

func (p *Page) renderUnlocking() g.Node {
	in := p.input()
	turn := p.renderTurn("Lock it instead")
	if in.flaw != nil {
		return h.Div(h.Class("stack secret"), ui.Key("flaw"), h.Role("alert"), widget.Problem(in.flaw), h.Div(turn))
	}
	secret := p.recalled.Render(true, p.stop, p.start)
	if in.needsIdentity() {
		secret = p.renderIdentity()
	}
	const costly = "checking this file's passphrase takes up to 1 GB of memory, which may be too much for a phone"
	return h.Div(h.Class("stack secret"), ui.Key("unlocking"),
		secret,
		g.If(in.costly(), widget.Note(costly)),
		p.renderStart("Unlock", turn))
}

func (p *Page) renderStart(verb string, beside g.Node) g.Node {
	return h.Div(h.Class("row start"), widget.Button(verb, p.start, h.Class("primary")), beside)
}

// renderTurn overrules the page, which takes for locked any text that has a locked message in it.
func (p *Page) renderTurn(label string) g.Node {
	return widget.Button(label, func(ui.Context) {
		p.stop()
		p.input().relock = !p.input().relock
	}, h.Class("quiet"))
}

func (p *Page) renderProgress() g.Node {
	return files.Progress(p.running.Done, p.input().blob.Size(), p.started, "Starting…", func(ui.Context) { p.stop() })
}
