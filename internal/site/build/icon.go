package build

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
)

// iconColours are the background, and then the matrix's three entries.
var iconColours = color.Palette{
	color.RGBA{0xfb, 0xfa, 0xf7, 0xff},
	color.RGBA{0xfd, 0xe7, 0x25, 0xff}, color.RGBA{0x3b, 0x52, 0x8b, 0xff}, color.RGBA{0x21, 0x91, 0x8c, 0xff},
}

// addIcons adds the icon at the sizes that installing needs.
func addIcons(top files) error {
	for _, side := range []int{192, 512} {
		var file bytes.Buffer
		if err := png.Encode(&file, icon(side)); err != nil {
			return err
		}
		top[fmt.Sprintf("icon-%d.png", side)] = file.Bytes()
	}
	return nil
}

// icon draws icon.svg's circulant matrix. It stays within the circle that a launcher
// may crop an icon to.
func icon(side int) image.Image {
	picture := image.NewPaletted(image.Rect(0, 0, side, side), iconColours)
	cell := side * 3 / 16
	margin := (side - 3*cell) / 2
	for y := range 3 * cell {
		for x := range 3 * cell {
			entry := (x/cell - y/cell + 3) % 3
			picture.SetColorIndex(margin+x, margin+y, uint8(1+entry))
		}
	}
	return picture
}
