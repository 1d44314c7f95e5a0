package e2e

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func TestBreakFromTheWorkbench(t *testing.T) {
	tab := open(t, serve(t))
	tab.click("Make a parcel")
	tab.fill("Message", "<b id=hit>whatever I type</b>")
	key := tab.value("Key")
	tab.click("Break it")
	tab.waitText("Trying every key") // and not "Reading the header": no key was handed over
	tab.waitFor(`document.querySelector(".verdict").textContent === $1 &&
		document.querySelector(".recovered").textContent === "<b id=hit>whatever I type</b>"`, key)

	tab.do(chromedp.EmulateViewport(360, 740))
	tab.click("Paper's example")
	tab.waitText("COVID-19")
	tab.waitText("p=89 t=2 r=5")
	if eval[int](tab, "document.documentElement.scrollWidth") > 360 {
		t.Error("the page scrolls sideways")
	}

	passphrase := filepath.Join(t.TempDir(), "passphrase")
	check(t, os.WriteFile(passphrase, []byte("x"), 0o600))
	tab.fill("Ciphertext", command(t, "secret", "seal", "--armor", "--passphrase-file", passphrase))
	tab.waitText("these attacks do not reach")

	black, err := os.Create(passphrase + ".png")
	check(t, err)
	check(t, png.Encode(black, image.NewGray(image.Rect(0, 0, 4, 4))))
	check(t, black.Close())
	tab.pick(black.Name())
	tab.waitFor(`document.querySelector(".pictures canvas").getContext("2d").getImageData(5, 5, 1, 1).data[0] === 0`)
	tab.pick(passphrase)
	tab.waitText("cannot read that file as a picture")
}

func TestBreakDrawsTheCounts(t *testing.T) {
	tab := open(t, serve(t)+"break/")
	tab.click("Only digits")
	tab.waitText("The right key")
	// Ten tall bars stand beside many low ones.
	tab.waitFor(`(() => {
		const [wrong, right] = [...document.querySelectorAll(".counts path")].map((p) => p.getBoundingClientRect());
		return right.height > 3 * wrong.height && wrong.width > 5 * right.width;
	})()`)
	tab.fill("Ciphertext", "3 9 4 12 0 7 7 1 10 5 2 11 8 16 14 3 15")
	tab.waitText("That does not make the message safe")
}

// BenchmarkBreak times each attack in the command, and in the page from the click.
func BenchmarkBreak(b *testing.B) {
	const message = "Meet me by the old oak tree at noon."
	known := filepath.Join(b.TempDir(), "known")
	check(b, os.WriteFile(known, []byte(message), 0o600))
	for _, c := range []struct{ name, key, mode string }{
		{"known/q=65536", "p=2 t=12345 r=54321 P=x^16+x^12+x^3+x+1", "text"},
		{"known/q=59049", "q=59049 t=12345 r=54321", "text"},
		{"known/q=65537", "q=65537 t=12345 r=54321", "text"}, {"padding/q=65537", "q=65537 t=12345 r=54321", "text"},
		{"search/q=243", "q=243 t=77 r=200", "text"}, {"search/q=256", "p=2 t=51 r=11 P=0x11B", "text"},
		{"container/q=243", "q=243 t=77 r=200", "bytes"}, {"container/q=256", "p=2 t=51 r=11 P=0x11B", "bytes"},
	} {
		b.Run(c.name, func(b *testing.B) {
			encrypt := []string{"encrypt", "--key", c.key, "--mode", c.mode}
			crack := []string{"crack"}
			if c.mode == "bytes" {
				encrypt = append(encrypt, "--armor")
			}
			ciphertext := command(b, message, encrypt...)
			tab := open(b, serve(b)+"break/")
			if strings.HasPrefix(c.name, "known") {
				crack = append(crack, "--known", known)
				tab.fill("Known text", message)
			}
			began := time.Now()
			if !strings.Contains(command(b, ciphertext, crack...), message) {
				b.Fatal("the command failed to break it")
			}
			b.ReportMetric(time.Since(began).Seconds(), "command-s")
			tab.fill("Ciphertext", ciphertext)
			tab.waitText(message)
			b.ReportMetric(eval[float64](tab, `(async () => {
				const began = performance.now();
				button("Break it").click();
				do await drawn(); while (!document.querySelector(".verdict"));
				return (performance.now() - began) / 1000;
			})()`), "page-s")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// projectors are the screens that a presented page must fit.
var projectors = [][2]int64{{1280, 720}, {1024, 768}}

// wantOnScreen fails the test if the page or the element scrolls, or the element's first
// picture is less than a part of the screen's height.
func (t *tab) wantOnScreen(name, selector string, part float64) {
	t.Helper()
	t.settle()
	if fault := eval[string](t, `{
		const shown = document.querySelector($1);
		const scrolls = (e) => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1;
		const picture = shown.querySelector(".plot, .dots, .pictures, .counts")?.getBoundingClientRect();
		scrolls(document.documentElement) ? "the page scrolls"
			: [shown, ...shown.querySelectorAll(".every")].some(scrolls) ? "it does not fit"
			: picture?.height < $2 * innerHeight ? "its picture is only " + picture.height + " high"
			: "";
	}`, selector, part); fault != "" {
		t.Errorf("%s at %v: %s", name, eval[[]int](t, "[innerWidth, innerHeight]"), fault)
	}
}

func (t *tab) endPresenting() {
	t.Helper()
	call(t, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Escape"})
	t.waitFor(`!document.querySelector(".presenting")`)
}

func TestBreakAndMatricesFitAProjector(t *testing.T) {
	tab := open(t, serve(t)+"break/")
	tab.click("Present")
	for _, example := range []string{"Twelve keys", "A known block", "Only digits", "Paper's example"} {
		tab.click(example)
		tab.waitFor(`document.querySelector(".verdict")`)
		names := eval[[]string](tab, `[...document.querySelectorAll(".break nav button")].map((b) => b.textContent)`)
		for _, size := range projectors {
			tab.do(chromedp.EmulateViewport(size[0], size[1]))
			for _, name := range names {
				tab.run("button($1).click()", name)
				tab.wantOnScreen(example+", "+name, ".exhibit", 0.45)
			}
		}
	}
	tab.click("Attack")
	tab.click("Known text") // Escape works from inside a control too
	tab.endPresenting()

	tab.click("Matrices")
	for _, order := range []string{"13", "81"} {
		tab.fill("Field order q", order)
		tab.click("Present")
		for _, size := range projectors {
			tab.do(chromedp.EmulateViewport(size[0], size[1]))
			tab.wantOnScreen("GF("+order+")", ".result", 0.5)
			tab.click("Adjust")
			tab.wantOnScreen("GF("+order+") beside the form", ".result", 0.33)
			tab.wantOnScreen("the form", ".recipe", 0)
			tab.click("Adjust")
		}
		tab.run(`document.querySelector(".plot").focus()`)
		tab.endPresenting()
	}
}
