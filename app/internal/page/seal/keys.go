package seal

import (
	"errors"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// keyFile is how the page names an identity where the user first meets one.
const keyFile = "secret key file (age calls it an identity)"

// An identity is the secret half of a key pair, given to unlock something. It stays in memory.
type identity struct {
	text string
	file string // the name of the file that it came from, or "" if it was typed
}

func (id identity) check() (string, error) {
	if id.text == "" {
		return "", errors.New("choose your secret key file, or paste what is in it")
	}
	return id.text, nil
}

// takeIdentity takes a drop or a paste for the identity, if the page is waiting for one and this is one.
func (p *Page) takeIdentity(data []byte, name string) bool {
	if in := p.input(); !in.unlocking() || !in.needsIdentity() || p.result != nil {
		return false
	}
	text, _, err := modes.DecodeText(data)
	if err != nil {
		text = string(data)
	}
	if !strings.Contains(text, "AGE-SECRET-KEY-") {
		return false
	}
	p.err = nil
	p.identity = identity{text: text, file: name}
	return true
}

// onIdentityFile takes any file, and leaves it to the worker to say what is wrong with it.
func (p *Page) onIdentityFile(ctx ui.Context, e ui.Event) {
	if len(e.Files) == 0 {
		return
	}
	file := e.Files[0]
	file.Read(0, modes.HeadSize, func(data []byte, err error) {
		ctx.Dispatch(func(ui.Context) {
			p.err = err
			if err == nil {
				p.identity = identity{text: string(data), file: file.Name()}
			}
		})
	})
}

func (p *Page) renderIdentity() g.Node {
	typed := func(_ ui.Context, e ui.Event) {
		p.stop()
		p.identity = identity{text: e.Value}
	}
	// A box of one line would join a pasted file's comments to its key, so this has lines, and CSS hides its text.
	box := h.Textarea(h.ID("identity"), h.Rows("1"), widget.Verbatim(), ui.Value(p.identity.text), ui.On("input", typed),
		h.Placeholder("Or paste it: AGE-SECRET-KEY-1…"),
		ui.OnKeys(func(ctx ui.Context, _ ui.Event) { p.start(ctx) }, "Enter"))
	label := h.Label(h.For("identity"), g.Text("Secret key"))
	if p.identity.file != "" {
		forget := func(ui.Context) {
			p.stop()
			p.identity = identity{}
		}
		label = h.Span(g.Text("Secret key"))
		box = h.Div(h.Class("given"), h.P(h.Strong(fileName(p.identity.file))),
			widget.Button("Remove the key", forget, h.Class("quiet")))
	}
	picker := widget.FilePicker("Choose its file", p.onIdentityFile, h.ID("identity-file"))
	return h.Div(h.Class("keys"), ui.Key("identity"),
		hint("This is locked for a public key, and has no passphrase. It opens with your "+keyFile+
			", which is never stored or sent."),
		h.Div(h.Class("row spread"), label, picker),
		box)
}

func (p *Page) checkRecipients() (string, error) {
	recipients := p.recipients
	if p.pair.included {
		recipients += "\n" + p.pair.public
	}
	switch {
	case strings.TrimSpace(recipients) == "":
		return "", errors.New("paste the public key of each person who may open it")
	case p.pair.unsaved() && strings.Contains(recipients, p.pair.public):
		return "", errors.New("save your secret key file first, under “Show my key”, since you need it to open this")
	}
	return recipients, nil
}

func (p *Page) renderRecipients() g.Node {
	typed := func(_ ui.Context, e ui.Event) {
		p.stop()
		p.recipients = e.Value
	}
	box := h.Textarea(h.ID("recipients"), h.Rows("2"), widget.Verbatim(),
		h.Placeholder("age1… for each person who may open it"), ui.Value(p.recipients), ui.On("input", typed))
	mine := widget.Checkbox("Mine too", p.pair.included, func(_ ui.Context, on bool) {
		p.stop()
		p.pair.included = on
	})
	label := h.Label(h.For("recipients"), g.Text("Their public keys"))
	return h.Div(h.Class("keys"), ui.Key("recipients"),
		h.Div(h.Class("row spread"), label, g.If(p.pair.public != "", mine)),
		box)
}
