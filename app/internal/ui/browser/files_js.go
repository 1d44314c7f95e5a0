package browser

import (
	"errors"
	"image"
	"io"
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

func files(method string, args ...any) js.Value { return glue.Get("files").Call(method, args...) }

// Join returns a blob of spans, one after another. It copies none of their bytes.
func (Platform) Join(spans []ui.Span) ui.Blob {
	parts := make([]any, len(spans))
	for i, span := range spans {
		parts[i] = slice(span)
	}
	return &blob{value: js.Global().Get("Blob").New(parts)}
}

func slice(span ui.Span) js.Value {
	whole := span.Blob.(*blob)
	if span.Offset == 0 && span.Size == whole.Size() {
		return whole.value
	}
	return whole.value.Call("slice", span.Offset, span.Offset+span.Size)
}

// Reader reads a blob. It blocks, so it is not for the UI goroutine.
func (Platform) Reader(b ui.Blob) io.Reader {
	return &blobReader{source: files("reader", b.(*blob).value)}
}

type blobReader struct {
	source     js.Value
	chunk      js.Value
	used, held int // of the chunk
}

func (r *blobReader) Read(p []byte) (int, error) {
	if r.used == r.held {
		r.chunk = await(r.source.Call("next"))
		if r.chunk.IsNull() {
			return 0, errUnreadable
		}
		r.used, r.held = 0, r.chunk.Length()
	}
	if r.held == 0 {
		return 0, io.EOF
	}
	n := js.CopyBytesToGo(p, r.chunk.Call("subarray", r.used))
	r.used += n
	return n, nil
}

// ReadImage decodes an image file, shrunk to fit a square of a size. It gives nil for a file
// that is no image.
func (Platform) ReadImage(file ui.Blob, size int, done func(*image.RGBA)) {
	files("readImage", file.(*blob).value, size).Call("then", once(func(args []js.Value) {
		pixels := args[0]
		if pixels.IsNull() {
			done(nil)
			return
		}
		bounds := image.Rect(0, 0, pixels.Get("width").Int(), pixels.Get("height").Int())
		done(&image.RGBA{Pix: fromJS(pixels.Get("data")), Stride: 4 * bounds.Dx(), Rect: bounds})
	}))
}

// CanPickDirectory reports whether the browser lets a page write in a folder.
func (Platform) CanPickDirectory() bool { return files("canPickDirectory").Bool() }

// PickDirectory asks the user for a folder. It gives neither one nor an error if they decline.
func (Platform) PickDirectory(done func(ui.Directory, error)) {
	files("pickDirectory").Call("then", once(func(args []js.Value) {
		if picked := args[0]; picked.Type() == js.TypeString {
			done(nil, failure(picked))
		} else {
			done(directory{picked}, nil)
		}
	}))
}

// failure reads an answer of files.js that is a text, which is empty if nothing went wrong.
func failure(answer js.Value) error {
	if answer.Type() != js.TypeString || !answer.Truthy() {
		return nil
	}
	return errors.New(answer.String())
}

type directory struct{ value js.Value }

func (d directory) Names() ([]string, error) {
	names := await(d.value.Call("names"))
	if err := failure(names); err != nil {
		return nil, err
	}
	return texts(names), nil
}

func (d directory) MakeFolder(path string) error {
	return failure(await(d.value.Call("makeFolder", exact(path))))
}

func (d directory) WriteFile(path string, contents ui.Span) error {
	return failure(await(d.value.Call("writeFile", exact(path), slice(contents))))
}
