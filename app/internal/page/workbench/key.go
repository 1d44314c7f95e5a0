package workbench

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxListedPolys keeps the menu of P short; any other can be typed.
const maxListedPolys = 32

// A keyEditor is the Key box and the controls that write into it.
type keyEditor struct {
	// changed is called with new text for the key, which comes back through read.
	changed func(ui.Context, string)

	// sealAddress is a link to the page for sealing.
	sealAddress string

	text string
	key  *cipher.Key // nil if text is not a key
	err  error

	// The controls show the last valid key, or what is being typed into them.
	field     *field.Field
	t, r      string
	primitive bool
	polys     []field.Poly // primitive, for field's order

	// blank is set in the prerendered page, which every visitor gets. Its key only gives
	// the page its shape, and is not shown.
	blank bool

	adjusting bool // whether a narrow screen shows the controls
	copier    widget.Copier
}

// read makes text the key's text, and returns the key.
func (e *keyEditor) read(text string) *cipher.Key {
	if text == e.text && (e.key != nil || e.err != nil) {
		return e.key
	}
	e.text = text
	e.key, e.err = cipher.ParseKey(text)
	if e.err != nil {
		return nil
	}
	f := e.key.Field()
	if e.field == nil || f.Order() != e.field.Order() {
		e.polys = listPolys(f)
	}
	e.field = f
	e.primitive = f.Poly().Primitive()
	e.t = strconv.Itoa(e.key.T())
	e.r = fmt.Sprint(e.key.R())
	return e.key
}

func listPolys(f *field.Field) (polys []field.Poly) {
	if f.Degree() == 1 {
		return nil
	}
	for poly := range field.PrimitivePolys(f.Order()) {
		polys = append(polys, poly)
		if len(polys) == maxListedPolys {
			break
		}
	}
	return polys
}

// random returns the text of a fresh key in the present field.
func (e *keyEditor) random() string {
	if e.field == nil {
		return modes.RandomKey().String()
	}
	k, _ := cipher.GenerateKey(e.field) // this fails only in a field that has no keys, and this one came from a key
	return k.String()
}

// write puts the controls' values, with poly as P, into the key's text.
func (e *keyEditor) write(ctx ui.Context, poly string) {
	text := fmt.Sprintf("p=%d t=%s r=%s", e.field.Char(), e.t, e.r)
	if e.field.Degree() > 1 {
		text += " P=" + cmp.Or(poly, e.field.Poly().String())
	}
	e.changed(ctx, text)
}

// setOrder moves the key to GF(q), and keeps t and r as far as they fit.
func (e *keyEditor) setOrder(ctx ui.Context, q int) {
	f, err := field.New(q)
	if err != nil {
		return
	}
	t, _ := strconv.Atoi(e.t) // what is not a number becomes 1
	r, _ := strconv.Atoi(e.r)
	t = min(max(t, 1), matrix.MaxT(f))
	r = min(max(r, 1), q-1)
	if k, err := cipher.NewKey(f, t, field.Elem(r)); err == nil {
		e.changed(ctx, k.String())
	}
}
