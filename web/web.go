// Package web serves the Orthocipher browser app.
package web

import (
	"embed"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"path"
	"strings"
)

// static holds the files that are written by hand, and built those that make
// produces: the WebAssembly, its loader from Go, and the pages.
//
//go:embed static all:built
var embedded embed.FS

// The app loads nothing from another origin, and has no inline script or style. It
// may open a websocket to any relay, since an invite can name one.
const contentSecurityPolicy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; " +
	"img-src 'self'; connect-src 'self' ws: wss:; worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// Handler returns a handler for the app's pages and files, and for /healthz. It
// fails if the program was built without the app.
func Handler() (http.Handler, error) {
	s, err := newSite(embedded)
	if err != nil {
		return nil, err
	}
	go s["/app.wasm"].gzipped() // so that the first visitor does not wait for it
	return s, nil
}

// A site maps URL paths to files.
type site map[string]*asset

func newSite(files fs.FS) (site, error) {
	s := site{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		data, err := fs.ReadFile(files, name)
		_, inSite, _ := strings.Cut(name, "/")
		s["/"+strings.TrimSuffix(inSite, "index.html")] = newAsset(name, data)
		return err
	})
	if err == nil && (s["/"] == nil || s["/app.wasm"] == nil) {
		err = errors.New("this program was built without the browser app; build it with make, in a clone of the repository")
	}
	return s, err
}

func (s site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Content-Security-Policy", contentSecurityPolicy)
	h.Set("X-Content-Type-Options", "nosniff")
	h.Set("Referrer-Policy", "no-referrer")
	h.Set("Cross-Origin-Opener-Policy", "same-origin")
	h.Set("Cache-Control", "no-cache")

	switch name := strings.TrimSuffix(r.URL.Path, "index.html"); {
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		h.Set("Allow", "GET, HEAD")
		http.Error(w, "This server only sends files.", http.StatusMethodNotAllowed)
	case name == "/healthz":
		h.Set("Content-Type", "text/plain; charset=utf-8")
		_, _ = io.WriteString(w, "ok\n") // nothing can be done for a client that left
	case s[name] != nil:
		s[name].ServeHTTP(w, r)
	case s[name+"/"] != nil:
		// A relative location holds behind a proxy that adds a prefix.
		h.Set("Location", path.Base(name)+"/")
		w.WriteHeader(http.StatusMovedPermanently)
	default:
		http.NotFound(w, r)
	}
}
