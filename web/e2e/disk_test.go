package e2e

import (
	"crypto/sha256"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// awkwardName has what file names tend to lose on the way.
const awkwardName = "résumé [2] (final) 🙂.dat"

func randomFile(tb testing.TB, name string, size int64) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	f, err := os.Create(path)
	check(tb, err)
	_, err = io.CopyN(f, rand.NewChaCha8([32]byte{}), size)
	check(tb, err)
	check(tb, f.Close())
	return path
}

func wantSameFile(tb testing.TB, got, want string) {
	tb.Helper()
	var sums [2]string
	for i, path := range []string{got, want} {
		f, err := os.Open(path)
		check(tb, err)
		h := sha256.New()
		_, err = io.Copy(h, f)
		check(tb, err)
		check(tb, f.Close())
		sums[i] = string(h.Sum(nil))
	}
	if sums[0] != sums[1] {
		tb.Fatalf("%s differs from %s", got, want)
	}
}

func (t *tab) pick(path string) {
	t.Helper()
	t.settle()
	t.do(chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), []string{path}))
}

// download presses a button, and returns the path of the file that it saves as name.
func (t *tab) download(button, name string) string {
	t.Helper()
	dir := t.TempDir()
	_, err := chromedp.CallBrowser(t.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: "allow", DownloadPath: dir, BrowserContextID: chromedp.FromContext(t.ctx).BrowserContextID,
	})
	check(t, err)
	t.click(button)
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		entries, _ := os.ReadDir(dir)
		if len(entries) == 1 && entries[0].Name() == name {
			return filepath.Join(dir, name)
		}
		if time.Now().After(deadline) {
			t.Fatalf("%q was not saved; there is %v", name, entries)
		}
	}
}

func (t *tab) save(name string) string {
	t.Helper()
	return t.download("Save "+name, name)
}

func (t *tab) waitScratchFiles(n int) {
	t.Helper()
	t.waitFor(`navigator.storage.getDirectory()
		.then((d) => Array.fromAsync(d.keys()))
		.then((names) => names.length === $1)`, n)
}
