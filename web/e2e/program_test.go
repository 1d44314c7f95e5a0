package e2e

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/chromedp/chromedp"
)

// compiled builds the program in a folder of the repository as the app is built, and returns the file.
func compiled(tb testing.TB, folder string) string {
	tb.Helper()
	file := filepath.Join(tb.TempDir(), "program.wasm")
	build := exec.Command("go", "-C", "../..", "run", "-trimpath", "./app", folder, file)
	build.Stderr = os.Stderr
	check(tb, build.Run())
	return file
}

// printed runs a program with none of the app's glue, and returns what it wrote to the console.
// It fails if the program leaves a timer set, since that would throw when it fired.
func printed(tb testing.TB, site, program string) string {
	tb.Helper()
	tab := newTab(tb)
	tab.do(chromedp.Navigate(site + "healthz"))
	return eval[string](tab, `(async () => {
		const lines = [];
		console.log = (line) => lines.push(line);
		const timers = new Set(), set = setTimeout, clear = clearTimeout;
		window.setTimeout = (run, delay) => {
			const id = set(() => (timers.delete(id), run()), delay);
			timers.add(id);
			return id;
		};
		window.clearTimeout = (id) => (timers.delete(id), clear(id));
		const { runGo } = await import("/go.js");
		await runGo(await WebAssembly.compileStreaming(fetch($1)), {});
		if (timers.size > 0) throw new Error("the program left a timer set");
		return lines.join("\n");
	})()`, program)
}

// printedBy compiles the program in a folder of the repository, and runs it in the browser.
func printedBy(tb testing.TB, folder string) string {
	tb.Helper()
	file := compiled(tb, folder)
	site := proxied(tb, serve(tb), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if r.URL.Path == "/other.wasm" {
			http.ServeFile(w, r, file)
			return
		}
		next.ServeHTTP(w, r)
	})
	return printed(tb, site, "/other.wasm")
}

// Each program panics when it finds its glue missing.
func TestAPanicInTheBrowserNamesItsFunctionAndLine(t *testing.T) {
	site := serve(t)
	for program, want := range map[string]string{
		"/app.wasm":      `browser\.Run\(.*\n.*_js\.go:\d+`,
		"/exchange.wasm": `browser\.Run\(.*\n.*_js\.go:\d+`,
		"/class.wasm":    `browser\.Run\(.*\n.*_js\.go:\d+`,
		"/work.wasm":     `browser\.ServeWork\(.*\n.*_js\.go:\d+`,
	} {
		if trace := printed(t, site, program); !regexp.MustCompile(want).MatchString(trace) {
			t.Errorf("%s printed:\n%s", program, trace)
		}
	}
}

func TestANilDurationPrintsAsItDoesNatively(t *testing.T) {
	if got := printedBy(t, "web/e2e/testdata/faults"); got != "<nil>" {
		t.Errorf("it printed %q", got)
	}
}

func TestAProgramThatExitsLeavesNoTimerToThrow(t *testing.T) {
	if got := printedBy(t, "web/e2e/testdata/timer"); got != "" {
		t.Errorf("it printed %q", got)
	}
}
