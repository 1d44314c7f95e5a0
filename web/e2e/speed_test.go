package e2e

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func BenchmarkSpeedNative(b *testing.B) {
	cmd := exec.Command("go", "-C", "../../core/internal/speed", "run", ".")
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	check(b, cmd.Run())
	b.ReportMetric(0, "ns/op")
}

func BenchmarkSpeedChromium(b *testing.B) {
	wasm := filepath.Join(b.TempDir(), "speed.wasm")
	build := exec.Command("go", "-C", "../..", "run", "./app", "core/internal/speed", wasm)
	build.Stderr = os.Stderr
	check(b, build.Run())
	site := proxied(b, serve(b), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if r.URL.Path == "/speed.wasm" {
			http.ServeFile(w, r, wasm)
			return
		}
		next.ServeHTTP(w, r)
	})
	tab := newTab(b)
	tab.do(chromedp.Navigate(site + "healthz"))
	fmt.Println(eval[string](tab, `(async () => {
		const lines = [];
		console.log = (line) => lines.push(line);
		await (await import("/go.js")).runGo(await WebAssembly.compileStreaming(fetch("/speed.wasm")), {});
		return lines.join("\n");
	})()`))
	b.ReportMetric(0, "ns/op")
}
