package uitest

import (
	"bytes"
	"image"
	"path"
	"slices"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/job/worker"
	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Blob is a [ui.Blob] in memory.
type Blob struct {
	Data     []byte
	FileName string
	Folder   string // the path of the folder that it was given in, if any
	Changed  time.Time
	Released bool
}

// Size implements [ui.Blob].
func (b *Blob) Size() int64 { return int64(len(b.Data)) }

// Name implements [ui.Blob].
func (b *Blob) Name() string { return b.FileName }

// Path implements [ui.Blob].
func (b *Blob) Path() string { return path.Join(b.Folder, b.FileName) }

// Modified implements [ui.Blob].
func (b *Blob) Modified() time.Time { return b.Changed }

// Read implements [ui.Blob].
func (b *Blob) Read(offset, length int64, done func([]byte, error)) {
	done(bytes.Clone(b.Data[offset:min(offset+length, b.Size())]), nil)
}

// Release implements [ui.Blob].
func (b *Blob) Release() { b.Released = true }

// FileLimit implements [ui.Host].
func (*Browser) FileLimit() ui.FileLimit { return ui.FileLimit{} }

// Work implements [ui.Host]. The work waits for [Browser.FinishWork].
func (b *Browser) Work(w ui.Work) (cancel func()) {
	b.work = append(b.work, w)
	return func() {} // cancelling does nothing, as in a browser when the reply is already on its way
}

// FinishWork runs the work that has been asked for, latest first, and returns the outputs.
func (b *Browser) FinishWork() (outputs []*Blob) {
	work := b.work
	b.work = nil
	for _, w := range slices.Backward(work) {
		var out bytes.Buffer
		reply, err := worker.Serve(w.Request, &out, bytes.NewReader(w.Input.(*Blob).Data), w.Progress)
		if err != nil {
			w.Finish("", nil, err)
			continue
		}
		if int64(out.Len()) > w.Room {
			b.t.Errorf("%d bytes of output, with room for %d", out.Len(), w.Room)
		}
		outputs = append(outputs, &Blob{Data: out.Bytes()})
		w.Finish(reply, outputs[len(outputs)-1], nil)
	}
	b.Settle()
	return outputs
}

// SavePicture implements [ui.Host], and saves the bare pixels.
func (b *Browser) SavePicture(p *image.RGBA, name string) { b.Downloads[name] = p.Pix }

// ReadPicture implements [ui.Host], and takes no file for a picture.
func (*Browser) ReadPicture(_ ui.Blob, _ int, done func(*image.RGBA)) { done(nil) }

// Print implements [ui.Host].
func (b *Browser) Print() { b.Printed = append(b.Printed, b.Text()) }

// NewBlob implements [ui.Host].
func (*Browser) NewBlob(data []byte) ui.Blob { return &Blob{Data: bytes.Clone(data)} }

// Join implements [ui.Host].
func (*Browser) Join(parts []ui.Blob) ui.Blob {
	joined := &Blob{}
	for _, part := range parts {
		joined.Data = append(joined.Data, part.(*Blob).Data...)
	}
	return joined
}

// Save implements [ui.Host].
func (b *Browser) Save(blob ui.Blob, name string) { b.Downloads[name] = blob.(*Blob).Data }
