package build

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
)

// addIcons draws icon.svg's circulant matrix at the sizes that installing needs. It
// stays within the circle that a launcher may crop an icon to.
func addIcons(site files) error {
	colours := color.Palette{color.RGBA{0xfb, 0xfa, 0xf7, 0xff}, color.RGBA{0xfd, 0xe7, 0x25, 0xff}, color.RGBA{0x3b, 0x52, 0x8b, 0xff}, color.RGBA{0x21, 0x91, 0x8c, 0xff}}
	for _, side := range []int{192, 512} {
		icon, cell := image.NewPaletted(image.Rect(0, 0, side, side), colours), side*3/16
		margin := (side - 3*cell) / 2
		for y := range 3 * cell {
			for x := range 3 * cell {
				icon.SetColorIndex(margin+x, margin+y, uint8(1+(x/cell-y/cell+3)%3))
			}
		}
		var file bytes.Buffer
		if err := png.Encode(&file, icon); err != nil {
			return err
		}
		site[fmt.Sprintf("icon-%d.png", side)] = file.Bytes()
	}
	return nil
}
