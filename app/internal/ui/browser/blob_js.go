package browser

import (
	"cmp"
	"errors"
	"image"
	"syscall/js"
	"time"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A blob is a JavaScript Blob or File.
type blob struct {
	value js.Value
	path  string // if the user gave it
}

func (b *blob) Size() int64 { return int64(b.value.Get("size").Float()) }

func (b *blob) Name() string {
	if name := b.value.Get("name"); name.Truthy() {
		return name.String()
	}
	return ""
}

func (b *blob) Path() string { return cmp.Or(b.path, b.Name()) }

func (b *blob) Modified() time.Time {
	if modified := b.value.Get("lastModified"); modified.Truthy() {
		return time.UnixMilli(int64(modified.Float()))
	}
	return time.Time{}
}

func (b *blob) Read(offset, length int64, done func([]byte, error)) {
	glue.Call("read", b.value, offset, length).Call("then", once(func(args []js.Value) {
		if args[0].IsNull() {
			done(nil, errUnreadable)
			return
		}
		done(fromJS(args[0]), nil)
	}))
}

var errUnreadable = errors.New("the browser cannot read this; it may have been moved or changed, so give it again")

func (b *blob) Release() { glue.Call("release", b.value) }

func fromJS(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func toJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func (*host) NewBlob(data []byte) ui.Blob {
	return &blob{value: js.Global().Get("Blob").New([]any{toJS(data)})}
}

func (*host) Join(parts []ui.Blob) ui.Blob {
	values := make([]any, len(parts))
	for i, part := range parts {
		values[i] = part.(*blob).value
	}
	return &blob{value: js.Global().Get("Blob").New(values)}
}

func (*host) ReadPicture(file ui.Blob, size int, done func(*image.RGBA)) {
	glue.Call("readPicture", file.(*blob).value, size).Call("then", once(func(args []js.Value) {
		if args[0].IsNull() {
			done(nil)
			return
		}
		done(&image.RGBA{Pix: fromJS(args[0]), Stride: 4 * size, Rect: image.Rect(0, 0, size, size)})
	}))
}

func (*host) Save(b ui.Blob, name string) { glue.Call("save", b.(*blob).value, name) }
