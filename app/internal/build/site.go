// Package build makes the site from the module's source: the WebAssembly, the
// prerendered pages, the icons and the service worker.
package build

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
	sitefiles "github.com/orthocipher/orthocipher/internal/site"
)

// files are contents by their paths.
type files map[string][]byte

// versionMark stands for the version, until everything that it depends on is known.
const versionMark = "BUILD-VERSION"

// Site writes the site to dir. Scripts, styles and WebAssembly go in a folder that is
// named for a digest of the whole site, so no page can load those of another build.
func Site(dir string, pages []shell.Page) error {
	site, assets := files{}, files{}
	entries, err := os.ReadDir(filepath.Join("web", "static"))
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name, place := entry.Name(), assets
		if ext := filepath.Ext(name); ext == ".svg" || ext == ".webmanifest" || name == "sw.js" {
			place = site
		} else if ext != ".js" {
			continue
		}
		if place[name], err = os.ReadFile(filepath.Join("web", "static", name)); err != nil {
			return err
		}
	}
	if assets["style.css"], err = styleSheet(); err != nil {
		return err
	}
	if err := addProgram(assets); err != nil {
		return err
	}
	if err := addIcons(site); err != nil {
		return err
	}
	for _, page := range pages {
		if site[page.Path+"index.html"], err = document(pages, page, len(assets["app.wasm"])); err != nil {
			return err
		}
	}
	version := digest(site, assets)
	for name, data := range site {
		site[name] = bytes.ReplaceAll(data, []byte(versionMark), []byte(version))
	}
	for name, data := range assets {
		site["v/"+version+"/"+name] = data
	}
	cached, _ := json.Marshal(slices.DeleteFunc(slices.Sorted(maps.Keys(site)), func(name string) bool { return name == "sw.js" })) // strings
	site["sw.js"] = bytes.Replace(site["sw.js"], []byte(`["BUILD-FILES"]`), cached, 1)
	return site.write(dir)
}

func digest(sets ...files) string {
	sum := sha256.New()
	for _, set := range sets {
		for _, name := range slices.Sorted(maps.Keys(set)) {
			_, _ = sum.Write(fmt.Appendf(nil, "%q %d %s", name, len(set[name]), set[name])) // never fails
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
}

func (f files) write(dir string) error {
	for name, data := range f {
		if base := path.Base(name); base == "app.wasm" || base == "work.bin" { // which would take a server seconds at each start
			name, data = name+".gz", sitefiles.Compress(data)
		}
		if err := sitefiles.WriteFile(dir, name, data); err != nil {
			return err
		}
	}
	return nil
}
