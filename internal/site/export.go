package site

import (
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// addSlash runs first in a page, for a host that serves a folder without its slash.
// It does not redirect, since some hosts redirect the other way.
const addSlash = `/(\/|\.html)$/.test(location.pathname)||history.replaceState(null,"",location.pathname+"/"+location.search+location.hash)`

// ErrNotEmpty reports a folder that holds something other than an earlier site.
var ErrNotEmpty = errors.New("the folder is not empty")

var (
	buildName = regexp.MustCompile(`((?:data-build=|const build = )"\w+)"`)
	large     = regexp.MustCompile(`(app\.wasm|work\.bin)"`)
)

// Export writes the built app in files to dir, for a host that only sends files. Its
// pages use the relay at a websocket address, unless that is "". It replaces an earlier
// site there, but leaves that one's versioned files for pages that are still open.
// With force, it also writes among other files.
func Export(files fs.FS, dir, relay string, force bool) error {
	earlier, _ := os.ReadFile(filepath.Join(dir, "index.html")) // there may be none
	entries, _ := os.ReadDir(dir)
	if !force && !buildName.Match(earlier) && slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return !strings.HasPrefix(e.Name(), ".") }) {
		return ErrNotEmpty
	}
	// Such a host sends no policy, and may compress nothing.
	scriptSum, relaySum := sha256.Sum256([]byte(addSlash)), sha256.Sum256([]byte(relay))
	adapt := strings.NewReplacer(
		`<meta charset="utf-8">`, fmt.Sprintf(`<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="%s 'sha256-%s'"><script>%s</script>`,
			policy, base64.StdEncoding.EncodeToString(scriptSum[:]), addSlash),
		`data-relay=""`, `data-relay="`+html.EscapeString(relay)+`"`,
		`data-packed=""`, `data-packed=".gz"`)

	// The versioned files go first, so that a live site never has a page without them.
	for _, first := range []bool{true, false} {
		err := Walk(files, func(name string, data []byte) error {
			switch {
			case strings.HasPrefix(name, versioned) != first:
				return nil
			case path.Ext(name) == ".html" || name == "sw.js":
				// Another relay makes another build, so that offline copies follow it.
				text := buildName.ReplaceAllString(adapt.Replace(string(data)), fmt.Sprintf(`${1}%x"`, relaySum[:3]))
				data = []byte(large.ReplaceAllString(text, `$1.gz"`))
			}
			return WriteFile(dir, name, data)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// WriteFile writes one of a site's files under dir, with the folders that it needs.
func WriteFile(dir, name string, data []byte) error {
	file := filepath.Join(dir, filepath.FromSlash(name))
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data, 0o644)
}
