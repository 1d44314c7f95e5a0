package workbench

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

const (
	// maxBox is the most bytes that a text box holds. It has room for one block
	// of the largest field, as numbers.
	maxBox = 400_000
	// previewSize is how much of a longer text is shown.
	previewSize = 4000
)

// content is what one side holds.
type content struct {
	data []byte
	text string // what its box shows
	form form

	// blob, if it is set, has all of an overlong content, and data only its start.
	blob ui.Blob
}

// A form says how well a text box can show some data.
type form int

const (
	whole    form = iota
	returns       // a text box turns carriage returns into line feeds
	binary        // not UTF-8
	overlong      // more than maxBox
)

func newContent(data []byte) content {
	c := content{data: data}
	switch {
	case len(data) > maxBox:
		c.form = overlong
		data = data[:previewSize]
	case !utf8.Valid(data):
		c.form = binary
		data = data[:min(len(data), previewSize)]
	case bytes.IndexByte(data, '\r') >= 0:
		c.form = returns
	}
	c.text = strings.ToValidUTF8(string(data), "\ufffd")
	if bytes.IndexByte(data, '\r') >= 0 {
		c.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(c.text)
	}
	return c
}

func blobContent(b ui.Blob, start []byte) content {
	c := newContent(start[:min(len(start), previewSize)])
	c.data = start
	c.form = overlong
	c.blob = b
	return c
}

// asBlob returns all of the content.
func (c content) asBlob(ctx ui.Context) ui.Blob {
	if c.blob != nil {
		return c.blob
	}
	return ctx.NewBlob(c.data)
}

func (c content) size() int64 {
	if c.blob != nil {
		return c.blob.Size()
	}
	return int64(len(c.data))
}

func textContent(text string) content { return newContent([]byte(text)) }

func (c content) empty() bool { return len(c.data) == 0 }

// editable reports whether the box shows enough of the data to be edited.
func (c content) editable() bool { return c.form == whole || c.form == returns }
