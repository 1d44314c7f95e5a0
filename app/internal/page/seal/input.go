package seal

import (
	"bytes"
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

var errBusy = errors.New("wait for this to finish, or cancel it, before giving something else")

// An input is something to lock or to unlock.
type input struct {
	blob ui.Blob // for the note, only once work on it has started
	name string  // "" for a text

	// Several files, or a folder, have a manifest, and become a zip.
	files    []ui.Blob
	folders  []string
	manifest job.Manifest
	names    []string // of the files and folders at the top of the zip

	kept   bool // whether a result made from it has been saved or copied
	failed bool // whether a job on it has failed

	sealed bool
	lock   lock.Lock
	flaw   error // why a sealed input cannot be opened here
	relock bool  // whether the user wants it locked, although it can be unlocked

	parcel     bool // whether it is a ciphertext with its key, which is what age leaves of our files
	bareCipher bool // whether it is the workbench's ciphertext, without its key
	unframed   bool // whether it has locked text that has lost its BEGIN line
}

// examine tells from the start of an input which way to go.
func (in *input) examine(head []byte) {
	in.sealed = cipher.IsSealed(head)
	if !in.sealed {
		kind := modes.Identify(head)
		in.parcel = kind == modes.KindParcel
		in.bareCipher = kind == modes.KindContainer
		in.unframed = bytes.Contains(head, []byte(armorStart))
		return
	}
	in.lock, in.flaw = lock.Read(head)
	if in.lock.Cost > job.HighestCost {
		in.flaw = errors.New("its passphrase takes more memory to check than a page can use; " +
			"try orthocipher open with --max-cost")
	}
}

func (in *input) isText() bool        { return in.name == "" }
func (in *input) opens() bool         { return in.sealed || in.parcel }
func (in *input) unlocking() bool     { return in.opens() && !in.relock }
func (in *input) needsIdentity() bool { return in.lock.Identity && !in.lock.Passphrase }
func (in *input) costly() bool        { return in.lock.Cost > job.UsualCost }

func (p *Page) setNote(text string) {
	p.stop()
	p.note = text
	p.displaced = nil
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
		p.err = errBusy
	case len(e.Files) > 1 || len(e.Folders) > 0:
		p.takeFiles(ctx, e.Files, e.Folders)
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
	if p.noted.opens() {
		written = ""
	}
	if len(written)+len(text) > maxNote || written != "" && cipher.IsSealed([]byte(text)) {
		p.takeOne(ctx, ctx.NewBlob([]byte(text)))
		return
	}
	p.give(nil)
	displaced := p.displaced
	p.setNote(written + strings.ReplaceAll(text, "\r\n", "\n"))
	p.displaced = displaced
}

func (p *Page) takeOne(ctx ui.Context, file ui.Blob) {
	turn := p.emptied
	file.Read(0, modes.HeadSize, func(head []byte, err error) {
		ctx.Dispatch(func(ctx ui.Context) {
			if p.emptied != turn {
				return
			}
			if p.running != nil {
				err = errBusy
			}
			if err := cmp.Or(err, files.CheckSize(file.Size(), p.limit)); err != nil {
				p.err = err
			} else if !p.takeIdentity(head, file.Name()) {
				p.place(ctx, file, head)
			}
		})
	})
}

// place adds a file to those on the page, or makes it the input.
func (p *Page) place(ctx ui.Context, file ui.Blob, head []byte) {
	in := &input{blob: file, name: file.Name()}
	in.examine(head)
	if in.isText() {
		p.give(in)
		return
	}
	in.files = []ui.Blob{file}
	// Someone who gives one locked file wants it open. It can be locked with others by giving them together.
	if earlier, folders := p.earlier(in.files); len(earlier)+len(folders) == 0 || in.opens() {
		p.give(in)
		return
	}
	p.takeFiles(ctx, in.files, nil)
}

// give makes something the input, or the note again if it is nil.
func (p *Page) give(in *input) {
	p.displaced = nil
	if p.result == nil {
		p.displaced = p.given
	}
	p.stop()
	p.receiving = false
	p.given = in
}

func (p *Page) remove(ui.Context) {
	p.give(nil)
	p.displaced = nil
	p.emptied++
}
