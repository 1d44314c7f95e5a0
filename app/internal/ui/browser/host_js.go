package browser

import (
	"errors"
	"image"
	"net/url"
	"slices"
	"syscall/js"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// glue is the object that loader.js or worker.js prepares.
var glue = js.Global().Get("orthocipher")

type host struct {
	// The last frame's pictures, and their copies in JavaScript.
	pictures []*image.RGBA
	images   []any
}

// Run shows root in the page. It never returns.
func Run(root ui.Component) {
	runtime := ui.New(root, &host{})
	glue.Call("listen",
		callback(func(args []js.Value) { runtime.Fire(args[0].Int(), event(args[1])) }),
		callback(func([]js.Value) { runtime.Navigated() }))
	runtime.Run()
}

func callback(fn func(args []js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		fn(args)
		return nil
	})
}

// once is a callback that frees itself when it is called.
func once(fn func(args []js.Value)) (f js.Func) {
	f = callback(func(args []js.Value) {
		f.Release()
		fn(args)
	})
	return f
}

func event(e js.Value) ui.Event {
	out := ui.Event{
		Value:   e.Get("value").String(),
		Checked: e.Get("checked").Bool(),
		Key:     e.Get("key").String(),
		Shift:   e.Get("shift").Bool(),
		X:       e.Get("x").Float(),
		Y:       e.Get("y").Float(),
	}
	given := e.Get("given")
	files := given.Get("files")
	for i, path := range texts(given.Get("paths")) {
		out.Files = append(out.Files, &blob{value: files.Index(i), path: path})
	}
	out.Folders = texts(given.Get("folders"))
	if path := given.Get("unreadable").String(); path != "" {
		out.Err = errors.New("the browser cannot read “" + path + "”, so nothing was taken")
	}
	return out
}

func texts(array js.Value) []string {
	list := make([]string, array.Length())
	for i := range list {
		list[i] = array.Index(i).String()
	}
	return list
}

func (*host) RequestFrame(draw func()) {
	js.Global().Call("requestAnimationFrame", once(func([]js.Value) { draw() }))
}

func (h *host) Show(f *ui.Frame) {
	values := make([]any, len(f.Values))
	for i, v := range f.Values {
		values[i] = exact(v)
	}
	images := make([]any, len(f.Pictures))
	for i, p := range f.Pictures {
		if old := slices.Index(h.pictures, p); old >= 0 {
			images[i] = h.images[old]
			continue
		}
		images[i] = imageData(p)
	}
	h.pictures = f.Pictures
	h.images = images
	glue.Call("show", f.String(), values, images)
}

func imageData(p *image.RGBA) js.Value {
	data := js.Global().Get("ImageData").New(p.Rect.Dx(), p.Rect.Dy())
	js.CopyBytesToJS(data.Get("data"), p.Pix)
	return data
}

func (*host) SavePicture(p *image.RGBA, name string) { glue.Call("savePicture", imageData(p), name) }

// Print opens the dialog from a timer, once Go has returned, since the dialog blocks the page.
func (*host) Print() { js.Global().Call("setTimeout", js.Global().Get("print")) }

// exact makes a string reach JavaScript whole. wasm_exec.js drops a leading U+FEFF, so
// this gives it one to drop.
func exact(s string) string { return "\ufeff" + s }

func (*host) Location() (page, root *url.URL) {
	page = ui.ParseAddress(js.Global().Get("location").Get("href").String())
	root = ui.ParseAddress(glue.Get("root").String())
	return page, root
}

func (*host) DropFragment() {
	location := js.Global().Get("location")
	if location.Get("hash").String() != "" {
		address := location.Get("pathname").String() + location.Get("search").String()
		js.Global().Get("history").Call("replaceState", nil, "", address)
	}
}

func (*host) Navigate(path string) { glue.Call("navigate", glue.Get("root").String()+path) }

func (*host) Guard(on bool) { glue.Call("guard", on) }

func (*host) SetTitle(title string) { js.Global().Get("document").Set("title", title) }

func (*host) Copy(text string, done func(ok bool)) {
	glue.Call("copy", exact(text)).Call("then", once(func(args []js.Value) { done(args[0].Bool()) }))
}
