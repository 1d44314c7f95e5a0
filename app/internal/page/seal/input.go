package seal

import (
	"cmp"
	"errors"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget/files"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/seal/lock"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxNote is the most that the box for a note holds. A longer text is taken as a file is.
const maxNote = 400_000

// An input is something to lock or to unlock.
type input struct {
	blob ui.Blob // for the note, only once work on it has started
	name string  // "" for a text

	// These describe several files, or a folder, which become a zip.
	manifest job.Manifest
	count    int

	sealed bool
	lock   lock.Lock
	flaw   error // why a sealed input cannot be opened here
	relock bool  // whether the user wants it locked, although it is sealed

	bareCipher bool // whether it is the workbench's ciphertext
}

// examine tells from the start of an input which way to go.
func (in *input) examine(head []byte) {
	in.sealed = cipher.IsSealed(head)
	if !in.sealed {
		in.bareCipher = modes.Identify(head).Container()
		return
	}
	in.lock, in.flaw = lock.Read(head)
	if in.lock.Cost > job.HighestCost {
		in.flaw = errors.New("its passphrase takes more memory to check than a page can use; " +
			"try orthocipher open with --max-cost")
	}
}

func (in *input) isText() bool        { return in.name == "" }
func (in *input) unlocking() bool     { return in.sealed && !in.relock }
func (in *input) needsIdentity() bool { return in.lock.Identity && !in.lock.Passphrase }
func (in *input) costly() bool        { return in.lock.Cost > job.UsualCost }

func (p *Page) setNote(text string) {
	p.stop()
	p.note = text
	p.noted = input{relock: p.noted.relock && text != ""}
	p.noted.examine([]byte(text))
}

func (p *Page) onNote(ctx ui.Context, e ui.Event) {
	if len(e.Files) > 0 { // the text is too long for the box
		p.onGiven(ctx, e)
		return
	}
	p.setNote(e.Value)
}

// onGiven takes what was dropped, pasted or picked.
func (p *Page) onGiven(ctx ui.Context, e ui.Event) {
	switch {
	case e.Err != nil:
		p.err = e.Err
	case p.running != nil:
		p.err = errors.New("wait for this to finish, or cancel it, before giving something else")
	case len(e.Files) > 1 || len(e.Folders) > 0:
		p.takeSeveral(ctx, e)
	case len(e.Files) == 1:
		p.takeOne(ctx, e.Files[0])
	case e.Value != "":
		p.takeText(ctx, e.Value)
	}
}

// onFolder is onGiven for the folder picker, from which an empty folder gives nothing.
func (p *Page) onFolder(ctx ui.Context, e ui.Event) {
	if len(e.Files) == 0 {
		p.err = errors.New("that folder holds no files")
		return
	}
	p.onGiven(ctx, e)
}

// takeText takes what was pasted outside the box. It never replaces a note that the user wrote.
func (p *Page) takeText(ctx ui.Context, text string) {
	if p.takeIdentity([]byte(text), "") {
		return
	}
	written := p.note
	if p.noted.sealed {
		written = ""
	}
	if len(written)+len(text) > maxNote || written != "" && cipher.IsSealed([]byte(text)) {
		p.takeOne(ctx, ctx.NewBlob([]byte(text)))
		return
	}
	p.give(nil)
	p.setNote(written + strings.ReplaceAll(text, "\r\n", "\n"))
}

func (p *Page) takeOne(ctx ui.Context, file ui.Blob) {
	p.taken++
	turn := p.taken
	file.Read(0, modes.HeadSize, func(head []byte, err error) {
		ctx.Dispatch(func(ui.Context) {
			if p.taken != turn || p.running != nil {
				return
			}
			if err := cmp.Or(err, files.CheckSize(file.Size(), p.limit)); err != nil {
				p.err = err
			} else if !p.takeIdentity(head, file.Name()) {
				in := &input{blob: file, name: file.Name()}
				in.examine(head)
				p.give(in)
			}
		})
	})
}

func (p *Page) takeSeveral(ctx ui.Context, e ui.Event) {
	in := &input{blob: ctx.Join(e.Files), name: zipName(e), count: len(e.Files)}
	if err := files.CheckSize(in.blob.Size(), p.limit); err != nil {
		p.err = err
		return
	}
	in.manifest = job.NewManifest(e.Files, e.Folders)
	p.give(in)
}

// zipName names a zip after its folder, if that holds all the rest.
func zipName(e ui.Event) string {
	tops := map[string]bool{}
	top := ""
	note := func(path string) {
		top, _, _ = strings.Cut(path, "/")
		tops[top] = true
	}
	for _, file := range e.Files {
		note(file.Path())
	}
	for _, folder := range e.Folders {
		note(folder)
	}
	if len(tops) > 1 || len(e.Folders) == 0 {
		return "files.zip"
	}
	return top + ".zip"
}

// give makes something the input, or the note again if it is nil.
func (p *Page) give(in *input) {
	p.stop()
	p.taken++
	p.given = in
}
