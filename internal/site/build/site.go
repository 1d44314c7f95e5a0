// Package build makes the site from the module's source: the WebAssembly programs,
// the pages, the icons, the licence notices and the service worker. It works in the
// module's root.
package build

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/orthocipher/orthocipher/internal/site"
)

// files are contents by their paths.
type files map[string][]byte

// read adds the file at source, under a name.
func (f files) read(name, source string) (err error) {
	f[name], err = os.ReadFile(source)
	return err
}

func (f files) names() []string { return slices.Sorted(maps.Keys(f)) }

// versionMark stands for the version, until everything that it depends on is known.
const versionMark = "BUILD-VERSION"

const serviceWorker = "sw.js"

// Site writes the site to dir. Scripts, styles and WebAssembly go in a folder that is
// named for a digest of the whole site, so no page can load those of another build.
// The digest is taken before compression, so the effort does not change it.
func Site(dir string, pages []Page, effort Effort) (err error) {
	top := files{}    // what has a fixed address
	assets := files{} // what goes in the version's folder
	if err := addStatic(top, assets); err != nil {
		return err
	}
	if err := addPrograms(assets); err != nil {
		return err
	}
	if err := addIcons(top); err != nil {
		return err
	}
	assets["style.css"], err = styleSheet()
	if err != nil {
		return err
	}
	top[site.Licences], err = licences(".")
	if err != nil {
		return err
	}
	for _, page := range pages {
		top[page.Path+"index.html"], err = document(page, len(assets[page.Program]))
		if err != nil {
			return err
		}
	}
	return write(dir, join(top, assets), effort)
}

// addStatic adds the files of web/static, but for the styles, which styleSheet reads.
func addStatic(top, assets files) error {
	static := filepath.Join("web", "static")
	entries, err := os.ReadDir(static)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		switch ext := filepath.Ext(name); {
		case ext == ".svg" || ext == ".webmanifest" || name == serviceWorker:
			err = top.read(name, filepath.Join(static, name))
		case ext == ".js":
			err = assets.read(name, filepath.Join(static, name))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// join puts the assets in the version's folder, and tells the other files its name.
// It gives the service worker the list of what to keep for use offline.
func join(top, assets files) files {
	version := digest(top, assets)
	whole := files{}
	for name, data := range top {
		whole[name] = bytes.ReplaceAll(data, []byte(versionMark), []byte(version))
	}
	for name, data := range assets {
		whole["v/"+version+"/"+name] = data
	}
	offline := slices.DeleteFunc(whole.names(), func(name string) bool { return name == serviceWorker })
	list, _ := json.Marshal(offline) // a list of strings cannot fail
	whole[serviceWorker] = bytes.Replace(whole[serviceWorker], []byte(`["BUILD-FILES"]`), list, 1)
	return whole
}

func digest(sets ...files) string {
	sum := sha256.New()
	for _, set := range sets {
		for _, name := range set.names() {
			_, _ = fmt.Fprintf(sum, "%q %d %s", name, len(set[name]), set[name]) // writing to a hash cannot fail
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
}
