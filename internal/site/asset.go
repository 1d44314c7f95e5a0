package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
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
	".txt":         "text/plain; charset=utf-8",
	".webmanifest": "application/manifest+json",
	".wasm":        "application/wasm",
}

// codings are the compressed forms by their names in HTTP, the smallest first.
var codings = []struct{ name, suffix string }{{"br", Brotli}, {"gzip", Gzip}}

// An asset is one file, in the forms that the build stored.
type asset struct {
	contentType string
	forms       map[string]form // by suffix, which is "" for the plain one

	// expanded stands in for a plain form that was not stored. Few clients ask for it.
	expanded func() (form, error)
}

type form struct {
	data []byte
	tag  string
}

func newAsset(contentType string) *asset {
	a := &asset{contentType: contentType, forms: map[string]form{}}
	a.expanded = sync.OnceValues(func() (form, error) {
		r, err := gzip.NewReader(bytes.NewReader(a.forms[Gzip].data))
		if err != nil {
			return form{}, err
		}
		plain, err := io.ReadAll(r)
		return newForm(plain), err
	})
	return a
}

func newForm(data []byte) form {
	sum := sha256.Sum256(data)
	return form{data: data, tag: fmt.Sprintf(`"%x"`, sum[:12])}
}

func (a *asset) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	chosen, coding, err := a.choose(strings.Join(r.Header.Values("Accept-Encoding"), ","))
	h := w.Header()
	if err != nil {
		h.Set("Cache-Control", "no-store")
		http.Error(w, "This file was damaged in the build.", http.StatusInternalServerError)
		return
	}
	if coding != "" {
		h.Set("Content-Encoding", coding)
	}
	h.Set("Content-Type", a.contentType)
	h.Set("Vary", "Accept-Encoding")
	h.Set("ETag", chosen.tag)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(chosen.data))
}

// choose picks the form that an Accept-Encoding header weighs highest, and of two that
// weigh the same, the smaller. The coding of the plain form is "".
func (a *asset) choose(header string) (chosen form, coding string, err error) {
	best := 0.0
	for _, c := range codings {
		candidate, stored := a.forms[c.suffix]
		if q := weight(header, c.name); stored && q > best {
			best = q
			chosen, coding = candidate, c.name
		}
	}
	if coding != "" {
		return chosen, coding, nil
	}
	if plain, stored := a.forms[""]; stored {
		return plain, "", nil
	}
	chosen, err = a.expanded()
	return chosen, "", err
}

// weight returns how much an Accept-Encoding header wants a coding. It is 0 for one
// that is refused or not named.
func weight(header, coding string) float64 {
	for choice := range strings.SplitSeq(strings.ToLower(header), ",") {
		name, parameter, weighted := strings.Cut(choice, ";")
		if strings.TrimSpace(name) != coding {
			continue
		}
		if !weighted {
			return 1
		}
		q, _ := strconv.ParseFloat(strings.TrimPrefix(strings.TrimSpace(parameter), "q="), 64) // 0 if malformed
		return q
	}
	return 0
}
