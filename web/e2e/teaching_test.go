package e2e

import (
	"encoding/json"
	"image/png"
	"os"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestLargeMatrix(t *testing.T) {
	tab := open(t, serve(t)+"matrices/")
	tab.fill("Field order q", "256")
	tab.click("Built here")
	tab.waitText("Order 1024 over GF(256), weight 0: self-orthogonal")
	tab.click("Zoom in of M")
	tab.waitText("Rows 0 to 511")
	tab.click("Numbers of M")
	tab.waitFor(`[...document.querySelectorAll(".plot text")].slice(0, 4).map((t) => t.textContent).join() === "1,1,4,5"`)

	file, err := os.Open(tab.download("Download PNG", "matrix-gf256-order1024.png"))
	check(t, err)
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil || picture.Bounds().Dx() != 1024 || picture.At(0, 0) == picture.At(200, 0) {
		t.Errorf("the PNG is wrong: %v", err)
	}
	tab.run(`format.value = "json", format.dispatchEvent(new Event("input", {bubbles: true}))`)
	data, err := os.ReadFile(tab.download("Download", "matrix-gf256-order1024.json"))
	check(t, err)
	want := command(t, "", "matrix", "--field=256", "--weight=1", "--t=2", "--hadamard=4", "--format=json")
	if !json.Valid(data) || string(data) != want {
		t.Error("the page and the command export different matrices")
	}
}

func TestMatricesFitAPhone(t *testing.T) {
	tab := open(t, serve(t)+"matrices/")
	tab.do(chromedp.EmulateViewport(360, 740))
	tab.click("Anti-orthogonal")
	tab.settle()
	if eval[int](tab, "document.documentElement.scrollWidth") > 360 {
		t.Error("it scrolls sideways")
	}
}

// BenchmarkOrder1024 times the first drawing, and then the check, from the keystroke.
func BenchmarkOrder1024(b *testing.B) {
	cases := [][3]string{{"4", "256", "1024"}, {"256", "4", "1024"}, {"1024", "1", "1024"}, {"9", "120", "1080"}}
	for _, c := range cases {
		b.Run("q="+c[0], func(b *testing.B) {
			tab := open(b, serve(b)+"matrices/")
			tab.fill("Field order q", "4")
			tab.fill("Exponent t", "1")
			tab.click("Built here")
			tab.fill("Its order", "x")
			tab.fill("Field order q", c[0])
			tab.run(stopwatch + `; addEventListener("input", (event) => (window.began = event.timeStamp))`)
			tab.fill("Its order", c[1])
			tab.waitText("Order " + c[2] + " over GF(" + c[0] + "), weight")
			b.ReportMetric(eval[float64](tab, "performance.now() - began"), "checked-ms")
			b.ReportMetric(eval[float64](tab, "times[0]"), "drawn-ms")
			b.ReportMetric(0, "ns/op")
		})
	}
}
