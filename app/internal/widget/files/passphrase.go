package files

import (
	"errors"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	phrase "github.com/orthocipher/orthocipher/core/seal/passphrase"
)

// shortPassphrase is the length below which the page advises a longer one.
const shortPassphrase = 12

// A passphrase is the state of its box. A new one is shown unless the user hides
// it, since a slip in it would lose the file.
type passphrase struct {
	text    string
	toggled bool
	copier  widget.Copier
}

func (p *passphrase) check(isNew bool) error {
	switch {
	case p.text != "":
		return nil
	case isNew:
		return errors.New("type a passphrase, or generate one")
	}
	return errors.New("type the passphrase")
}

// render calls changed after an edit, and submit for the Enter key.
func (p *passphrase) render(isNew, focus bool, changed func(), submit func(ui.Context)) g.Node {
	shown := isNew != p.toggled
	kind := "password"
	if shown {
		kind = "text"
	}
	set := func(text string) {
		p.text = text
		changed()
	}
	box := h.Input(h.ID("passphrase"), h.Type(kind), widget.Verbatim(), ui.Value(p.text), g.If(focus, ui.Focus()),
		ui.On("input", func(_ ui.Context, e ui.Event) { set(e.Value) }),
		ui.OnKeys(func(ctx ui.Context, _ ui.Event) { submit(ctx) }, "Enter"))
	generate := widget.Button("Generate", func(ui.Context) { set(phrase.Generate()) })
	row := h.Div(h.Class("row"),
		h.Label(h.For("passphrase"), g.Text("Passphrase")),
		box,
		widget.Checkbox("Show", shown, func(ui.Context, bool) { p.toggled = !p.toggled }),
		g.If(isNew, g.Group{generate, p.copier.Button("passphrase", p.text)}))
	short := isNew && p.text != "" && len([]rune(p.text)) < shortPassphrase
	return h.Div(ui.Key("passphrase"), row,
		g.If(short, hint("A short passphrase can be guessed. A generated one cannot.")))
}
