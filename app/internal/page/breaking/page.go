// Package breaking is the page at /break/, which recovers a key and a message from
// ciphertext, and shows how.
package breaking

import (
	"errors"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Path is the page's address, relative to the site's root.
const Path = "break/"

// maxBox is the most characters that the Ciphertext box holds.
const maxBox = 400_000

// previewSize is how much of a longer ciphertext the box shows.
const previewSize = 2000

// Page is the page.
type Page struct {
	ciphertext string
	long       ui.Blob // all of a ciphertext that is too long for its box
	clues      job.Clues

	running *job.Job
	found   *findings
	err     error
	handed  bool // the attack was asked for on another page

	picture pictureDemo
	forgery forgeryDemo

	presenter widget.Presenter
	onShow    string // the name of the exhibit that is being presented
}

// New returns the page.
func New() *Page { return &Page{} }

// Take goes to the page, and attacks a ciphertext.
func (p *Page) Take(ctx ui.Context, ciphertext string, clues job.Clues) {
	p.attackAfresh(ctx, ciphertext, clues)
	p.handed = true
	ctx.Navigate(Path)
}

// attackAfresh replaces all that the form holds, and attacks that.
func (p *Page) attackAfresh(ctx ui.Context, ciphertext string, clues job.Clues) {
	p.ciphertext = ciphertext
	p.long = nil
	p.clues = clues
	if clues.Mode == string(modes.Bytes) { // a container is recognised, whatever the mode is
		p.clues.Mode = ""
	}
	p.onShow = ""
	p.attack(ctx)
}

func (p *Page) onCiphertext(ctx ui.Context, e ui.Event) {
	p.ciphertext = e.Value
	p.long = nil
	p.clues.Layout = "" // it was chosen for the last table
	if len(e.Files) > 0 {
		p.ciphertext = e.Value[:min(len(e.Value), previewSize)]
		p.long = e.Files[0]
	}
	p.stop()
	if p.ciphertext != "" {
		p.attack(ctx)
	}
}

// setMode returns an action that chooses a mode, and attacks again.
func (p *Page) setMode(mode string) func(ui.Context) {
	return func(ctx ui.Context) {
		p.clues.Mode = mode
		if p.ciphertext != "" {
			p.attack(ctx)
		}
	}
}

func (p *Page) setLayout(ctx ui.Context, layout cipher.Layout) {
	p.clues.Layout = string(layout)
	p.attack(ctx)
}

func (p *Page) stop() {
	p.running.Cancel()
	p.running = nil
	p.found = nil
	p.err = nil
	p.handed = false
}

func (p *Page) attack(ctx ui.Context) {
	p.stop()
	if strings.TrimSpace(p.ciphertext) == "" {
		p.err = errors.New("paste a ciphertext, or try an example")
		return
	}
	input := p.long
	if input == nil {
		input = ctx.NewBlob([]byte(p.ciphertext))
	}
	var started *job.Job
	started = job.Start(ctx, job.Spec{Op: job.Crack, Clues: p.clues}, input, func(ctx ui.Context, r job.Result) {
		if r.Err != nil {
			p.running = nil
			p.err = r.Err
			return
		}
		r.Output.Read(0, job.MaxFindings, func(output []byte, err error) {
			ctx.Dispatch(func(ui.Context) {
				if p.running == started { // otherwise it was cancelled while its output was being read
					p.finish(output, err)
				}
			})
		})
	})
	p.running = started
}

func (p *Page) finish(output []byte, err error) {
	p.running = nil
	p.err = err
	if err == nil {
		p.found, p.err = newFindings(output)
	}
}
