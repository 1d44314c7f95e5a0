// Package site takes the built app to its users: through a handler, or as a folder for
// a static host.
//
// The build stores each file three times: under its name, and under that name with the
// suffixes [Gzip] and [Brotli]. A program is stored only in those two compressed forms.
package site

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// The suffixes of a file's compressed forms.
const (
	Gzip   = ".gz"
	Brotli = ".br"
)

// Licences names the file with the notices of all that is built in.
const Licences = "licences.txt"

// Quick reports whether the user has asked for a build that is compressed lightly, to save time.
func Quick() bool { return os.Getenv("ORTHOCIPHER_QUICK") == "1" }

// versioned starts the path of a file that never changes.
const versioned = "v/"

// IsProgram reports whether a file is WebAssembly.
func IsProgram(name string) bool { return path.Ext(name) == ".wasm" }

// splitForm separates a stored name into the file's own name and the suffix, if there
// is one, of a compressed form.
func splitForm(stored string) (name, suffix string) {
	if ext := path.Ext(stored); ext == Gzip || ext == Brotli {
		return strings.TrimSuffix(stored, ext), ext
	}
	return stored, ""
}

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

// WriteFile writes one of a site's files under dir, with the folders that it needs.
func WriteFile(dir, name string, data []byte) error {
	file := filepath.Join(dir, filepath.FromSlash(name))
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data, 0o644)
}
