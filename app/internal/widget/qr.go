package widget

import (
	"image"
	"image/color"

	"github.com/boombuler/barcode/qr"
)

// QR draws text as a QR code, with a pixel for each module. It gives nil for a text
// that is too long.
func QR(text string) *image.RGBA {
	code, err := qr.Encode(text, qr.M, qr.Unicode)
	if err != nil {
		return nil
	}
	const quietZone = 4
	side := code.Bounds().Dx() + 2*quietZone
	picture := image.NewRGBA(image.Rect(0, 0, side, side))
	for n := range side * side {
		var shade color.Color = color.White
		if at := image.Pt(n%side-quietZone, n/side-quietZone); at.In(code.Bounds()) {
			shade = code.At(at.X, at.Y)
		}
		picture.Set(n%side, n/side, shade)
	}
	return picture
}
