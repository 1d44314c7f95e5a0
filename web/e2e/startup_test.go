package e2e

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	sitefiles "github.com/orthocipher/orthocipher/internal/site"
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

// BenchmarkStartup times a first visit, beside that of an empty Go program.
func BenchmarkStartup(b *testing.B) {
	wasm := filepath.Join(b.TempDir(), "empty.wasm")
	build := exec.Command("go", "build", "-ldflags=-s -w", "-o", wasm, "./testdata/empty")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	check(b, build.Run())
	program, err := os.ReadFile(wasm)
	check(b, err)
	packed := sitefiles.Compress(program)
	site := onLAN(proxied(b, serve(b), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		switch r.URL.Path {
		case "/empty":
			_, _ = io.WriteString(w, `<!doctype html><script src="wasm_exec.js"></script><script>const go = new Go();
				WebAssembly.instantiateStreaming(fetch("empty.wasm"), go.importObject).then((r) => go.run(r.instance))</script>`)
		case "/empty.wasm":
			w.Header().Set("Content-Type", "application/wasm")
			w.Header().Set("Content-Encoding", "gzip")
			_, _ = w.Write(packed)
		default:
			next.ServeHTTP(w, r)
		}
	}))
	for name, line := range map[string]network.EmulateNetworkConditionsByRuleParams{
		"loopback": {MatchedNetworkConditions: []*network.Conditions{}},
		"10Mbit":   {MatchedNetworkConditions: []*network.Conditions{{Latency: 40, DownloadThroughput: 10e6 / 8, UploadThroughput: 10e6 / 8}}},
	} {
		b.Run(name, func(b *testing.B) {
			times := map[string][]float64{}
			for range 7 {
				for _, path := range []string{"", "empty"} {
					tab := newTab(b, chromedp.WithNewBrowserContext(), chromedp.WithNewWindow(true))
					call(tab, network.EmulateNetworkConditionsByRule, line)
					tab.beforeLoad(typeAtOnce)
					tab.do(chromedp.Navigate(site + path))
					tab.waitFor("window.took")
					times[path] = append(times[path], eval[float64](tab, "took"))
					check(b, chromedp.Cancel(tab.ctx))
				}
			}
			b.ReportMetric(median(times[""]), "workbench-ms")
			b.ReportMetric(median(times["empty"]), "empty-ms")
			b.ReportMetric(median(times[""])/median(times["empty"]), "of-empty")
			b.ReportMetric(float64(len(packed))/1e6, "empty-MB")
			b.ReportMetric(0, "ns/op")
		})
	}
}
