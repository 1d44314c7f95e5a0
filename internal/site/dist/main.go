// Dist writes the release archives and their checksums. make dist runs it, from the
// module's root, after building the app.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/orthocipher/orthocipher/internal/site"
)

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
	if err := os.MkdirAll(r.dir, 0o755); err != nil {
		return err
	}
	for _, target := range targets {
		system, arch, _ := strings.Cut(target, "/")
		if err := r.add(system+"-"+arch, system == "windows", func(dir string) error { return r.addBinary(dir, system, arch) }); err != nil {
			return err
		}
	}
	if err := r.add("site", true, func(dir string) error { return site.Export(os.DirFS("web/built"), dir, "", false) }); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(r.dir, "SHA256SUMS"), r.sums, 0o644)
}

func (r *release) addBinary(dir, system, arch string) error {
	cmd := exec.Command("go", "build", "-trimpath", "-o", dir+string(filepath.Separator),
		"-ldflags=-s -w -X github.com/orthocipher/orthocipher/cli.version="+r.version, ".")
	cmd.Env, cmd.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch), os.Stderr
	if err := cmd.Run(); err != nil {
		return err
	}
	readme, err := os.ReadFile("README.md")
	return errors.Join(err, os.WriteFile(filepath.Join(dir, "README.md"), readme, 0o644), os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs")))
}

// add writes an archive of one folder, which fill fills.
func (r *release) add(kind string, zipped bool, fill func(dir string) error) error {
	stage, err := os.MkdirTemp("", "orthocipher-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(stage) }() // it is only scratch
	name := "orthocipher-" + r.version + "-" + kind
	if err := fill(filepath.Join(stage, name)); err != nil {
		return err
	}
	var archive bytes.Buffer
	if zipped {
		w := zip.NewWriter(&archive)
		name, err = name+".zip", errors.Join(w.AddFS(os.DirFS(stage)), w.Close())
	} else {
		packer := gzip.NewWriter(&archive)
		w := tar.NewWriter(packer)
		name, err = name+".tar.gz", errors.Join(w.AddFS(os.DirFS(stage)), w.Close(), packer.Close())
	}
	if err != nil {
		return err
	}
	r.sums = fmt.Appendf(r.sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
	log.Print(filepath.Join(r.dir, name))
	return os.WriteFile(filepath.Join(r.dir, name), archive.Bytes(), 0o644)
}
