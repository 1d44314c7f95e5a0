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
func (p *Page) Take(ctx ui.Context, ciphertext, alphabet string) {
	p.ciphertext, p.long, p.clues = ciphertext, nil, job.Clues{Alphabet: alphabet}
	p.attack(ctx)
	ctx.Navigate(Path)
}

func (p *Page) stop() {
	p.running.Cancel()
	p.running, p.found, p.err = nil, nil, nil
}

func (p *Page) attack(ctx ui.Context) {
	if p.stop(); strings.TrimSpace(p.ciphertext) == "" {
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
			p.running, p.err = nil, r.Err
			return
		}
		r.Output.Read(0, job.MaxFindings, func(output []byte, err error) {
			ctx.Dispatch(func(ui.Context) {
				if p.running == started {
					if p.running, p.err = nil, err; err == nil {
						p.found, p.err = newFindings(output)
					}
				}
			})
		})
	})
	p.running = started
}

type example struct {
	label, key     string
	mode           modes.Mode
	message, known string
}

var examples = []example{
	{"Paper's example", "p=89 t=2 r=5", modes.Text, "COVID-19", ""},
	{"A known block", "q=243 t=77 r=200", modes.Text, "Dear all, the test is on Friday.", "Dear all, the test is on Friday."},
	{"Padding in GF(1021)", "p=1021 t=314 r=159", modes.Text, "Καλημέρα!", ""},
	{"A container", "p=2 t=51 r=11 P=0x11B", modes.Bytes, "The language makes no difference: 秘密 🔑", ""},
}

func (p *Page) load(ctx ui.Context, e example) {
	key, _ := cipher.ParseKey(e.key) // the examples are valid, and tested
	var out strings.Builder
	_, _ = modes.Encrypt(&out, strings.NewReader(e.message), modes.Settings{Key: key, Mode: e.mode, Container: cipher.Options{Armor: true}})
	p.ciphertext, p.long, p.clues = out.String(), nil, job.Clues{Known: e.known}
	p.attack(ctx)
}
