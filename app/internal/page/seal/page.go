// Package seal is the page at /seal/, which locks and unlocks a note or files with age. It
// never shows the matrix cipher, or offers anything that only that protects.
package seal

import (
	"errors"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/files"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Path is the page's address, under the site's root.
const Path = "seal/"

// Page is the page for sealing.
type Page struct {
	limit ui.FileLimit

	// The note is kept while files are given, and comes back when they are removed.
	note  string
	noted input  // what the note is
	given *input // nil while the note is the input

	displaced *input // what the present input took the place of, if the user should be told
	emptied   int    // counts removals, so that a slow look at a file from before one can be dropped

	// What locks and what unlocks are kept apart, so that neither is used for the other by a slip.
	chosen, recalled files.Passphrase
	forKeys          bool
	recipients       string
	identity         identity
	pair             keyPair

	receiving bool // whether the user's own key is on show, in place of the form

	// Generated passphrases must not be lost once something depends on them.
	owed       []string        // those of earlier results, if they were not copied
	known      map[string]bool // those that the user has copied, or has unlocked something with
	asking     bool            // whether the page is asking about them, in place of all else
	owedCopier widget.Copier

	armor, plain bool

	running *job.Job
	started time.Time
	result  *result
	err     error
}

// New returns the page.
func New() *Page { return &Page{chosen: files.Passphrase{New: true}} }

// OnMount implements [ui.Mounter].
func (p *Page) OnMount(ctx ui.Context) { p.limit = ctx.FileLimit() }

// Take goes to the page, and gives it files.
func (p *Page) Take(ctx ui.Context, e ui.Event) {
	p.OnMount(ctx)
	p.onGiven(ctx, e)
	ctx.Navigate(Path)
}

// Busy reports whether a job is running.
func (p *Page) Busy() bool { return p.running != nil }

// input returns what the page would work on now.
func (p *Page) input() *input {
	if p.given != nil {
		return p.given
	}
	return &p.noted
}

// stop cancels the job, and drops any result.
func (p *Page) stop() {
	p.running.Cancel()
	if p.result != nil {
		p.settle()
		p.result.blob.Release()
	}
	p.asking = false
	p.running = nil
	p.result = nil
	p.err = nil
}

// clear forgets everything, but for an identity that has yet to be saved.
func (p *Page) clear(ui.Context) {
	p.stop()
	p.chosen.Clear()
	fresh := Page{limit: p.limit, emptied: p.emptied + 1, chosen: p.chosen}
	if p.pair.unsaved() {
		fresh.pair = p.pair
		fresh.receiving = true
	}
	p.pair.making.Cancel()
	*p = fresh
}

// spec describes the job that the page is set for, or says what is missing.
func (p *Page) spec() (s job.Spec, err error) {
	in := p.input()
	switch {
	case p.given == nil && p.note == "":
		return s, errors.New("type a note, or choose a file")
	case in.unlocking() && in.parcel:
		return job.Spec{Op: job.Decrypt, Settings: modes.Settings{Mode: modes.Bytes}}, nil
	case in.unlocking():
		s = job.Spec{Op: job.Open, Sealing: job.Sealing{Costly: in.costly()}}
		if in.needsIdentity() {
			s.Identity, err = p.identity.check()
		} else {
			s.Passphrase, err = p.recalled.Text()
		}
		return s, err
	}
	container := cipher.Options{Armor: p.armor || in.isText(), Name: in.name}
	s = job.Spec{
		Op:       job.Seal,
		Settings: modes.Settings{Mode: modes.Bytes, Container: container},
		Sealing:  job.Sealing{Plain: p.plain, Manifest: in.manifest},
	}
	if p.forKeys {
		s.Recipients, err = p.checkRecipients()
	} else {
		s.Passphrase, err = p.chosen.Text()
	}
	return s, err
}

func (p *Page) start(ctx ui.Context) {
	p.stop()
	spec, err := p.spec()
	if err != nil {
		p.err = err
		return
	}
	if p.given == nil {
		p.noted.blob = ctx.NewBlob([]byte(p.note))
	}
	p.started = time.Now()
	var started *job.Job
	started = job.Start(ctx, spec, p.input().blob, func(ctx ui.Context, r job.Result) {
		if r.Err != nil {
			p.running = nil
			p.err = r.Err
			p.input().failed = true
			return
		}
		loadResult(ctx, spec, *p.input(), r, func(done *result) {
			if p.running != started { // it was cancelled while its text was being read
				done.blob.Release()
				return
			}
			p.finish(spec, done)
		})
	})
	p.running = started
}

func (p *Page) finish(spec job.Spec, done *result) {
	p.running = nil
	p.result = done
	if !done.locked {
		p.noteKnown(spec.Passphrase)
	} else if !p.forKeys {
		done.words = p.chosen.Generated()
	}
}
