package seal

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/files"
)

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

func fileName(name string) g.Node { return g.El("bdi", widget.Untranslated(), g.Text(name)) }

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	body := p.renderForm
	status := ""
	switch {
	case p.asking:
		body = p.renderQuestion
	case p.receiving:
		body = p.renderReceiving
	case p.result != nil:
		body = p.renderResult
		status = "The result is ready."
	case p.input().unlocking():
		status = "This can be unlocked here."
	}
	remarks := g.Group{g.Iff(p.err != nil, p.renderProblem), g.Iff(!p.asking && p.running == nil, p.renderOwed)}
	return h.Div(h.Class("seal stack"), ui.PageFiles(p.onGiven),
		h.H1(g.Text("Lock or unlock a note or files")),
		body(),
		widget.Feedback("seal-feedback", remarks, g.If(status != "", widget.Unseen(status))))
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
	return h.Div(h.Class("stack"), ui.Key("form"), source(), p.renderSetAside(), p.renderPickers(), rest())
}

// renderSetAside says what the input has put out of sight.
func (p *Page) renderSetAside() g.Node {
	var displaced g.Node
	if p.displaced != nil {
		displaced = h.P(h.Class("hint"), g.Text("This took the place of "), p.displaced.renderName(), g.Text("."))
	}
	hidesNote := p.given != nil && p.note != ""
	return g.Group{displaced, g.If(hidesNote, hint("Your note is not included. Remove brings it back."))}
}

func (in *input) renderName() g.Node {
	if in.isText() {
		return g.Text("Pasted text")
	}
	return fileName(in.name)
}

func (p *Page) renderNote() g.Node {
	return h.Textarea(h.ID("note"), h.Aria("label", "Note"), widget.Verbatim(), g.Attr("dir", "auto"),
		h.Placeholder("Type a note to lock, or paste a locked one. It stays on this device."),
		g.If(p.noted.unlocking(), h.Class("armor")),
		ui.Value(p.note), ui.MaxText(maxNote), ui.On("input", p.onNote))
}

func (p *Page) renderGiven() g.Node {
	in := p.given
	size := widget.Size(in.blob.Size())
	detail := widget.Literal(size)
	switch {
	case in.manifest != "" && len(in.files) == 1:
		detail = widget.Phrase("%s in one file, as a zip", size)
	case in.manifest != "":
		detail = widget.Phrase("%s in %d files, as one zip", size, len(in.files))
	case in.sealed:
		detail = widget.Phrase("%s, locked", size)
	}
	return h.Div(h.Class("given"), ui.Key("given"),
		h.P(h.Strong(in.renderName()), h.Span(h.Class("hint"), detail)),
		widget.Button("Remove", p.remove, h.Class("quiet")),
		g.If(len(in.names) > 0, renderNames(in.names)))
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
	beside := p.renderPairButton()
	if in.opens() {
		beside = p.renderTurn("Unlock it instead")
	}
	effect := "If not ticked, age alone is not enough."
	if p.plain {
		effect = "Any age program will unlock it."
	}
	return h.Div(h.Class("stack secret"), ui.Key("locking"),
		p.renderDoubt(),
		h.Div(h.Class("row"), ui.Key("ways"), h.Span(h.Aria("hidden", "true"), g.Text("Lock with")), ways),
		secret,
		h.Div(h.Class("row options"),
			h.Div(option("The recipient has only the age program", &p.plain), hint(effect)),
			g.If(!in.isText(), option("As text, for e-mail", &p.armor))),
		p.renderStart("Lock", beside))
}

func (p *Page) renderUnlocking() g.Node {
	in := p.input()
	turn := p.renderTurn("Lock it instead")
	if in.flaw != nil {
		return h.Div(h.Class("stack secret"), ui.Key("flaw"), h.Role("alert"), problem(in.flaw), h.Div(turn))
	}
	secret := p.recalled.Render(true, p.stop, p.start)
	if in.needsIdentity() {
		secret = p.renderIdentity()
	} else if in.parcel {
		secret = hint("This is a parcel, which is what the age program leaves of a file locked here. " +
			"It is no longer secret, and unlocks with no passphrase.")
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
