// Package site takes the built app to its users: through a handler, or as a folder for
// a static host.
package site

import (
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"strings"
)

// policy lets the app load nothing from another origin, and have no inline style. It
// may open a websocket to any relay, since an invite can name one. It ends in the
// sources of scripts, so that more can be added.
const policy = "default-src 'none'; style-src 'self'; img-src 'self'; manifest-src 'self'; connect-src 'self' ws: wss:; " +
	"worker-src 'self'; base-uri 'none'; form-action 'none'; script-src 'self' 'wasm-unsafe-eval'"

// versioned starts the path of a file that never changes.
const versioned = "v/"

// Walk passes each file to visit, but for hidden ones.
func Walk(files fs.FS, visit func(name string, data []byte) error) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		data, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		return visit(name, data)
	})
}

// A handler maps URL paths to files.
type handler map[string]*asset

// Handler serves the built app in files, and /healthz. It serves a gzipped file under
// its name without ".gz".
func Handler(files fs.FS) (http.Handler, error) {
	s := handler{}
	return s, Walk(files, func(name string, data []byte) error {
		name, isGzipped := strings.CutSuffix(name, ".gz")
		a := newAsset(name, data, isGzipped)
		if s["/"+strings.TrimSuffix(name, "index.html")] = a; strings.HasPrefix(name, versioned) {
			s["/"+path.Base(name)] = a // for those who do not know the version
		}
		return nil
	})
}

func (s handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	h.Set("Content-Security-Policy", policy+"; frame-ancestors 'none'")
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
		if strings.HasPrefix(name, "/"+versioned) {
			h.Set("Cache-Control", "max-age=31536000, immutable")
		}
		s[name].ServeHTTP(w, r)
	case s[name+"/"] != nil:
		// A relative location holds behind a proxy that adds a prefix.
		h.Set("Location", (&url.URL{Path: path.Base(name) + "/", RawQuery: r.URL.RawQuery}).String())
		w.WriteHeader(http.StatusMovedPermanently)
	default:
		http.NotFound(w, r)
	}
}
