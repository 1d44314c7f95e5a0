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

// Unwrap lets a proxy take over the connection, for a websocket.
func (c counter) Unwrap() http.ResponseWriter { return c.ResponseWriter }

// downloadBudget is the most that a browser may fetch, as Brotli, before the page answers.
const downloadBudget = 1_600_000

// noOfflineCopy hides service workers from a page, so that it fetches only what it needs itself.
const noOfflineCopy = `delete Navigator.prototype.serviceWorker`

// counted serves the app, and adds up the bytes that it sends.
func counted(tb testing.TB) (site string, sent *atomic.Int64) {
	sent = new(atomic.Int64)
	return proxied(tb, serve(tb), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		next.ServeHTTP(counter{w, sent}, r)
	}), sent
}

// firstVisit opens a page in a browser that has fetched nothing.
func firstVisit(tb testing.TB, address string) *tab {
	tab := newTab(tb, chromedp.WithNewBrowserContext(), chromedp.WithNewWindow(true))
	tab.beforeLoad(noOfflineCopy)
	return tab.load(address)
}

// visitUntilItAnswers has a new browser encrypt a message.
func visitUntilItAnswers(tb testing.TB, site string) *tab {
	tab := firstVisit(tb, site)
	tab.fill("Message", "hello")
	tab.waitFor(`labelled("Ciphertext").value`)
	return tab
}

func TestDownloadIsWithinBudget(t *testing.T) {
	site, sent := counted(t)
	tab := visitUntilItAnswers(t, site)
	toStart := sent.Swap(0)
	if toStart < 500_000 || toStart > downloadBudget {
		t.Errorf("a first visit takes %d bytes to answer; was the app built with QUICK=1?", toStart)
	}
	tab.breakExample()
	if sent.Load() < 500_000 {
		t.Errorf("the first job fetched %d bytes, so the workers' program came before it was needed", sent.Load())
	}
}

// visitClassUntilItAnswers has a new browser try to join a class.
func visitClassUntilItAnswers(tb testing.TB, site string) {
	tab := firstVisit(tb, site+"class/")
	tab.click("Join")
	tab.waitFor(`document.querySelector("#join-feedback .problem")`)
}

// visitExchangeUntilItAnswers has a new browser start an exchange.
func visitExchangeUntilItAnswers(tb testing.TB, site string) {
	firstVisit(tb, site+"exchange/").startExchange()
}

func TestClassAndExchangeAreWithinBudgetToo(t *testing.T) {
	site, sent := counted(t)
	for page, visit := range map[string]func(testing.TB, string){
		"Class": visitClassUntilItAnswers, "Exchange": visitExchangeUntilItAnswers,
	} {
		visit(t, site)
		if toStart := sent.Swap(0); toStart < 500_000 || toStart > downloadBudget {
			t.Errorf("a first visit to %s takes %d bytes to answer; was the app built with QUICK=1?", page, toStart)
		}
	}
}

func TestAPageWhoseProgramDidNotArriveCanBeTriedAgain(t *testing.T) {
	var refuse atomic.Bool
	refuse.Store(true)
	site := proxied(t, serve(t), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if refuse.Load() && strings.HasSuffix(r.URL.Path, "/class.wasm") {
			_, _ = w.Write([]byte("<h1>Filtered</h1>"))
			return
		}
		next.ServeHTTP(w, r)
	})
	tab := visitUntilItAnswers(t, site)
	tab.click("Class")
	tab.waitText("could not be fetched")
	refuse.Store(false)
	tab.click("Try again")
	tab.waitText("Open a room")
	tab.run("history.back()")
	tab.waitValue("Message", "hello")
}

func BenchmarkDownload(b *testing.B) {
	site, sent := counted(b)
	visitUntilItAnswers(b, site)
	toStart := float64(sent.Swap(0))
	b.ReportMetric(toStart/1e6, "MB-to-start")
	b.ReportMetric(toStart/downloadBudget, "of-budget")

	visitClassUntilItAnswers(b, site)
	b.ReportMetric(float64(sent.Swap(0))/1e6, "MB-to-start-class")
	visitExchangeUntilItAnswers(b, site)
	b.ReportMetric(float64(sent.Swap(0))/1e6, "MB-to-start-exchange")

	visitUntilItAnswers(b, onLAN(site)) // where browsers do not ask for Brotli
	b.ReportMetric(float64(sent.Swap(0))/1e6, "MB-on-plain-http")

	person(b, site).waitInstalled()
	b.ReportMetric(float64(sent.Load())/1e6, "MB-in-all")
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

// timeKeystrokes presses a key again and again, and reports the median time until Ciphertext answers.
func timeKeystrokes(b *testing.B, tab *tab, key string, count int) {
	tab.run(stopwatch)
	for i := range count {
		before := tab.value("Ciphertext")
		time.Sleep(time.Duration(i%17) * time.Millisecond) // at every phase of the frame
		tab.do(chromedp.KeyEvent(key))
		if tab.value("Ciphertext") == before {
			b.Fatal("the keystroke was not answered")
		}
	}
	ms := median(eval[[]float64](tab, "times"))
	b.ReportMetric(ms, "median-ms")
	b.ReportMetric(ms/16, "of-budget")
	b.ReportMetric(0, "ns/op")
}

func BenchmarkKeystroke(b *testing.B) {
	for _, c := range []struct{ mode, field string }{{"bytes", "q=256"}, {"text", "q=257"}, {"bytes", "q=65537"}} {
		b.Run(c.mode+"/"+c.field, func(b *testing.B) {
			tab := open(b, serve(b))
			tab.click(c.mode)
			tab.fill("Key", c.field+" t=3 r=7")
			tab.fill("Message", strings.Repeat("sixteen letters ", 64))
			timeKeystrokes(b, tab, "x", 101)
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
