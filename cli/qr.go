package cli

import (
	"image"
	"image/color"
	"strings"

	"github.com/boombuler/barcode/qr"
)

// drawQR draws text as a QR code, two rows of modules to a line, or gives "" for a text that
// is too long. Blocks stand for light modules, as suits a dark screen. With colours, it is
// white on black whatever the terminal's theme.
func drawQR(text string, colours bool) string {
	code, err := qr.Encode(text, qr.L, qr.Unicode)
	if err != nil {
		return ""
	}
	light := func(x, y int) int {
		if image.Pt(x, y).In(code.Bounds()) && color.GrayModel.Convert(code.At(x, y)) == (color.Gray{}) {
			return 0
		}
		return 1
	}
	start, end := "", "\n"
	if colours {
		start, end = "\x1b[97;40m", "\x1b[0m\n"
	}
	const quietZone = 4
	blocks := []rune(" ▄▀█")
	var b strings.Builder
	for y := -quietZone; y < code.Bounds().Dy()+quietZone; y += 2 {
		b.WriteString(start)
		for x := -quietZone; x < code.Bounds().Dx()+quietZone; x++ {
			b.WriteRune(blocks[2*light(x, y)+light(x, y+1)])
		}
		b.WriteString(end)
	}
	return b.String()
}
