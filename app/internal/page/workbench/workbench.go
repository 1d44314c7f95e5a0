// Package workbench is the page at /, where a key, a message and a ciphertext
// follow each other.
package workbench

import (
	"bytes"
	"errors"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget/files"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// A side is the message or the ciphertext.
type side int

const (
	message side = iota
	ciphertext
)

// inputs are what the user has set. All else on the page follows from them.
type inputs struct {
	keyText  string
	mode     modes.Mode
	alphabet string
	chars    bool
	parcel   bool

	// source is the side that was given, and given is what it holds.
	source side
	given  content

	// layout is how the user chose to read given, if it is a table that can be read in several ways.
	layout cipher.Layout
}

// Page is the workbench.
type Page struct {
	// Break hands what an eavesdropper would have to the page that attacks it.
	Break func(ctx ui.Context, ciphertext string, clues job.Clues)

	// ExchangePath is the address of the page for sending to another device, under the site's root.
	ExchangePath    string
	exchangeAddress string

	// SealPath is the address of the page for sealing, under the site's root. Seal gives it files.
	SealPath string
	Seal     ui.Handler

	inputs

	key     keyEditor
	derived content // the side that is not the source
	report  modes.Report
	err     error
	job     *job.Job // working out derived, when given is overlong

	// replaced holds the inputs from before the user's own text was last replaced.
	replaced *inputs
	typed    bool // whether given is the user's own text

	boxes  [2]box
	matrix heatmap.Map
	share  sharePanel
	files  files.Panel
}

// New returns the workbench.
func New() *Page {
	p := &Page{inputs: inputs{mode: modes.Bytes}}
	p.key.changed = func(ctx ui.Context, text string) { p.change(ctx, func() { p.keyText = text }) }
	p.files.Key = func() *cipher.Key { return p.key.key }
	return p
}

// OnMount implements [ui.Mounter].
func (p *Page) OnMount(ctx ui.Context) {
	_, root := ctx.Location()
	p.key.sealAddress = root.EscapedPath() + p.SealPath
	p.exchangeAddress = root.EscapedPath() + p.ExchangePath
	p.files.HandOver = p.Seal
	if p.key.field == nil {
		p.keyText = p.key.random()
		p.key.blank = ctx.Prerendering()
		if p.key.blank {
			p.keyText = "q=256 t=1 r=1"
		}
		p.refresh(ctx)
	}
}

// Busy reports whether a file is being worked on.
func (p *Page) Busy() bool { return p.job != nil || p.files.Busy() }

// AtRisk implements [ui.Guardian].
func (p *Page) AtRisk() bool { return p.files.AtRisk() }

// Inspect goes to the workbench, with a key and an armored ciphertext in it.
func (p *Page) Inspect(ctx ui.Context, key, armor string) {
	p.keepForUndo()
	parcel := inputs{keyText: key, mode: modes.Bytes, parcel: true, source: ciphertext, given: textContent(armor)}
	p.change(ctx, func() { p.inputs = parcel })
	ctx.Navigate("")
}

func (p *Page) content(s side) content {
	if s == p.source {
		return p.given
	}
	return p.derived
}

// change applies an edit to the inputs, after which a link in the address bar no
// longer describes the page.
func (p *Page) change(ctx ui.Context, edit func()) {
	edit()
	p.share.err = nil
	ctx.DropFragment()
	p.refresh(ctx)
}

// keepForUndo remembers the user's own text before something replaces it.
func (p *Page) keepForUndo() {
	if p.typed && !p.given.empty() {
		saved := p.inputs
		p.replaced = &saved
	}
	p.typed = false
}

func (p *Page) undo(ctx ui.Context) {
	saved := *p.replaced
	p.replaced = nil
	p.keepForUndo()
	p.change(ctx, func() {
		p.inputs = saved
		p.typed = true
	})
}

// enter takes what the user put in one side.
func (p *Page) enter(ctx ui.Context, s side, c content) {
	if s != p.source {
		p.keepForUndo()
	}
	p.change(ctx, func() {
		p.source = s
		p.given = c
		p.layout = ""
		p.typed = true
		if s == message {
			return
		}
		if k := parcelKey(c); k != nil {
			p.keyText = k.String()
			p.mode = modes.Bytes
			p.parcel = true
		}
	})
}

// parcelKey returns the key in c, if that is a parcel.
func parcelKey(c content) *cipher.Key {
	r, err := cipher.NewReader(bytes.NewReader(c.data), nil)
	if err != nil {
		return nil
	}
	return r.Key()
}

// setForm changes how ciphertext is written. A message that was decrypted is
// encrypted again in the new form; ciphertext that did not decrypt is read again.
func (p *Page) setForm(ctx ui.Context, edit func()) {
	if p.source == ciphertext && p.err == nil && !p.derived.empty() {
		p.source = message
		p.given = p.derived
		p.layout = ""
	}
	p.change(ctx, edit)
}

func (p *Page) settings() modes.Settings {
	return modes.Settings{
		Key: p.key.key, Mode: p.mode, Alphabet: p.alphabet, Chars: p.chars, Layout: p.layout,
		Container: cipher.Options{Armor: true, Parcel: p.parcel},
	}
}

// refresh works out everything that follows from the inputs.
func (p *Page) refresh(ctx ui.Context) {
	before := p.key.key
	key := p.key.read(p.keyText)
	if key != nil && key != before {
		p.matrix.Show(keyMatrix(key))
	}
	p.job.Cancel()
	if p.derived.blob != nil && p.derived.blob != p.given.blob {
		p.derived.blob.Release()
	}
	p.job = nil
	p.derived = content{}
	p.report = modes.Report{}
	p.err = nil
	if p.given.form == overlong {
		p.startJob(ctx)
	} else if !p.given.empty() {
		run := modes.Encrypt
		if p.source == ciphertext {
			run = modes.Decrypt
		}
		var out bytes.Buffer
		p.report, p.err = run(&out, bytes.NewReader(p.given.data), p.settings())
		if p.err == nil {
			p.derived = newContent(out.Bytes())
		}
	}
	if p.source == message && errors.Is(p.err, modes.ErrNeedsKey) {
		p.err = errors.New("mend the key to see the ciphertext")
	}
	p.announce(ctx)
}

// announce brings up to date what depends on both sides.
func (p *Page) announce(ctx ui.Context) {
	p.updateLink()
	p.files.TextChanged(func() ui.Blob { return p.content(message).asBlob(ctx) })
}
