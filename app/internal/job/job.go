// Package job is the work that runs in a Web Worker. Requests and replies cross
// between the two copies of the app as query strings.
package job

import (
	"net/url"
	"strconv"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/construct"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// An Op is what a job does.
type Op string

// The operations.
const (
	Encrypt Op = "encrypt"
	Decrypt Op = "decrypt"
	Seal    Op = "seal"
	Open    Op = "open"
	Matrix  Op = "matrix"
	Crack   Op = "crack"
)

// A Spec describes a job.
type Spec struct {
	Op Op
	modes.Settings
	Passphrase string

	// These are for Matrix.
	Recipe construct.Recipe
	Format string

	// Clues are for Crack.
	Clues Clues
}

func (s Spec) encode() string {
	v := url.Values{
		"op": {string(s.Op)}, "mode": {string(s.Mode)}, "alphabet": {s.Alphabet}, "name": {s.Container.Name}, "passphrase": {s.Passphrase},
		"chars": {strconv.FormatBool(s.Chars)}, "armor": {strconv.FormatBool(s.Container.Armor)}, "parcel": {strconv.FormatBool(s.Container.Parcel)},
	}
	v.Set("format", s.Format)
	encodeRecipe(v, s.Recipe)
	encodeClues(v, s.Clues)
	if s.Key != nil {
		v.Set("key", s.Key.String())
	}
	return v.Encode()
}

// Decode reads a request, in the worker.
func Decode(request string) (Spec, error) {
	v, err := url.ParseQuery(request)
	s := Spec{Op(v.Get("op")), modes.Settings{
		Mode: modes.Mode(v.Get("mode")), Alphabet: v.Get("alphabet"), Chars: v.Get("chars") == "true",
		Container: cipher.Options{Armor: v.Get("armor") == "true", Parcel: v.Get("parcel") == "true", Name: v.Get("name")},
	}, v.Get("passphrase"), decodeRecipe(v), v.Get("format"), decodeClues(v)}
	if err == nil && v.Has("key") {
		s.Key, err = cipher.ParseKey(v.Get("key"))
	}
	return s, err
}

func encodeFields(v url.Values, fields map[string]*string) {
	for name, text := range fields {
		v.Set(name, *text)
	}
}

func decodeFields(v url.Values, fields map[string]*string) {
	for name, text := range fields {
		*text = v.Get(name)
	}
}

// room bounds the size of the result for an input of a size.
func (s Spec) room(size int64) int64 {
	switch {
	case s.Op == Crack:
		return MaxFindings
	case s.Op == Matrix:
		return 7 * MaxOrder * MaxOrder
	case s.Op == Decrypt || s.Op == Open:
		return size
	case s.Mode != modes.Bytes:
		return min(9*size, modes.MaxList)
	case s.Container.Armor:
		size += size * 36 / 100
	}
	return size + size*3/100 + modes.HeadSize
}

// Reply is the worker's answer for a report.
func Reply(r modes.Report) string { return url.Values{"name": {r.Name}, "note": r.Notes}.Encode() }

// A Result is the outcome of a job. Its Output is nil if it failed.
type Result struct {
	Output ui.Blob
	Report modes.Report // only Name and Notes
	Err    error
}

// A Job is a running job. It belongs to the UI goroutine.
type Job struct {
	// Done is how many bytes of the input have been read or, for Crack, how many
	// hundredths of the attack are done.
	Done int64

	stop      func()
	cancelled bool
}

// Start is the page's side: it runs s on input in a worker, and calls finish on
// the UI goroutine, unless the job is cancelled first.
func Start(ctx ui.Context, s Spec, input ui.Blob, finish func(ui.Context, Result)) *Job {
	j := &Job{}
	j.stop = ctx.Work(ui.Work{
		Request: s.encode(), Input: input, Room: s.room(input.Size()),
		Progress: func(done int64) { ctx.Dispatch(func(ui.Context) { j.Done = done }) },
		Finish: func(reply string, output ui.Blob, err error) {
			ctx.Dispatch(func(ctx ui.Context) {
				v, _ := url.ParseQuery(reply) // Reply encoded it
				if !j.cancelled {
					finish(ctx, Result{output, modes.Report{Name: v.Get("name"), Notes: v["note"]}, err})
				} else if output != nil {
					output.Release()
				}
			})
		},
	})
	return j
}

// Cancel stops the job, and discards its output. A nil Job is already stopped.
func (j *Job) Cancel() {
	if j != nil && !j.cancelled {
		j.cancelled = true
		j.stop()
	}
}
