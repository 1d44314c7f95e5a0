package site

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
)

func request(t *testing.T, method, path string, headers ...string) *httptest.ResponseRecorder {
	t.Helper()
	s, err := Handler(fstest.MapFS{
		"index.html": {Data: []byte("home")}, "next/index.html": {Data: []byte("next")},
		"v/1/app.wasm.gz": {Data: Compress([]byte("wasm"))}, ".keep": {},
	})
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
	for path, want := range map[string]int{"/": 200, "/index.html": 200, "/next/": 200, "/next": 301, "/healthz": 200, "/.keep": 404, "/../go.mod": 404} {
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

func TestCompressionAndCaching(t *testing.T) {
	w := request(t, http.MethodGet, "/app.wasm", "Accept-Encoding", "br, gzip;q=0.5")
	r, err := gzip.NewReader(w.Body)
	if err != nil {
		t.Fatal(err)
	}
	if body, _ := io.ReadAll(r); string(body) != "wasm" || w.Header().Get("Content-Type") != "application/wasm" {
		t.Errorf("%q as %s", body, w.Header().Get("Content-Type"))
	}
	tag := w.Header().Get("ETag")
	if w := request(t, http.MethodGet, "/app.wasm", "Accept-Encoding", "gzip", "If-None-Match", tag); w.Code != http.StatusNotModified {
		t.Errorf("revalidation: %d", w.Code)
	}
	if w := request(t, http.MethodGet, "/app.wasm", "Accept-Encoding", "gzip;q=0", "If-None-Match", tag); w.Body.String() != "wasm" {
		t.Errorf("without gzip: %q", w.Body)
	}
}

func TestOnlyVersionedFilesAreKeptForEver(t *testing.T) {
	for path, want := range map[string]bool{"/v/1/app.wasm": true, "/v/2/app.wasm": false, "/app.wasm": false, "/": false} {
		if got := request(t, http.MethodGet, path).Header().Get("Cache-Control"); strings.Contains(got, "immutable") != want {
			t.Errorf("%s: %s", path, got)
		}
	}
}
