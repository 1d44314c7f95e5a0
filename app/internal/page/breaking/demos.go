package breaking

import (
	"errors"
	"image"
	"image/color"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

const (
	pictureSize = 384
	greys       = 16
)

// A pictureDemo encrypts a picture in GF(16), a grey level to a symbol.
type pictureDemo struct {
	pixels        []field.Elem
	key           *cipher.Key
	plain, hidden *image.RGBA
	err           error
}

// OnMount implements [ui.Mounter].
func (d *pictureDemo) OnMount(ui.Context) {
	if d.pixels == nil {
		d.key, _ = cipher.ParseKey("q=16 t=3 r=7") // a valid key
		d.pixels = make([]field.Elem, pictureSize*pictureSize)
		for n := range d.pixels {
			d.pixels[n] = padlock(n%pictureSize-pictureSize/2, n/pictureSize)
		}
		d.encrypt()
	}
}

// padlock is the grey at a point, with x from the middle.
func padlock(x, y int) field.Elem {
	within := func(centre, radius int) bool { return x*x+(y-centre)*(y-centre) < radius*radius }
	switch across := max(x, -x); {
	case within(235, 27) || across < 12 && y > 235 && y < 300: // the keyhole
		return 0
	case across < 125 && y > 170 && y < 340: // the body
		return 10
	case y <= 130 && within(130, 90) && !within(130, 55) || y > 130 && y <= 170 && across < 90 && across >= 55:
		return 4 // the shackle
	}
	return greys - 1
}

// greyOf weighs red, green and blue as 3, 6 and 1, about as the eye does.
func greyOf(c color.RGBA) field.Elem {
	brightness := (3*field.Elem(c.R) + 6*field.Elem(c.G) + field.Elem(c.B)) / 10
	return brightness / (256 / greys)
}

func draw(pixels []field.Elem) *image.RGBA {
	p := image.NewRGBA(image.Rect(0, 0, pictureSize, pictureSize))
	for n, e := range pixels {
		grey := uint8(e * 255 / (greys - 1))
		p.SetRGBA(n%pictureSize, n/pictureSize, color.RGBA{grey, grey, grey, 0xFF})
	}
	return p
}

func (d *pictureDemo) encrypt() {
	var hidden []field.Elem
	hidden, d.err = d.key.Encrypt(d.pixels)
	d.plain = draw(d.pixels)
	d.hidden = draw(hidden)
}

func (d *pictureDemo) onFile(ctx ui.Context, e ui.Event) {
	if len(e.Files) == 0 {
		return
	}
	ctx.ReadPicture(e.Files[0], pictureSize, func(p *image.RGBA) {
		ctx.Dispatch(func(ui.Context) {
			if p == nil {
				d.err = errors.New("the browser cannot read that file as a picture")
				return
			}
			for n := range d.pixels {
				d.pixels[n] = greyOf(p.RGBAAt(n%pictureSize, n/pictureSize))
			}
			d.encrypt()
		})
	})
}

// Render implements [ui.Component].
func (d *pictureDemo) Render() g.Node {
	if d.plain == nil {
		return nil
	}
	const caption = "Each 16 pixels of a row are a block in GF(16). A sends a constant block to 0, " +
		"so W = A + rI only multiplies its grey by r, and flat areas stay flat under any key. Drawings show it best."
	canvas := func(p *image.RGBA, label string) g.Node {
		return h.Canvas(ui.Picture(p), h.Role("img"), h.Aria("label", label))
	}
	pictures := h.Div(h.Class("pictures"),
		canvas(d.plain, "The picture"),
		canvas(d.hidden, "The picture encrypted, with its shapes still plain to see"))
	buttons := h.Div(h.Class("row"),
		widget.Button("Another key", d.changeKey),
		widget.FilePicker("Your own picture", d.onFile, h.Accept("image/*")))
	problem := g.Iff(d.err != nil, func() g.Node { return widget.Problem(d.err) })
	feedback := widget.Feedback("picture-feedback", problem)
	return figure("A picture keeps its outline", caption, pictures, buttons, feedback)
}

func (d *pictureDemo) changeKey(ui.Context) {
	d.key, _ = cipher.GenerateKey(d.key.Field()) // this fails only in a field that has no keys
	d.encrypt()
}

// A forgeryDemo changes two symbols of a ciphertext, and shows what then decrypts.
type forgeryDemo struct{ change field.Elem }

const (
	forgedMessage = "PAY 100 EUROS"
	forgedPlace   = 4
)

// forge encrypts the message, adds the change at one place, takes it from the mirror
// place, and decrypts. No step can fail, as the message fits the key's field.
func (d *forgeryDemo) forge(key *cipher.Key, mirror int) string {
	f := key.Field()
	codes, _ := cipher.NewAlphabet(f, "")
	plain, _ := codes.Encode(forgedMessage)
	sent, _ := key.Encrypt(plain)
	sent[forgedPlace] = f.Add(sent[forgedPlace], d.change)
	sent[mirror] = f.Sub(sent[mirror], d.change)
	plain, _ = key.Decrypt(sent)
	received, _ := codes.Decode(plain[:len(forgedMessage)])
	return received
}

// Render implements [ui.Component].
func (d *forgeryDemo) Render() g.Node {
	const caption = "In a prime field with t even, places i and q − i, counted from 0, have the same z. " +
		"Adding to one and subtracting from the other leaves S0 and S1 alone, so just those two symbols change. " +
		"The second is far away in the padding, and becomes a control character that is not shown here. " +
		"The cipher has no check that would refuse it. Any amount works; these ones give digits."
	key, _ := cipher.ParseKey("p=97 t=2 r=5") // a valid key
	mirror := key.Field().Order() - forgedPlace
	slide := func(_ ui.Context, e ui.Event) { d.change, _ = key.Field().ParseElem(e.Value) }
	slider := h.Input(h.ID("change"), h.Type("range"), h.Min("0"), h.Max("40"), h.Step("5"),
		ui.Value(strconv.Itoa(int(d.change))), ui.On("input", slide))
	label := widget.Phrase("On the way, add %d to symbol %d, and take it from symbol %d", d.change, forgedPlace, mirror)
	sent := h.Code(widget.Untranslated(), g.Text(forgedMessage))
	received := h.Code(h.Class("recovered"), widget.Untranslated(), g.Text(d.forge(key, mirror)))
	return figure("A message changes without the key", caption,
		h.P(g.Text("Sent, encrypted: "), sent),
		h.Label(h.Class("stack"), label, slider),
		h.P(h.Role("status"), g.Text("Received, decrypted: "), received))
}
