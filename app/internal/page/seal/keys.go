package seal

import (
	"errors"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// An identity is the secret half of a key pair, given to unlock something. It stays in memory.
type identity struct {
	text string
	file string // the name of the file that it came from, or "" if it was typed
}

func (id identity) check() (string, error) {
	if id.text == "" {
		return "", errors.New("choose the identity's file, or paste the identity")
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
	shown, placeholder := p.identity.text, "AGE-SECRET-KEY-1…"
	if p.identity.file != "" {
		shown = ""
		placeholder = "From " + p.identity.file
	}
	// A box of one line would join a pasted file's comments to its key, so this has lines, and CSS hides its text.
	box := h.Textarea(h.ID("identity"), h.Rows("1"), widget.Verbatim(), ui.Value(shown), ui.On("input", typed),
		h.Placeholder(placeholder), ui.OnKeys(func(ctx ui.Context, _ ui.Event) { p.start(ctx) }, "Enter"))
	heading := h.Div(h.Class("row spread"),
		h.Label(h.For("identity"), g.Text("Identity")),
		widget.FilePicker("Choose its file", p.onIdentityFile, h.ID("identity-file")))
	return h.Div(h.Class("keys"), ui.Key("identity"), heading, box,
		hint("This is locked for a public key, and has no passphrase. The identity is never stored or sent."))
}

// A keyPair is one that the user had the page make.
type keyPair struct {
	making           *job.Job
	identity, public string
	saved            bool
	copier           widget.Copier
}

func (k *keyPair) unsaved() bool { return k.identity != "" && !k.saved }

func (p *Page) makePair(ctx ui.Context) {
	p.pair.making.Cancel()
	p.pair.making = job.Make(ctx, job.NewIdentity, func(_ ui.Context, file string, r job.Result) {
		p.pair = keyPair{}
		p.err = r.Err
		if r.Err == nil {
			p.pair = keyPair{identity: file, public: r.Report.Name}
			p.recipients = strings.TrimSpace(p.recipients + "\n" + p.pair.public)
		}
	})
}

func (p *Page) saveIdentity(ctx ui.Context) {
	p.pair.saved = true
	p.err = nil
	ctx.Save(ctx.NewBlob([]byte(p.pair.identity)), "identity.txt")
}

func (p *Page) checkRecipients() (string, error) {
	switch {
	case strings.TrimSpace(p.recipients) == "":
		return "", errors.New("paste the public key of each person who may open it")
	case p.pair.unsaved() && strings.Contains(p.recipients, p.pair.public):
		return "", errors.New("save your identity first, since you need it to open this")
	}
	return p.recipients, nil
}

func (p *Page) renderRecipients() g.Node {
	typed := func(_ ui.Context, e ui.Event) {
		p.stop()
		p.recipients = e.Value
	}
	box := h.Textarea(h.ID("recipients"), h.Rows("2"), widget.Verbatim(),
		h.Placeholder("age1… for each person who may open it"), ui.Value(p.recipients), ui.On("input", typed))
	maker := g.If(p.pair.identity == "", widget.Button("Make a key pair", p.makePair))
	return h.Div(h.Class("keys"), ui.Key("recipients"),
		h.Div(h.Class("row spread"), h.Label(h.For("recipients"), g.Text("Their public keys")), maker),
		box,
		g.Iff(p.pair.identity != "", p.renderPair))
}

func (p *Page) renderPair() g.Node {
	return h.Div(h.Class("reminder"), h.Role("status"),
		h.P(g.Text("Share your public key, added above. Keep its identity secret; this page does not store it.")),
		h.Div(h.Class("row"),
			widget.Button("Save identity", p.saveIdentity, g.If(!p.pair.saved, h.Class("primary")), ui.Focus()),
			p.pair.copier.LabelledButton("Copy public key", p.pair.public)))
}
