package heatmap

import "image/color"

// stops are nine evenly spaced colours of the viridis scale, whose lightness
// rises steadily, so that it reads the same with any colour vision.
var stops = [...]uint32{0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725}

var scale = func() (colours [256]color.RGBA) {
	for level := range colours {
		at := level * (len(stops) - 1)
		from, to := stops[at/255], stops[min(at/255+1, len(stops)-1)]
		part := uint32(at % 255) // how far the level is from one stop to the next, out of 255
		mix := func(shift int) uint8 { return uint8((from>>shift&0xFF*(255-part) + to>>shift&0xFF*part) / 255) }
		colours[level] = color.RGBA{mix(16), mix(8), mix(0), 0xFF}
	}
	return colours
}()

// Colour returns a level of the scale.
func Colour(level byte) color.RGBA { return scale[level] }

// level places a value from 0 to most on the scale.
func level(value, most int) int { return min(value*255/most, 255) }

// light reports whether dark text reads better than white on a level.
func light(level int) bool { return level > 118 }
