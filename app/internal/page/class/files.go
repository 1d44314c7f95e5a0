package class

import (
	"errors"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxFile is the size of the largest file that the page reads. A homework file with all that a
// full class list could hand in is smaller.
const maxFile = 16 << 20

// A file is the text of one that was picked or dropped.
type file struct {
	name, text string
	err        error
	data       []byte
}

// readFiles reads some files, and calls done with all of them on the UI goroutine.
func readFiles(ctx ui.Context, blobs []ui.Blob, done func(ui.Context, []file)) {
	files := make([]file, len(blobs))
	waiting := len(blobs)
	for i, blob := range blobs {
		finish := func(data []byte, err error) {
			ctx.Dispatch(func(ctx ui.Context) {
				f := file{name: blob.Name(), data: data, err: err}
				if err == nil {
					f.text, _, f.err = modes.DecodeText(data)
				}
				files[i] = f
				waiting--
				if waiting == 0 {
					done(ctx, files)
				}
			})
		}
		if blob.Size() > maxFile {
			finish(nil, fmt.Errorf("it is over %s, which is too large for this page", widget.Size(maxFile)))
		} else {
			blob.Read(0, blob.Size(), finish)
		}
	}
}

// onFiles takes any of this page's files: plans, homework and hand-ins, in any order and together.
func (p *Page) onFiles(ctx ui.Context, e ui.Event) { readFiles(ctx, e.Files, p.takeFiles) }

func (p *Page) takeFiles(_ ui.Context, files []file) {
	p.remarks = nil
	var others []file
	for _, f := range files {
		err := f.err
		if err == nil {
			err = p.openFile(f.text)
		} else if f.data != nil { // a hand-in's code is ASCII, whatever the name above it was saved as
			f.text = string(f.data)
			err = challenge.ErrOtherFormat
		}
		if errors.Is(err, challenge.ErrOtherFormat) {
			others = append(others, f)
		} else if err != nil {
			p.remark(f.name, err.Error())
		}
	}
	p.takeHandIns(others)
}

// openFile opens a plan or a homework file.
func (p *Page) openFile(text string) error {
	drafts, err := challenge.ParsePlan(text)
	if err == nil {
		p.preparing = p.preparing || p.teaching == nil
		p.marking = nil
		return p.openPlan(drafts)
	} else if !errors.Is(err, challenge.ErrOtherFormat) {
		return err
	}
	a, err := homework.Parse(text)
	if err == nil {
		p.mark(a)
	}
	return err
}

// takeHandIns opens the homework that the first hand-in is for, if none is open.
func (p *Page) takeHandIns(files []file) {
	for _, f := range files {
		if p.marking == nil {
			p.markKept(homework.Owner(f.text))
		}
	}
	if p.marking != nil {
		p.marking.take(files)
		return
	}
	for _, f := range files {
		if homework.Owner(f.text) == "" {
			p.remark(f.name, "this is not a plan, a homework file or a hand-in")
		} else {
			p.remark(f.name, "this device does not have the homework that it is for; drop the homework file with it")
		}
	}
}

// A remark says what became of a file.
type remark struct{ file, text string }

func (p *Page) remark(file, text string) { p.remarks = append(p.remarks, remark{file, text}) }

func (p *Page) renderRemarks() g.Node {
	items := g.Map(p.remarks, func(r remark) g.Node {
		text := r.text + "."
		if r.file == "" {
			text = widget.Sentence(text)
		}
		return h.Div(h.Class("problem"), h.P(g.If(r.file != "", g.Group{verbatim(r.file), g.Text(": ")}), g.Text(text)))
	})
	return h.Div(h.Class("remarks"), ui.Key("remarks"), h.Role("status"), items)
}
