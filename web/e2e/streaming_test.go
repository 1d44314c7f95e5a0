package e2e

import (
	"net/http"
	"os"
	"path"
	"testing"
)

// altered serves the site with some code in front of one of its scripts, to stand for another browser.
func altered(t *testing.T, script, code string) string {
	source, err := os.ReadFile("../static/" + script)
	check(t, err)
	return proxied(t, serve(t), func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		if path.Base(r.URL.Path) != script {
			next.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Type", "text/javascript")
		_, _ = w.Write(append([]byte(code), source...))
	})
}

// The last write fails only after Go has finished.
func TestAWriteThatTheDiskRefusesFailsTheJob(t *testing.T) {
	original := randomFile(t, "original", 40_000_000)
	for _, refused := range []string{"at === 2 << 20", "chunk.length < 1 << 20"} {
		tab := open(t, altered(t, "disk.js", `const { write } = FileSystemSyncAccessHandle.prototype;
			FileSystemSyncAccessHandle.prototype.write = function (chunk, { at }) {
				return `+refused+` ? 0 : write.call(this, chunk, { at });
			};`))
		tab.pick(original)
		tab.click("Encrypt file")
		tab.waitText("has run out of room")
		tab.waitScratchFiles(0)
	}
}

func TestAFileIsReadInABrowserWhoseStreamsCannotFillABuffer(t *testing.T) {
	tab := open(t, altered(t, "input.js", `Blob.prototype.stream = () => new ReadableStream();`))
	roundTrip(tab, randomFile(t, "original", 3_000_000))
}
