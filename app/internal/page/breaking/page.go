// Package breaking is the page at /break/, which recovers a key and a message from
// ciphertext, and shows how.
package breaking

import (
	"errors"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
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

	picture pictureDemo
	forgery forgeryDemo
}

// New returns the page.
func New() *Page { return &Page{} }

// Take goes to the page, and attacks a ciphertext.
func (p *Page) Take(ctx ui.Context, ciphertext string, clues job.Clues) {
	p.attackAfresh(ctx, ciphertext, clues)
	ctx.Navigate(Path)
}

// attackAfresh replaces all that the form holds, and attacks that.
func (p *Page) attackAfresh(ctx ui.Context, ciphertext string, clues job.Clues) {
	p.ciphertext = ciphertext
	p.long = nil
	p.clues = clues
	p.attack(ctx)
}

func (p *Page) onCiphertext(ctx ui.Context, e ui.Event) {
	p.ciphertext = e.Value
	p.long = nil
	if len(e.Files) > 0 {
		p.ciphertext = e.Value[:min(len(e.Value), previewSize)]
		p.long = e.Files[0]
	}
	p.stop()
	if p.ciphertext != "" {
		p.attack(ctx)
	}
}

func (p *Page) stop() {
	p.running.Cancel()
	p.running = nil
	p.found = nil
	p.err = nil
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

type example struct {
	label, key     string
	mode           modes.Mode
	message, known string
}

const notice = "Dear all, the test is on Friday."

var examples = []example{
	{"Paper's example", "p=89 t=2 r=5", modes.Text, "COVID-19", ""},
	{"A known block", "q=243 t=77 r=200", modes.Text, notice, notice},
	{"Padding in GF(1021)", "p=1021 t=314 r=159", modes.Text, "Καλημέρα!", ""},
	{"A container", "p=2 t=51 r=11 P=0x11B", modes.Bytes, "The language makes no difference: 秘密 🔑", ""},
}

func (p *Page) load(ctx ui.Context, e example) {
	key, _ := cipher.ParseKey(e.key) // the examples are valid, and tested
	var out strings.Builder
	settings := modes.Settings{Key: key, Mode: e.mode, Container: cipher.Options{Armor: true}}
	_, _ = modes.Encrypt(&out, strings.NewReader(e.message), settings)
	p.attackAfresh(ctx, out.String(), job.Clues{Known: e.known})
}
