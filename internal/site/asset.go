package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// The types are fixed here because the system's tables can be wrong.
var contentTypes = map[string]string{
	".html":        "text/html; charset=utf-8",
	".css":         "text/css; charset=utf-8",
	".js":          "text/javascript; charset=utf-8",
	".svg":         "image/svg+xml",
	".png":         "image/png",
	".bin":         "application/octet-stream",
	".webmanifest": "application/manifest+json",
	".wasm":        "application/wasm",
}

// An asset is one file, in two forms. The second is made when it is first asked for.
type asset struct {
	contentType, hash string
	plain, gzipped    func() []byte
}

func newAsset(name string, data []byte, isGzipped bool) *asset {
	sum, given := sha256.Sum256(data), func() []byte { return data }
	a := &asset{contentTypes[path.Ext(name)], fmt.Sprintf("%x", sum[:12]), given, sync.OnceValue(func() []byte { return Compress(data) })}
	if isGzipped {
		a.plain, a.gzipped = sync.OnceValue(func() []byte { return expand(data) }), given
	}
	return a
}

func expand(data []byte) (plain []byte) {
	if r, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		plain, _ = io.ReadAll(r) // the build wrote it
	}
	return plain
}

// Compress gzips data as tightly as it can.
func Compress(data []byte) []byte {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestCompression) // a valid level
	_, _ = w.Write(data)                                  // writing to memory cannot fail
	_ = w.Close()
	return b.Bytes()
}

func (a *asset) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h, body, tag := w.Header(), a.plain, a.hash
	if acceptsGzip(r.Header.Get("Accept-Encoding")) {
		body, tag = a.gzipped, tag+"-gzip"
		h.Set("Content-Encoding", "gzip")
	}
	h.Set("Content-Type", a.contentType)
	h.Set("Vary", "Accept-Encoding")
	h.Set("ETag", strconv.Quote(tag))
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body()))
}

func acceptsGzip(header string) bool {
	for choice := range strings.SplitSeq(strings.ToLower(strings.ReplaceAll(header, " ", "")), ",") {
		if coding, quality, weighted := strings.Cut(choice, ";q="); coding == "gzip" {
			return !weighted || strings.Trim(quality, "0.") != ""
		}
	}
	return false
}
