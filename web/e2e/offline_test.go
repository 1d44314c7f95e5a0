package e2e

import (
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

func (t *tab) waitInstalled() *tab {
	t.Helper()
	t.waitFor(`navigator.serviceWorker.controller?.state === "activated"`)
	return t
}

// breakExample needs the page's program, and the workers' too.
func (t *tab) breakExample() {
	t.Helper()
	t.click("Break")
	t.click("Paper's example")
	t.waitText("p=89 t=2 r=5")
}

func TestEveryPageWorksOfflineAfterOneVisit(t *testing.T) {
	server := start(t, "serve", "--addr", "127.0.0.1:0")
	tab := open(t, server.url()+"learn/").waitInstalled()
	problems := call(tab, page.GetInstallabilityErrors, cdp.Empty{}).InstallabilityErrors
	if len(problems) > 0 {
		t.Errorf("it cannot be installed: %+v", problems[0])
	}
	check(t, server.Process.Kill())
	tab.beforeLoad(`Object.defineProperty(navigator, "onLine", { value: false })`)
	for path, want := range pages {
		tab.load(server.url() + strings.TrimSuffix(path, "/") + "?from=a-bookmark").waitText(want[1])
		if path == "class/" || path == "exchange/" {
			tab.waitText("this page needs the relay")
		}
	}
	tab.breakExample()
	tab.click("Workbench")
	tab.fill("Message", "offline")
	tab.click("Seal with a passphrase")
	tab.fill("Passphrase", "a long passphrase")
	tab.enter()
	tab.waitText("Save")
	tab.wantLicences()
}

// copySource copies the files that a clone would have.
func copySource(t *testing.T) string {
	dir := t.TempDir()
	list := shell(t, "../..", "git ls-files -z --cached --others --exclude-standard")
	for name := range strings.SplitSeq(strings.Trim(list, "\x00"), "\x00") {
		if data, err := os.ReadFile(filepath.Join("../..", name)); !os.IsNotExist(err) {
			check(t, err)
			check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
			check(t, os.WriteFile(filepath.Join(dir, name), data, 0o644))
		}
	}
	return dir
}

func shell(t *testing.T, dir, script string, env ...string) string {
	t.Helper()
	cmd := exec.Command("sh", "-ec", script)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", script, err, out)
	}
	return string(out)
}

// ownCache moves the user's cache folder, so that it holds no built app. It still shares
// Go's cache and the compressed files, which would take minutes to make again.
func ownCache(t *testing.T) []string {
	usual, err := os.UserCacheDir()
	check(t, err)
	own := t.TempDir()
	shell(t, own, `mkdir -p orthocipher "$KEPT"; ln -s "$KEPT" orthocipher/`,
		"KEPT="+filepath.Join(usual, "orthocipher", "compressed"))
	return []string{"GOCACHE=" + strings.TrimSpace(shell(t, ".", "go env GOCACHE")), "XDG_CACHE_HOME=" + own}
}

// The second build is from changed source, by go run in a fresh copy.
func TestUpgradeFromOneBuildToTheNext(t *testing.T) {
	valve := newValve(t, serve(t, "--allow-origin=*"))
	relay := valve.url
	old, next := t.TempDir(), t.TempDir()
	command(t, "", "site", "--relay", relay, old)
	const before, after = "Plaintext never leaves", "Second build: plaintext never leaves"
	source := copySource(t)
	shell(t, source, `sed -i.bak "s/$A/$B/" app/internal/widget/shell/*.go`, "A="+before, "B="+after)
	shell(t, source, `go run -trimpath . site --relay "$RELAY" "$OUT"`,
		append(ownCache(t), "ORTHOCIPHER_QUICK=1", "RELAY="+relay, "OUT="+next)...)
	var stage atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		dir := old
		if stage.Load() == 2 || stage.Load() == 1 && r.URL.Path != "/learn/" { // an upload that is not finished
			dir = next
		}
		r.Header.Del("If-Modified-Since")
		http.FileServer(http.Dir(dir)).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)

	tab := open(t, server.URL+"/exchange/").waitInstalled()
	other := open(t, server.URL)
	stage.Store(1)
	tab.waitFor(`navigator.serviceWorker.ready.then((r) => r.update()).then((r) => new Promise((done) =>
		r.installing ? r.installing.onstatechange = (e) => done(e.target.state === "redundant") : done(false)))`)
	tab.reload()
	tab.waitText(before)

	guest := person(t, strings.Replace(tab.startExchange(), "127.0.0.1", lanHost, 1)).join()
	file := randomFile(t, "large", 20_000_000)
	valve.shutAfter(2_000_000)
	tab.pick(file)
	guest.waitText("MB of 20.0 MB")
	stage.Store(2)
	tab.run(`dispatchEvent(new Event("online"))`)
	tab.settle()
	tab.waitText("can be loaded once your file is done")
	other.press("Reload")
	other.waitAcrossLoads(after)
	valve.open()
	wantSameFile(t, guest.save("large"), file)

	// The first tab is still the old build, whose files only its cache now has.
	tab.breakExample()
	tab.waitText(before)
	tab.press("Reload")
	tab.waitAcrossLoads(after)
	server.Close()
	tab.breakExample()
	tab.click("Exchange")
	tab.waitText("Delivered")
	if eval[bool](tab, `document.body.innerText.includes("new version")`) {
		t.Error("the notice stayed")
	}

	other.do(chromedp.Navigate("about:blank"))
	tab.do(chromedp.Navigate("about:blank"))
	tab.load(server.URL).waitFor(`caches.keys().then((names) => names.length === 1)`)
}

// waitAcrossLoads waits for a running page that says text, while the page may be replaced.
func (t *tab) waitAcrossLoads(text string) {
	t.Helper()
	condition := script(`document.body.innerText.includes($1) && !document.querySelector(".loading")`, text)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if ok, _ := chromedp.Run(t.ctx, chromedp.Evaluate[bool](condition)); ok {
			return
		}
	}
	t.Fatalf("the page never said %q", text)
}
