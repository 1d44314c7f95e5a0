package e2e

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// A counter passes on a response, and adds up its size.
type counter struct {
	http.ResponseWriter
	sum *atomic.Int64
}

func (c counter) Write(p []byte) (int, error) {
	c.sum.Add(int64(len(p)))
	return c.ResponseWriter.Write(p)
}

// firstVisit counts what the server sends a new browser: until the page answers, which
// is all there is on plain http, and until the whole app is stored for use offline.
func firstVisit(tb testing.TB) (toStart, inAll float64) {
	var sum atomic.Int64
	site := proxied(tb, serve(tb), func(w http.ResponseWriter, r *http.Request, next http.Handler) { next.ServeHTTP(counter{w, &sum}, r) })
	person(tb, onLAN(site))
	toStart = float64(sum.Swap(0))
	person(tb, site).waitInstalled()
	return toStart, float64(sum.Load())
}

func TestDownloadIsWithinBudget(t *testing.T) {
	if toStart, inAll := firstVisit(t); toStart < 500_000 || inAll < toStart+100_000 || inAll > 2_000_000 {
		t.Errorf("a first visit takes %.0f bytes to start, and %.0f in all", toStart, inAll)
	}
}

func BenchmarkDownload(b *testing.B) {
	toStart, inAll := firstVisit(b)
	b.ReportMetric(toStart/1e6, "MB-to-start")
	b.ReportMetric(inAll/1e6, "MB-in-all")
	b.ReportMetric(inAll/2e6, "of-budget")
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
