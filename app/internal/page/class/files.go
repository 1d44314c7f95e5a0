package class

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

const (
	// maxFile is the size of the largest file that the page reads. A homework file with all that a
	// full class list could hand in is smaller.
	maxFile = 16 << 20

	// maxFiles and maxDrop bound what is read at once.
	maxFiles = 2000
	maxDrop  = 8 * maxFile
)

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
				f := file{name: blob.Path(), data: data, err: err}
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

// onFiles takes any of this page's files: plans, homework and hand-ins, in any order and together,
// or in folders. Text that is pasted outside a box counts as a file.
func (p *Page) onFiles(ctx ui.Context, e ui.Event) {
	blobs := slices.DeleteFunc(slices.Clone(e.Files), func(b ui.Blob) bool {
		return strings.Contains(b.Path(), "/.") // such as the .DS_Store that a Mac leaves in a folder
	})
	var size int64
	for _, blob := range blobs {
		if blob.Size() <= maxFile {
			size += blob.Size()
		}
	}
	p.remarks = nil
	switch {
	case e.Err != nil:
		p.remark("", e.Err.Error())
	case len(blobs) > maxFiles || size > maxDrop:
		p.remark("", fmt.Sprintf("give at most %d files and %s at a time", maxFiles, widget.Size(maxDrop)))
	case len(blobs) > 0:
		readFiles(ctx, blobs, p.takeFiles)
	case len(e.Folders) > 0:
		p.remark("", "that folder has no files in it")
	case e.Value != "":
		p.takeFiles(ctx, []file{{text: e.Value}})
	}
}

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
	if p.preparing && len(others) == 1 && homework.Owner(others[0].text) == "" {
		p.assigning.takeList(others[0])
		return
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
