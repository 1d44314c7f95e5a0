package browser

import (
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A blob is a JavaScript Blob or File.
type blob struct{ value js.Value }

func (b *blob) Size() int64 { return int64(b.value.Get("size").Float()) }

func toJS(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func (*host) NewBlob(data []byte) ui.Blob {
	return &blob{js.Global().Get("Blob").New([]any{toJS(data)})}
}

func (*host) Save(b ui.Blob, name string) { glue.Call("save", b.(*blob).value, name) }
