// Dist writes the release archives and their checksums. make dist runs it, from the
// module's root, after building the app.
package main

import (
	"crypto/sha256"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/orthocipher/orthocipher/internal/site"
	"github.com/orthocipher/orthocipher/internal/site/gotool"
)

// built is where make has put the app.
const built = "web/built"

func main() {
	log.SetFlags(0)
	if len(os.Args) < 4 {
		log.Fatal("usage: dist DIR VERSION OS/ARCH...")
	}
	r := release{dir: os.Args[1], version: os.Args[2]}
	if err := r.write(os.Args[3:]); err != nil {
		log.Fatal(err)
	}
}

type release struct {
	dir, version string
	sums         []byte
}

func (r *release) write(targets []string) error {
	for _, target := range targets {
		format := tarball
		if strings.HasPrefix(target, "windows/") {
			format = zipFile
		}
		fill := func(dir string) error { return r.fillWithCommand(dir, gotool.Target(target)) }
		if err := r.add(strings.ReplaceAll(target, "/", "-"), format, fill); err != nil {
			return err
		}
	}
	if err := r.add("site", zipFile, fillWithSite); err != nil {
		return err
	}
	return site.WriteFile(r.dir, "SHA256SUMS", r.sums)
}

func fillWithSite(dir string) error { return site.Export(os.DirFS(built), dir, "", false) }

func (r *release) fillWithCommand(dir string, target gotool.Target) error {
	linking := "-ldflags=-s -w -X github.com/orthocipher/orthocipher/cli.version=" + r.version
	if _, err := gotool.Run(".", target, "build", linking, "-o", dir+string(filepath.Separator), "."); err != nil {
		return err
	}
	for _, source := range []string{"README.md", filepath.Join(built, site.Licences)} {
		text, err := os.ReadFile(source)
		if err != nil {
			return err
		}
		if err := site.WriteFile(dir, filepath.Base(source), text); err != nil {
			return err
		}
	}
	return os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs"))
}

// add writes an archive of one folder, which fill fills.
func (r *release) add(kind string, f format, fill func(dir string) error) error {
	stage, err := os.MkdirTemp("", "orthocipher-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(stage) }() // a folder left behind does no harm
	name := "orthocipher-" + r.version + "-" + kind
	if err := fill(filepath.Join(stage, name)); err != nil {
		return err
	}
	archive, err := f.pack(os.DirFS(stage))
	if err != nil {
		return err
	}
	name += f.extension
	r.sums = fmt.Appendf(r.sums, "%x  %s\n", sha256.Sum256(archive), name)
	log.Print(filepath.Join(r.dir, name))
	return site.WriteFile(r.dir, name, archive)
}
