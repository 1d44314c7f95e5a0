package e2e

import (
	"encoding/json"
	"image/png"
	"os"
	"regexp"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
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

func TestLessonByKeyboard(t *testing.T) {
	tab := open(t, serve(t))
	tab.click("Learn")
	tab.run("document.activeElement.blur()")
	tab.do(chromedp.KeyEvent(kb.ArrowRight))
	tab.waitText("Adding and multiplying")
	tab.click("4. The cipher")
	tab.do(chromedp.KeyEvent(kb.ArrowRight+kb.ArrowRight+kb.ArrowLeft))
	tab.do(chromedp.KeyEvent(kb.ArrowRight, chromedp.KeyModifiers(kb.ModifierShift)))
	tab.waitText("Row 1, term 2 of 7")
	tab.click("Message")
	tab.do(chromedp.KeyEvent(kb.ArrowLeft)) // it moves the caret
	tab.click("Link to this step")
	open(t, tab.value("Link")).waitText("Row 1, term 2 of 7")

	const cell = `document.querySelector(".now").offsetWidth`
	before := eval[float64](tab, cell)
	tab.click("Present")
	if eval[float64](tab, cell) < 1.3*before {
		t.Error("presenting did not enlarge it")
	}
	tab.do(chromedp.KeyEvent(kb.Escape))
	tab.click("7. Practice")
	pdf, err := chromedp.Run(tab.ctx, chromedp.PrintToPDF())
	check(t, err)
	if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)); pages != 2 {
		t.Errorf("the worksheet and its answers take %d pages", pages)
	}
	tab.run("history.back()")
	tab.waitText("A matrix cipher over a finite field")
}

func TestTeachingPagesFitAPhone(t *testing.T) {
	tab := open(t, serve(t)+"matrices/")
	tab.do(chromedp.EmulateViewport(360, 740))
	tab.click("Anti-orthogonal")
	for slide := range 17 {
		tab.settle()
		if eval[int](tab, "document.documentElement.scrollWidth") > 360 {
			t.Errorf("screen %d scrolls sideways", slide)
		}
		if slide == 0 {
			tab.click("Learn")
			tab.click("GF(256)")
		} else {
			tab.do(chromedp.KeyEvent(kb.PageDown))
		}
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
