package class

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// ownKinds are the kinds of challenge that a teacher can write.
var ownKinds = []challenge.Kind{challenge.GivenKey, challenge.KnownBlock, challenge.CiphertextOnly}

// An ownForm is where a teacher writes a challenge.
type ownForm struct {
	prefix string // of its ids, since a page can have two
	open   bool
	err    error

	kind                   challenge.Kind
	key, alphabet, message string
}

func (f *ownForm) toggle(ui.Context) {
	f.open = !f.open
	f.err = nil
	if f.key == "" {
		f.key = modes.RandomKeyIn(127).String()
	}
}

func (f *ownForm) button(more ...g.Node) g.Node {
	return widget.Button("Write your own", f.toggle, ui.Once(), h.Aria("expanded", strconv.FormatBool(f.open)),
		g.Group(more))
}

func (f *ownForm) submit(use func(challenge.Draft) error) {
	if !f.open { // the first click of two has used it
		return
	}
	key, err := cipher.ParseKey(f.key)
	if err == nil {
		err = use(challenge.Own(f.kind, key, f.alphabet, f.message))
	}
	f.err = err
	if err == nil {
		*f = ownForm{prefix: f.prefix, kind: f.kind, alphabet: f.alphabet}
	}
}

// render gives the form if it is open, with a button that passes its draft to use.
func (f *ownForm) render(action string, use func(challenge.Draft) error) g.Node {
	if !f.open {
		return nil
	}
	const about = "Everyone gets this same key and message, so the answer can be passed round. " +
		"In a field up to GF(31), the first two kinds ask for the working."
	submit := func(ui.Context) { f.submit(use) }
	problems := f.prefix + "own-feedback"
	options := g.Map(ownKinds, func(k challenge.Kind) g.Node { return kindOption(k) })
	choose := func(n int) { f.kind = challenge.Kind(n) }
	return h.Div(h.Class("stack card"), ui.Key("own"), hint(about),
		h.Div(h.Class("entry"), h.Label(h.For(f.prefix+"kind"), g.Text("Kind")),
			menu(f.prefix+"kind", int(f.kind), choose, options)),
		field(f.prefix+"key", "Key", problems, &f.key, submit),
		field(f.prefix+"alphabet", "Alphabet", problems, &f.alphabet, submit, h.Placeholder("Code points")),
		field(f.prefix+"message", "Message", problems, &f.message, submit),
		h.Div(widget.Button(action, submit, h.Class("primary"))),
		feedback(problems, f.err, &f.key))
}

func kindOption(k challenge.Kind) g.Node { return option(int(k), k.String()) }

func option(value int, label string) g.Node {
	return h.Option(h.Value(strconv.Itoa(value)), g.Text(label))
}

// menu is a choice among options whose values are numbers.
func menu(id string, value int, choose func(int), content ...g.Node) g.Node {
	changed := func(_ ui.Context, e ui.Event) {
		if n, err := strconv.Atoi(e.Value); err == nil {
			choose(n)
		}
	}
	return h.Select(h.ID(id), ui.Value(strconv.Itoa(value)), ui.On("change", changed), g.Group(content))
}
