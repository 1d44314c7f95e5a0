// Package job describes the work that runs in a Web Worker, and starts it. Requests and
// replies cross between the page's program and the worker's as query strings.
package job

import (
	"net/url"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Reply is the worker's answer for a report.
func Reply(r modes.Report) string {
	v := url.Values{"name": {r.Name}, "note": r.Notes, "skipped": r.Skipped}
	if r.Choice != nil {
		v.Set("choice", r.Choice.Note)
		for _, other := range r.Choice.Others {
			v.Add("other", string(other.Layout)+" "+other.How)
		}
	}
	return v.Encode()
}

func parseReply(reply string) modes.Report {
	v, _ := url.ParseQuery(reply) // Reply encoded it
	r := modes.Report{Name: v.Get("name"), Notes: v["note"], Skipped: v["skipped"]}
	if v.Has("choice") {
		r.Choice = &modes.Choice{Note: v.Get("choice")}
		for _, other := range v["other"] {
			layout, how, _ := strings.Cut(other, " ")
			r.Choice.Others = append(r.Choice.Others, modes.Option{Layout: cipher.Layout(layout), How: how})
		}
	}
	return r
}

// A Result is the outcome of a job. Its Output is nil if it failed.
type Result struct {
	Output ui.Blob
	Report modes.Report // without Swapped
	Err    error

	reply string // as the worker gave it
}

// A Job is a running job. It belongs to the UI goroutine.
type Job struct {
	// Done is how many bytes of the input have been read or, for an attack, how many
	// hundredths of the attack are done.
	Done int64

	stop      func()
	cancelled bool
}

// Start is the page's side: it runs s on input in a worker, and calls finish on
// the UI goroutine, unless the job is cancelled first.
func Start(ctx ui.Context, s Spec, input ui.Blob, finish func(ui.Context, Result)) *Job {
	return start(ctx, s, input, s.room(input.Size()), finish)
}

func start(ctx ui.Context, s Spec, input ui.Blob, room int64, finish func(ui.Context, Result)) *Job {
	j := &Job{}
	j.stop = ctx.Work(ui.Work{
		Request:  s.encode(),
		Input:    input,
		Room:     room,
		Progress: func(done int64) { ctx.Dispatch(func(ui.Context) { j.Done = done }) },
		Finish: func(reply string, output ui.Blob, err error) {
			ctx.Dispatch(func(ctx ui.Context) {
				if !j.cancelled {
					finish(ctx, Result{Output: output, Report: parseReply(reply), Err: err, reply: reply})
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
