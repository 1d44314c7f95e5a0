package cli

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/boombuler/barcode/qr"
)

func TestTheTerminalShowsEveryModuleInsideALightMargin(t *testing.T) {
	const link, margin = "http://192.168.1.20:8080/exchange/?join#v=1&s=abc", 4
	code, err := qr.Encode(link, qr.L, qr.Unicode)
	must(t, err)
	lines := strings.Split(drawQR(link, false), "\n")
	for y := range code.Bounds().Dy() + 2*margin {
		for x := range code.Bounds().Dx() + 2*margin {
			lit := strings.ContainsRune([]string{"▀█", "▄█"}[y%2], []rune(lines[y/2])[x])
			module := image.Pt(x-margin, y-margin)
			if dark := module.In(code.Bounds()) && code.At(module.X, module.Y) == color.Black; lit == dark {
				t.Fatalf("the module at %v is wrong", module)
			}
		}
	}
	if drawQR(strings.Repeat("a", 4000), false) != "" {
		t.Error("it drew more than a code can hold")
	}
}
