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

// addSlash is for a host that serves a folder without its slash. It does not redirect,
// since some hosts redirect the other way.
const addSlash = `/(\/|\.html)$/.test(location.pathname)||` +
	`history.replaceState(null,"",location.pathname+"/"+location.search+location.hash);`

// preferBrotli makes the page ask for the smaller form of the programs, in a browser
// that can unpack it with no help from the host.
const preferBrotli = `try{new DecompressionStream("brotli");` +
	`document.documentElement.dataset.packed="` + Brotli + `"}catch{}`

// firstScript runs before anything else in an exported page.
const firstScript = addSlash + preferBrotli

// ErrNotEmpty reports a folder that holds something other than an earlier site.
var ErrNotEmpty = errors.New("the folder is not empty")

// buildName matches where a page or the service worker names its build.
var buildName = regexp.MustCompile(`((?:data-build=|const build = )"\w+)"`)

// Export writes the built app in files to dir, for a host that only sends files. Its
// pages use the relay at a websocket address, unless that is "". It replaces an earlier
// site there, but leaves that one's versioned files for pages that are still open.
// With force, it also writes among other files.
func Export(files fs.FS, dir, relay string, force bool) error {
	if !force && holdsOtherFiles(dir) {
		return ErrNotEmpty
	}
	// The versioned files go first, so that a live site never has a page without them.
	for _, versionedPass := range []bool{true, false} {
		err := Walk(files, func(stored string, data []byte) error {
			name, suffix := splitForm(stored)
			switch {
			case strings.HasPrefix(name, versioned) != versionedPass:
				return nil
			case suffix != "" && !IsProgram(name):
				return nil // a page asks for the compressed forms of programs alone
			case path.Ext(name) == ".html" || name == "sw.js":
				data = []byte(adapt(string(data), relay))
			}
			return WriteFile(dir, stored, data)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func holdsOtherFiles(dir string) bool {
	home, _ := os.ReadFile(filepath.Join(dir, "index.html")) // there may be none
	entries, _ := os.ReadDir(dir)
	visible := func(e fs.DirEntry) bool { return !strings.HasPrefix(e.Name(), ".") }
	return !buildName.Match(home) && slices.ContainsFunc(entries, visible)
}

// adapt rewrites a page or the service worker for a host that sends no security policy,
// and may compress nothing.
func adapt(text, relay string) string {
	const charset = `<meta charset="utf-8">`
	scriptSum := sha256.Sum256([]byte(firstScript))
	ownPolicy := fmt.Sprintf(`<meta http-equiv="Content-Security-Policy" content="%s 'sha256-%s'">`,
		policy, base64.StdEncoding.EncodeToString(scriptSum[:]))
	text = strings.NewReplacer(
		charset, charset+ownPolicy+"<script>"+firstScript+"</script>",
		`data-relay=""`, `data-relay="`+html.EscapeString(relay)+`"`,
		`data-packed=""`, `data-packed="`+Gzip+`"`,
		`.wasm"`, `.wasm`+Gzip+`"`,
	).Replace(text)

	// Another relay makes another build, so that offline copies follow it.
	relaySum := sha256.Sum256([]byte(relay))
	return buildName.ReplaceAllString(text, fmt.Sprintf(`${1}%x"`, relaySum[:3]))
}
