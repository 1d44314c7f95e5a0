package e2e

import (
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// downloadSize is what the server sends, gzipped, for every file of the app.
func downloadSize(tb testing.TB) (total int64) {
	site := serve(tb)
	files, err := filepath.Glob("../[sb][tu]*/*.*") // static and built
	check(tb, err)
	pages, err := filepath.Glob("../built/*/index.html")
	check(tb, err)
	files = append(files, pages...)
	for _, file := range slices.DeleteFunc(files, func(f string) bool { return filepath.Base(f) == ".keep" }) {
		request, err := http.NewRequest(http.MethodGet, site+strings.SplitN(file, "/", 3)[2], nil)
		check(tb, err)
		request.Header.Set("Accept-Encoding", "gzip")
		response, err := http.DefaultClient.Do(request)
		check(tb, err)
		n, err := io.Copy(io.Discard, response.Body)
		if _ = response.Body.Close(); err != nil || response.StatusCode != http.StatusOK {
			tb.Fatalf("%s: %s, %v", file, response.Status, err)
		}
		total += n
	}
	return total
}

func TestDownloadIsWithinBudget(t *testing.T) {
	if size := downloadSize(t); size < 500_000 || size > 2_000_000 {
		t.Errorf("the app is %d bytes after gzip", size)
	}
}

func BenchmarkDownload(b *testing.B) {
	size := float64(downloadSize(b))
	b.ReportMetric(size/1e6, "MB")
	b.ReportMetric(size/2e6, "of-budget")
	b.ReportMetric(0, "ns/op")
}

// stopwatch times each input event until the frame that answers it is patched
// and laid out, including the wait for that frame.
const stopwatch = `
window.times = [];
addEventListener("input", (event) => requestAnimationFrame(() => {
	document.body.getBoundingClientRect();
	times.push(performance.now() - event.timeStamp);
}))`

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

func BenchmarkKeystroke(b *testing.B) {
	for _, c := range [][2]string{{"bytes", "q=256 t=3 r=7"}, {"text", "q=257 t=3 r=7"}, {"bytes", "q=65537 t=3 r=7"}} {
		b.Run(c[0]+"/"+strings.Fields(c[1])[0], func(b *testing.B) {
			tab := open(b, serve(b))
			tab.click(c[0])
			tab.fill("Key", c[1])
			tab.fill("Message", strings.Repeat("sixteen letters ", 64))
			tab.run(stopwatch)
			for i := range 101 {
				before := tab.value("Ciphertext")
				time.Sleep(time.Duration(i%17) * time.Millisecond) // at every phase of the frame
				if tab.do(chromedp.KeyEvent("x")); tab.value("Ciphertext") == before {
					b.Fatal("the keystroke was not answered")
				}
			}
			ms := median(eval[[]float64](tab, "times"))
			b.ReportMetric(ms, "median-ms")
			b.ReportMetric(ms/16, "of-budget")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// BenchmarkFieldReady types a key in each of the costliest fields into a fresh
// page, and times it until the heat map and the controls are drawn.
func BenchmarkFieldReady(b *testing.B) {
	site := serve(b)
	for _, field := range []string{"q=65536", "q=59049", "q=63001", "q=50653", "q=65537", "p=2 P=x^16+x^5+x^3+x+1"} {
		b.Run(field, func(b *testing.B) {
			tab := open(b, site)
			tab.run(stopwatch)
			tab.fill("Key", fmt.Sprint(field, " t=3 r=7"))
			tab.waitText("Read as")
			ms := eval[float64](tab, "times[0]")
			b.ReportMetric(ms, "ms")
			b.ReportMetric(ms/200, "of-budget")
			b.ReportMetric(0, "ns/op")
		})
	}
}
