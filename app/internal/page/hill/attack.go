package hill

import (
	"errors"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// An attack is the state of the worker's job, and what it found.
type attack struct {
	running   *job.Job
	found     *job.HillFindings
	err       error
	cancelled bool
	refused   bool // whether a text was too long for the box
	copier    widget.Copier
}

// A question is all that an attack's answer depends on.
type question struct {
	ciphertext string
	clues      job.HillClues
}

func (in inputs) question() question {
	clues := job.HillClues{Options: in.options, Size: in.size, Known: in.known}
	clues.Padding = ""
	if in.known != "" {
		clues.At = in.at
	}
	return question{in.intercepted, clues}
}

func (a *attack) stop() {
	a.running.Cancel()
	*a = attack{}
}

// idle reports that the present question has not been put to a worker.
func (a *attack) idle() bool {
	return a.running == nil && a.found == nil && a.err == nil && !a.cancelled
}

func (p *Page) startAttack(ctx ui.Context) {
	a := &p.attack
	a.stop()
	if strings.TrimSpace(p.intercepted) == "" {
		a.err = errors.New("paste a ciphertext, or try an example")
		return
	}
	spec := job.Spec{Op: job.HillCrack, Hill: p.question().clues}
	var started *job.Job
	started = job.Start(ctx, spec, ctx.NewBlob([]byte(p.intercepted)), func(ctx ui.Context, r job.Result) {
		if r.Err != nil {
			a.finish(nil, r.Err)
			return
		}
		r.Output.Read(0, job.MaxFindings, func(output []byte, err error) {
			ctx.Dispatch(func(ui.Context) {
				if a.running == started { // otherwise it was cancelled while its output was being read
					a.finish(output, err)
				}
			})
		})
	})
	a.running = started
}

func (a *attack) finish(output []byte, err error) {
	a.running = nil
	a.err = err
	if err == nil {
		a.found, a.err = job.ParseHillFindings(output)
	}
}

func (a *attack) cancel(ui.Context) {
	a.stop()
	a.cancelled = true
}

// handOver gives the attacks the ciphertext, and nothing of the key.
func (p *Page) handOver(ctx ui.Context) {
	p.replace(ctx, func() { p.intercept(p.text(ciphertext), "") })
}

func (in *inputs) intercept(ciphertext, known string) {
	in.part = breakPart
	in.intercepted = ciphertext
	in.known = known
	in.size = ""
	in.at = ""
}

// adopt takes a key that was found, with the ciphertext, to the cipher's part of the page.
func (p *Page) adopt(ctx ui.Context, key [][]int) {
	p.replace(ctx, func() {
		p.part = cipherPart
		p.keyText = writeRows(key)
		p.source = ciphertext
		p.given = p.intercepted
		p.expected = ""
	})
}

// writeRows writes a matrix as a key is typed.
func writeRows(rows [][]int) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = spaced(row)
	}
	return strings.Join(lines, "; ")
}

type attackExample struct{ label, key, message, known, size string }

const dispatch = "The bridge at the mill is down, so we shall cross at the old ford before the sun is up. " +
	"Leave the wagons in the wood and bring only what the horses can carry. If the water is too high, " +
	"wait for us at the farm on the hill, and light no fires until you hear from me again."

var attackExamples = []attackExample{
	{"Ciphertext only", "GYBNQKURP", dispatch, "", ""},
	{"Known plaintext", "3 3; 2 5", "Help is on the way and will be with you before the night is over", "Help", "2"},
	{"A crib", "9 3 5 14; 2 7 1 8; 6 11 4 3; 5 2 13 10", dispatch[:120], "cross at the old ford before", ""},
	{"No invertible blocks", "11 8; 3 7", "Supply ships sail at noon and the guns are not on board", "Supply", "2"},
}

func (p *Page) loadAttack(ctx ui.Context, e attackExample) {
	p.replace(ctx, func() {
		p.options = hill.Options{Convention: hill.Convention{Rows: p.options.Rows}}
		cipher, _ := hill.New(e.key, p.options) // the examples are valid, and tested
		p.intercept(cipher.Encrypt(e.message).Text, e.known)
		p.size = e.size
		p.exampleText = p.intercepted
	})
}
