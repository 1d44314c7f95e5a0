package e2e

import (
	"bytes"
	"io"
	"net/http"
	"os"
	"testing"

	"github.com/andybalholm/brotli"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

// typeAtOnce types a message as soon as there is a box, and notes when it is encrypted.
const typeAtOnce = `
window.answered = () => (window.took ??= performance.now());
document.addEventListener("readystatechange", () => {
	const box = labelled("Message"), out = labelled("Ciphertext");
	if (!box) return;
	box.value = "hello";
	box.dispatchEvent(new Event("input", { bubbles: true }));
	const look = () => (out.value ? answered() : requestAnimationFrame(look));
	look();
}, { once: true })`

const emptyPage = `<!doctype html><script src="wasm_exec.js"></script><script>const go = new Go();
WebAssembly.instantiateStreaming(fetch("empty.wasm"), go.importObject).then((r) => go.run(r.instance))</script>`

// emptyProgram returns the least Go program, compiled and compressed as the app is.
func emptyProgram(b *testing.B) []byte {
	program, err := os.ReadFile(compiled(b, "web/e2e/testdata/empty"))
	check(b, err)
	var packed bytes.Buffer
	w := brotli.NewWriterOptions(&packed, brotli.WriterOptions{Quality: brotli.BestCompression, LGWin: 24})
	_, err = w.Write(program)
	check(b, err)
	check(b, w.Close())
	return packed.Bytes()
}

// timeToAnswer visits an address with an empty cache, and returns milliseconds.
func timeToAnswer(b *testing.B, address string, line []*network.Conditions) float64 {
	tab := newTab(b, chromedp.WithNewBrowserContext(), chromedp.WithNewWindow(true))
	call(tab, network.EmulateNetworkConditionsByRule,
		network.EmulateNetworkConditionsByRuleParams{MatchedNetworkConditions: line})
	tab.beforeLoad(noOfflineCopy)
	tab.beforeLoad(typeAtOnce)
	tab.do(chromedp.Navigate(address))
	tab.waitFor("window.took")
	took := eval[float64](tab, "took")
	check(b, chromedp.Cancel(tab.ctx))
	return took
}

// BenchmarkStartup times a first visit, beside that of an empty Go program.
func BenchmarkStartup(b *testing.B) {
	packed := emptyProgram(b)
	site := proxied(b, serve(b), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		switch r.URL.Path {
		case "/empty":
			_, _ = io.WriteString(w, emptyPage)
		case "/empty.wasm":
			w.Header().Set("Content-Type", "application/wasm")
			w.Header().Set("Content-Encoding", "br")
			_, _ = w.Write(packed)
		default:
			next.ServeHTTP(w, r)
		}
	})
	for name, line := range map[string][]*network.Conditions{
		"loopback": {},
		"10Mbit":   {{Latency: 40, DownloadThroughput: 10e6 / 8, UploadThroughput: 10e6 / 8}},
	} {
		b.Run(name, func(b *testing.B) {
			var workbench, empty []float64
			for range 7 {
				workbench = append(workbench, timeToAnswer(b, site, line))
				empty = append(empty, timeToAnswer(b, site+"empty", line))
			}
			b.ReportMetric(median(workbench), "workbench-ms")
			b.ReportMetric(median(empty), "empty-ms")
			b.ReportMetric(median(workbench)/median(empty), "of-empty")
			b.ReportMetric(float64(len(packed))/1e6, "empty-MB")
			b.ReportMetric(0, "ns/op")
		})
	}
}
