package workbench

import (
	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// startJob works out the other side of an overlong text in a worker.
func (p *Page) startJob(ctx ui.Context) {
	spec := job.Spec{Op: job.Encrypt, Settings: p.settings()}
	if p.source == ciphertext {
		spec.Op = job.Decrypt
	}
	var started *job.Job
	started = job.Start(ctx, spec, p.given.asBlob(ctx), func(ctx ui.Context, r job.Result) {
		p.report = r.Report
		p.err = r.Err
		if r.Err != nil {
			p.job = nil
			return
		}
		load(ctx, r.Output, func(ctx ui.Context, c content, err error) {
			if p.job != started { // an edit replaced the job while its output was being read
				r.Output.Release()
				return
			}
			p.job = nil
			p.derived = c
			p.err = err
			p.announce(ctx)
		})
	})
	p.job = started
}

// load reads as much of a blob as a box can use.
func load(ctx ui.Context, b ui.Blob, done func(ui.Context, content, error)) {
	b.Read(0, maxBox, func(data []byte, err error) {
		c := newContent(data)
		if b.Size() > maxBox {
			c = blobContent(b, data)
		}
		ctx.Dispatch(func(ctx ui.Context) { done(ctx, c, err) })
	})
}

func (p *Page) sealMessage(ctx ui.Context) { p.files.SealText(p.content(message).asBlob(ctx)) }

// openSealed opens the sealed text in the Ciphertext box into the Message box.
func (p *Page) openSealed(ctx ui.Context) {
	p.files.OpenText(p.given.asBlob(ctx), p.given.data, func(ctx ui.Context, opened ui.Blob) {
		load(ctx, opened, func(ctx ui.Context, c content, err error) {
			p.err = err
			if err == nil {
				p.mode = modes.Bytes
				p.enter(ctx, message, c)
			}
		})
	})
}
