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
	case within(235, 27) || across < 12 && y > 235 && y < 300:
		return 0
	case across < 125 && y > 170 && y < 340:
		return 10
	case y <= 130 && within(130, 90) && !within(130, 55) || y > 130 && y <= 170 && across < 90 && across >= 55:
		return 4
	}
	return greys - 1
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
	d.plain, d.hidden = draw(d.pixels), draw(hidden)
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
				d.pixels[n] = (3*field.Elem(p.Pix[4*n]) + 6*field.Elem(p.Pix[4*n+1]) + field.Elem(p.Pix[4*n+2])) / 10 / (256 / greys)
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
	return figure("A picture keeps its outline", "Each 16 pixels of a row are a block in GF(16). Equal blocks encrypt equally, so flat areas stay flat under any key. Drawings show it best.",
		h.Div(h.Class("pictures"),
			h.Canvas(ui.Picture(d.plain), h.Role("img"), h.Aria("label", "The picture")),
			h.Canvas(ui.Picture(d.hidden), h.Role("img"), h.Aria("label", "The picture encrypted, with its shapes still plain to see"))),
		h.Div(h.Class("row"),
			widget.Button("Another key", func(ui.Context) {
				d.key, _ = cipher.GenerateKey(d.key.Field()) // the field has keys
				d.encrypt()
			}),
			widget.FilePicker("Your own picture", d.onFile, h.Accept("image/*"))),
		widget.Feedback("picture-feedback", g.Iff(d.err != nil, func() g.Node { return widget.Problem(d.err) })))
}

// A forgeryDemo changes two symbols of a ciphertext, and shows what then decrypts.
type forgeryDemo struct{ change field.Elem }

const (
	forgedMessage = "PAY 100 EUROS"
	forgedPlace   = 4
)

// Render implements [ui.Component].
func (d *forgeryDemo) Render() g.Node {
	key, _ := cipher.ParseKey("p=97 t=2 r=5") // these are valid, and the message fits
	f, mirror := key.Field(), key.Field().Order()-forgedPlace
	codes, _ := cipher.NewAlphabet(f, "")
	plain, _ := codes.Encode(forgedMessage)
	sent, _ := key.Encrypt(plain)
	sent[forgedPlace], sent[mirror] = f.Add(sent[forgedPlace], d.change), f.Sub(sent[mirror], d.change)
	plain, _ = key.Decrypt(sent)
	read, _ := codes.Decode(plain[:len(forgedMessage)])
	return figure("A message changes without the key",
		"When t is even, places i and q − i have the same z. Adding to one and subtracting from the other leaves S0 and S1 alone, so just those two symbols change, and the second is far away in the padding. Nothing tells the receiver. Any amount works; these are the ones that give digits.",
		h.P(g.Text("Sent, encrypted: "), h.Code(g.Text(forgedMessage))),
		h.Label(h.Class("stack"), g.Textf("On the way, add %d to symbol %d, and take it from symbol %d", d.change, forgedPlace, mirror),
			h.Input(h.ID("change"), h.Type("range"), h.Min("0"), h.Max("40"), h.Step("5"), ui.Value(strconv.Itoa(int(d.change))),
				ui.On("input", func(_ ui.Context, e ui.Event) { d.change, _ = f.ParseElem(e.Value) }))),
		h.P(h.Role("status"), g.Text("Received, decrypted: "), h.Code(h.Class("recovered"), g.Text(read))))
}
