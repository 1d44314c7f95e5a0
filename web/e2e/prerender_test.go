package e2e

import (
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
)

// pages are the paths, each with its title and something that it says.
var pages = map[string][2]string{
	"":          {"Workbench", "Ciphertext"},
	"learn/":    {"Learn", "made and broken"},
	"hill/":     {"Hill", "Finding the inverse"},
	"matrices/": {"Matrices", "Hadamard"},
	"break/":    {"Break", "What real ciphers do"},
	"seal/":     {"Seal", "Lock or unlock"},
	"exchange/": {"Exchange", "Start an exchange"},
	"class/":    {"Class", "open on purpose"},
}

// stalled opens a page whose WebAssembly waits until it is released.
func stalled(t *testing.T, site, path string) (tab *tab, release func()) {
	gate := make(chan struct{})
	slow := proxied(t, site, func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			select {
			case <-gate:
			case <-r.Context().Done():
			}
		}
		next.ServeHTTP(w, r)
	})
	tab = newTab(t)
	tab.do(chromedp.Navigate(onLAN(slow) + path))
	return tab, sync.OnceFunc(func() { close(gate) })
}

func TestPagesAreReadableBeforeTheyRun(t *testing.T) {
	site := serve(t)
	for path, want := range pages {
		tab, _ := stalled(t, site, path)
		tab.waitText(want[1])
		tab.waitFor(`document.title.startsWith($1)`, want[0])
		tab.waitFor(`document.querySelector("main h1") && document.querySelector(".loading")`)
	}
}

func TestNothingDoneEarlyIsLost(t *testing.T) {
	site := serve(t)
	tab, release := stalled(t, site, "")
	tab.click("Paper's example")
	tab.fill("Message", "COVID-")
	tab.click("Share link")
	tab.run(`labelled("Message").focus()`)
	release()
	for _, c := range "19 AND TAKING ON" {
		tab.do(chromedp.KeyEvent(string(c)))
	}
	ciphertext := command(t, "COVID-19 AND TAKING ON", "encrypt", "--mode=text", "--key=89 2 5")
	tab.waitValue("Ciphertext", strings.TrimSpace(ciphertext))
	tab.waitFor(`labelled("Link") && document.activeElement === labelled("Message")`)

	tab, release = stalled(t, site, "")
	tab.click("text")
	tab.fill("Key", "p=127 t=5 r=9")
	tab.pick(randomFile(t, "early.bin", 10))
	tab.click("Break")
	release()
	tab.waitText("Break it, without the key")
	tab.run("history.back()")
	tab.waitText("early.bin")
	tab.waitFor(`labelled("text").checked && labelled("Key").value === "p=127 t=5 r=9"`)

	tab, release = stalled(t, site, "class/")
	tab.joinClass("AAAA AAAA", "early")
	release()
	tab.waitText("Cancel")
}

func TestBackForwardAndReloadOnEveryPage(t *testing.T) {
	tab := open(t, serve(t)+"learn")
	last := pages["learn/"]
	at := func(want [2]string) {
		t.Helper()
		tab.waitFor(`document.title.startsWith($1) && document.querySelector("main").innerText.includes($2)`,
			want[0], want[1])
	}
	for _, path := range []string{"", "hill/", "matrices/", "break/", "exchange/", "class/", "learn/"} {
		tab.click(pages[path][0])
		at(pages[path])
		tab.run("history.back()")
		at(last)
		tab.run("history.forward()")
		at(pages[path])
		tab.reload()
		at(pages[path])
		last = pages[path]
	}
}
