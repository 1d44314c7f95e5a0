package uitest

import (
	"bytes"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Blob is a [ui.Blob] in memory.
type Blob struct{ Data []byte }

// Size implements [ui.Blob].
func (b *Blob) Size() int64 { return int64(len(b.Data)) }

// NewBlob implements [ui.Host].
func (*Browser) NewBlob(data []byte) ui.Blob { return &Blob{Data: bytes.Clone(data)} }

// Save implements [ui.Host].
func (b *Browser) Save(blob ui.Blob, name string) { b.Downloads[name] = blob.(*Blob).Data }
