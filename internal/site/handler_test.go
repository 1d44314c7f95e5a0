package site

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
)

func gzipped(text string) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text)) // writing to memory cannot fail
	_ = w.Close()
	return packed.Bytes()
}

// builtApp is laid out as the build lays out the app. Nothing here unpacks Brotli, so
// any bytes can stand for that form.
func builtApp() fstest.MapFS {
	return fstest.MapFS{
		".keep":               {},
		"index.html":          {Data: []byte("home")},
		"index.html.gz":       {Data: gzipped("home")},
		"index.html.br":       {Data: []byte("home in Brotli")},
		"next/index.html":     {Data: []byte("next")},
		"v/1/app.wasm.gz":     {Data: gzipped("wasm")},
		"v/1/app.wasm.br":     {Data: []byte("wasm in Brotli")},
		"v/1/damaged.wasm.gz": {Data: gzipped("wasm")[:20]},
	}
}

func request(t *testing.T, method, path string, headers ...string) *httptest.ResponseRecorder {
	t.Helper()
	s, err := Handler(builtApp())
	if err != nil {
		t.Fatal(err)
	}
	r := httptest.NewRequest(method, path, nil)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func TestRoutes(t *testing.T) {
	for path, want := range map[string]int{
		"/": 200, "/index.html": 200, "/next/": 200, "/next": 301, "/healthz": 200,
		"/.keep": 404, "/../go.mod": 404, "/index.html.br": 404, "/damaged.wasm": 500,
	} {
		w := request(t, http.MethodGet, path)
		policy := w.Header().Get("Content-Security-Policy")
		if w.Code != want || !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "'unsafe-") {
			t.Errorf("%s: status %d, policy %q", path, w.Code, policy)
		}
	}
	if w := request(t, http.MethodPost, "/"); w.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST: %d", w.Code)
	}
}

func TestTheFormFollowsAcceptEncoding(t *testing.T) {
	bodies := map[string]string{"": "wasm", "gzip": string(gzipped("wasm")), "br": "wasm in Brotli"}
	for header, want := range map[string]string{
		"gzip, deflate, br, zstd": "br", "BR": "br", "gzip;q=0.5, br ; q=0.8": "br",
		"gzip, deflate": "gzip", "br;q=0, gzip": "gzip", "br;q=0.1, gzip": "gzip", "br;q=much, gzip": "gzip",
		"": "", "identity": "", "gzip;q=0.000": "", "brotli": "", "br;q=NaN": "",
	} {
		w := request(t, http.MethodGet, "/app.wasm", "Accept-Encoding", header)
		h := w.Header()
		if h.Get("Content-Encoding") != want || w.Body.String() != bodies[want] {
			t.Errorf("%q gave %q, coded as %q", header, w.Body, h.Get("Content-Encoding"))
		}
		if h.Get("Content-Type") != "application/wasm" || h.Get("Vary") != "Accept-Encoding" {
			t.Errorf("%q gave the headers %v", header, h)
		}
	}
}

func TestATagRevalidatesOnlyItsOwnForm(t *testing.T) {
	all := []string{"br", "gzip", "identity"}
	for _, held := range all {
		tag := request(t, http.MethodGet, "/", "Accept-Encoding", held).Header().Get("ETag")
		for _, wanted := range all {
			w := request(t, http.MethodGet, "/", "Accept-Encoding", wanted, "If-None-Match", tag)
			if (w.Code == http.StatusNotModified) != (held == wanted) {
				t.Errorf("holding %s and wanting %s: status %d", held, wanted, w.Code)
			}
		}
	}
}

func TestOnlyVersionedFilesAreKeptForEver(t *testing.T) {
	for path, want := range map[string]bool{
		"/v/1/app.wasm": true, "/v/2/app.wasm": false, "/v/1/damaged.wasm": false, "/app.wasm": false, "/": false,
	} {
		got := request(t, http.MethodGet, path).Header().Get("Cache-Control")
		if strings.Contains(got, "immutable") != want {
			t.Errorf("%s: %s", path, got)
		}
	}
}
