// Package files is the workbench's panel for encrypting, decrypting, sealing and
// opening a file, and for sealing and opening the text in its boxes. The page for
// sealing shares its box for a passphrase, and its progress bar.
package files

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/seal/lock"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxShownText is the longest sealed message that is shown as well as saved.
const maxShownText = 100_000

// A Panel is a component.
type Panel struct {
	// Key returns the workbench's key, or nil while that is not valid.
	Key func() *cipher.Key

	// HandOver passes files to the page for sealing, which does what the panel cannot.
	HandOver ui.Handler

	limit   ui.FileLimit
	several ui.Event // the files that errSeveral is about
	task
}

// A task is one input, and what has been done with it.
type task struct {
	input ui.Blob
	kind  modes.Kind
	op    job.Op // "" until the input is recognised

	// isText marks text from the workbench's boxes. When that is a sealed message, opened
	// hands what was inside back to the workbench.
	isText bool
	opened func(ui.Context, ui.Blob)

	armor, parcel bool
	passphrase    Passphrase
	unopenable    error // why it is no use to ask for the passphrase of a sealed input

	running *job.Job
	started time.Time
	result  *result
	err     error
}

// A result is a finished job's output.
type result struct {
	blob    ui.Blob
	name    string
	remark  string
	key     string // the key that the remark ends by naming, if any
	text    string // of a sealed message
	elapsed time.Duration
	copier  widget.Copier
	saved   bool
}

func (r *result) save(ctx ui.Context) {
	r.saved = true
	ctx.Save(r.blob, r.name)
}

// OnMount implements [ui.Mounter].
func (p *Panel) OnMount(ctx ui.Context) { p.limit = ctx.FileLimit() }

// Busy reports whether a job is running.
func (p *Panel) Busy() bool { return p.running != nil }

// AtRisk reports whether a job is running, or its result is neither saved nor copied.
func (p *Panel) AtRisk() bool {
	return p.Busy() || p.result != nil && !p.result.saved && !p.result.copier.Copied(p.result.text)
}

// stop cancels the job, and drops any result.
func (p *Panel) stop() {
	p.running.Cancel()
	if p.result != nil {
		p.result.blob.Release()
	}
	p.running = nil
	p.result = nil
	p.err = nil
}

func (p *Panel) replace(t task) {
	p.stop()
	p.passphrase.Clear()
	p.task = t
}

// SealingText reports whether the panel is sealing the message, and so stands in for the ciphertext.
func (p *Panel) SealingText() bool { return p.isText && p.op == job.Seal }

// choose sets what is to be done with the input.
func (p *Panel) choose(op job.Op) {
	p.op = op
	p.passphrase.New = op == job.Seal
}

// SealText offers to seal a message.
func (p *Panel) SealText(text ui.Blob) {
	p.replace(task{input: text, isText: true, armor: true})
	p.choose(job.Seal)
}

// TextChanged keeps an offer to seal in step with the message, and withdraws an
// offer to open.
func (p *Panel) TextChanged(message func() ui.Blob) {
	if p.SealingText() {
		p.stop()
		p.input = message()
	} else if p.isText {
		p.replace(task{})
	}
}

// OpenText offers to open a sealed message that starts with head, and passes the message to opened.
func (p *Panel) OpenText(text ui.Blob, head []byte, opened func(ui.Context, ui.Blob)) {
	p.replace(task{input: text, isText: true, opened: opened})
	p.checkLock(head)
	p.choose(job.Open)
}

// OnFiles takes a file that was picked or dropped.
func (p *Panel) OnFiles(ctx ui.Context, e ui.Event) {
	switch {
	case e.Err != nil:
		p.err = e.Err
		return
	case len(e.Files) > 1 || len(e.Folders) > 0:
		p.several = e
		p.err = errSeveral
		return
	case len(e.Files) == 0:
		return
	case p.running != nil:
		p.err = errors.New("wait for this file to finish, or cancel it, before giving another")
		return
	}
	file := e.Files[0]
	if err := CheckSize(file.Size(), p.limit); err != nil {
		p.err = err
		return
	}
	p.replace(task{input: file})
	file.Read(0, modes.HeadSize, func(head []byte, err error) {
		ctx.Dispatch(func(ui.Context) {
			switch {
			case p.input != file: // the user has moved on to another input
			case err != nil:
				p.replace(task{err: err})
			default:
				p.kind = modes.Identify(head)
				p.choose(kinds[p.kind].ops[0])
				p.checkLock(head)
			}
		})
	})
}

// checkLock finds out whether a passphrase could open an input that starts with head.
func (p *Panel) checkLock(head []byte) {
	switch l, err := lock.Read(head); {
	case err != nil:
		p.unopenable = err
	case l.Identity && !l.Passphrase:
		p.unopenable = errForKey
	case l.Cost > job.UsualCost:
		p.unopenable = errCostly
	}
}

// These are cases for the page that does nothing but seal.
var (
	errForKey  = errors.New("this is sealed for a public key, and opens with its identity")
	errCostly  = errors.New("this takes more memory to open than usual")
	errSeveral = errors.New("give one file at a time")
)

func (p *Panel) spec() (s job.Spec, err error) {
	container := cipher.Options{Armor: p.armor, Parcel: p.parcel, Name: p.input.Name()}
	settings := modes.Settings{Key: p.Key(), Mode: modes.Bytes, Container: container}
	s = job.Spec{Op: p.op, Settings: settings}
	switch {
	case p.op == job.Seal || p.op == job.Open:
		s.Passphrase, err = p.passphrase.Text()
	case p.op == job.Decrypt && p.kind == modes.KindParcel:
		s.Key = nil
	case s.Key == nil && p.op == job.Encrypt:
		return s, errors.New("mend the key above first")
	}
	return s, err
}

func (p *Panel) start(ctx ui.Context) {
	p.stop()
	spec, err := p.spec()
	if err != nil {
		p.err = err
		return
	}
	p.started = time.Now()
	p.running = job.Start(ctx, spec, p.input, func(ctx ui.Context, r job.Result) {
		p.running = nil
		p.err = r.Err
		switch {
		case r.Err != nil: // there is no output
		case p.opened != nil:
			p.opened(ctx, r.Output)
			p.replace(task{})
		default:
			p.keep(ctx, spec, r)
		}
	})
}

func (p *Panel) keep(ctx ui.Context, spec job.Spec, r job.Result) {
	kept := &result{blob: r.Output, name: outputName(spec, r.Report.Name), elapsed: time.Since(p.started)}
	kept.remark, kept.key = remark(spec)
	p.result = kept
	if p.isText && r.Output.Size() <= maxShownText {
		// If the text cannot be read it is not shown, and Save still works.
		r.Output.Read(0, maxShownText, func(text []byte, _ error) {
			ctx.Dispatch(func(ui.Context) { kept.text = string(text) })
		})
	}
}

func outputName(spec job.Spec, stored string) string {
	name := cmp.Or(spec.Container.Name, "message")
	text := ""
	if spec.Container.Armor {
		text = ".txt"
	}
	switch spec.Op {
	case job.Encrypt:
		return name + ".ocx" + text
	case job.Seal:
		return name + ".age" + text
	default:
	}
	for _, suffix := range []string{".ocx", ".age", ".ocx.txt", ".age.txt"} {
		if bare, ok := strings.CutSuffix(name, suffix); ok && bare != "" {
			return cmp.Or(stored, bare)
		}
	}
	return cmp.Or(stored, "decrypted "+name)
}

// remark says who can read a result, and what they need. If that is a key, the key
// completes the text.
func remark(spec job.Spec) (text, key string) {
	switch {
	case spec.Op == job.Seal:
		return "Sealed with age: only holders of the passphrase can read it.", ""
	case spec.Op != job.Encrypt:
		return "It is whole: every check matched.", ""
	case spec.Container.Parcel:
		return "It is open: the key is inside, so anyone who sees it can read it.", ""
	}
	return "It is open: anyone who sees it can break the cipher. To decrypt it, keep the key ", spec.Key.String()
}
