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
const policy = "default-src 'none'; style-src 'self'; img-src 'self'; manifest-src 'self'; " +
	"connect-src 'self' ws: wss:; worker-src 'self'; base-uri 'none'; form-action 'none'; " +
	"script-src 'self' 'wasm-unsafe-eval'"

// A handler maps URL paths to files.
type handler map[string]*asset

// Handler serves the built app in files, and /healthz. It sends each file in the
// smallest form that the client accepts.
func Handler(files fs.FS) (http.Handler, error) {
	s := handler{}
	return s, Walk(files, func(stored string, data []byte) error {
		name, suffix := splitForm(stored)
		address := "/" + strings.TrimSuffix(name, "index.html")
		if s[address] == nil {
			s[address] = newAsset(contentTypes[path.Ext(name)])
		}
		s[address].forms[suffix] = newForm(data)
		if strings.HasPrefix(name, versioned) {
			s["/"+path.Base(name)] = s[address] // for those who do not know the version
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
