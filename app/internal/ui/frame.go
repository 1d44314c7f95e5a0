package ui

import (
	"image"
	"io"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// A Frame is one rendering of the tree. Its HTML refers to the other fields by
// index, in data-on-*, data-value and data-picture attributes.
type Frame struct {
	strings.Builder

	// Values are those of form controls. They travel beside the HTML because an
	// HTML parser alters NUL, CR and a leading line end.
	Values []string

	// Pictures are the contents of canvases.
	Pictures []*image.RGBA

	handlers   []Handler
	components []Component
}

// binding is an attribute that registers something with the frame being drawn.
// In plain HTML, outside a runtime, it is left out.
type binding struct {
	name     string
	register func(*Frame) int
}

func (binding) Type() g.NodeType { return g.AttributeType }

func (b binding) Render(w io.Writer) error {
	f, ok := w.(*Frame)
	if !ok {
		return nil
	}
	return g.Attr(b.name, strconv.Itoa(b.register(f))).Render(w)
}

func add[E any](list *[]E, item E) (index int) {
	*list = append(*list, item)
	return len(*list) - 1
}

// On handles one type of event on an element. events.js lists the types.
func On(event string, h Handler) g.Node {
	return binding{"data-on-" + event, func(f *Frame) int { return add(&f.handlers, h) }}
}

// OnClick handles a click, or its keyboard equivalent.
func OnClick(h func(Context)) g.Node { return On("click", func(ctx Context, _ Event) { h(ctx) }) }

// OnKeys handles the named keys, in place of what the browser would do with them.
func OnKeys(h Handler, keys ...string) g.Node {
	return g.Group{On("keydown", h), g.Attr("data-keys", strings.Join(keys, " "))}
}

// PageKeys is OnKeys for a whole page. It also hears the keys while nothing has the
// focus, but not those meant for a control or a table that scrolls. Escape always reaches it.
func PageKeys(h Handler, keys ...string) g.Node {
	return g.Group{OnKeys(h, keys...), g.Attr("data-page-keys")}
}

// PageFiles handles the files and folders that are dropped or pasted anywhere on the page,
// for as long as the element is on show. Text that is pasted outside any text box comes as
// the event's Value, with no files. A frame should have one such element at most.
func PageFiles(h Handler) g.Node { return On("files", h) }

// Value sets what a text box, slider or menu holds. The control is left alone
// while it already holds that, so typing keeps its caret and undo history.
func Value(value string) g.Node {
	return binding{"data-value", func(f *Frame) int { return add(&f.Values, value) }}
}

// MaxText keeps a text of more characters than this out of a text box, where it
// would stall the page, and hands it to the input handler as a file.
func MaxText(length int) g.Node { return g.Attr("data-max", strconv.Itoa(length)) }

// Picture sets what a canvas shows. It is painted again only when the pointer
// changes, so a picture must not be modified once it is shown.
func Picture(p *image.RGBA) g.Node {
	return binding{"data-picture", func(f *Frame) int { return add(&f.Pictures, p) }}
}

// Key gives an element an identity among its siblings, as an id also does. A
// keyed element keeps its DOM node wherever it moves, and never takes another's.
func Key(key string) g.Node { return g.Attr("data-key", key) }

// Focus gives an element the focus when it first appears, unless the user is in a
// text box or a group of radio buttons.
func Focus() g.Node { return g.Attr("data-focus") }

// Top scrolls to the top of an element when it takes the place of another, unless it is all in sight.
func Top() g.Node { return g.Attr("data-top") }

// Once makes a button ignore the second click of a double click, which may have been meant for
// the button that was in its place.
func Once() g.Node { return g.Attr("data-once") }

// Link makes an anchor change the page without loading the app again.
func Link() g.Node { return g.Attr("data-link") }

// Child places a component in the tree. It stays mounted for as long as each
// frame places the same pointer.
func Child(c Component) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		if f, ok := w.(*Frame); ok {
			f.components = append(f.components, c)
		}
		return g.Group{c.Render()}.Render(w)
	})
}
