// Package selfbuild builds the browser app for a binary that has none, as after
// go install, from the source that the binary carries.
package selfbuild

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/orthocipher/orthocipher/internal/site"
	"github.com/orthocipher/orthocipher/internal/site/gotool"
)

// Site returns the built app for a module's source, from the user's cache if it is
// there. It tells the user what it does on notes.
func Site(source fs.FS, notes io.Writer) (fs.FS, error) {
	name, err := cacheName(source)
	if err != nil {
		return nil, err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, fmt.Errorf("this binary has no browser app inside, and nowhere to keep one: %w", err)
	}
	dir := filepath.Join(cache, "orthocipher", name)
	if complete(dir) {
		_, _ = fmt.Fprintf(notes, "Using the browser app that was built in %s\n", dir)
		return os.DirFS(dir), nil
	}
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("this binary has no browser app inside, and needs Go on PATH to build it once; " +
			"a release archive has the app inside")
	}
	_, _ = fmt.Fprintln(notes, "This binary has no browser app inside, so it is building one with your Go. "+
		"That happens once, and can take a few minutes.")
	if err := build(source, dir); err != nil {
		return nil, fmt.Errorf("building the browser app: %w", err)
	}
	_, _ = fmt.Fprintf(notes, "The app is kept in %s\n", dir)
	return os.DirFS(dir), nil
}

// cacheName changes with the Go that built this binary, which is as a rule the Go on
// PATH, so that installing again with a newer one builds the app again.
func cacheName(source fs.FS) (string, error) {
	sum, err := digest(source)
	name := sha256.Sum256(fmt.Appendln(nil, sum, runtime.Version(), site.Quick()))
	return fmt.Sprintf("%x", name[:8]), err
}

// complete notices a cache from which a cleaner has taken files.
func complete(dir string) bool {
	want, _ := os.ReadFile(filepath.Join(dir, sumFile))
	got, err := digest(os.DirFS(dir))
	return err == nil && got == string(want)
}

// sumFile holds the digest of the other files in a built app.
const sumFile = ".sum"

func digest(files fs.FS) (string, error) {
	sum := sha256.New()
	err := site.Walk(files, func(name string, data []byte) error {
		_, err := fmt.Fprintf(sum, "%q %d %s", name, len(data), data)
		return err
	})
	return fmt.Sprintf("%x", sum.Sum(nil)[:8]), err
}

// build works beside dir and then renames, so that dir is never seen half built.
func build(source fs.FS, dir string) error {
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	work, err := os.MkdirTemp(filepath.Dir(dir), "building-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }() // a folder left behind does no harm
	if err := os.CopyFS(work, source); err != nil {
		return err
	}
	out := filepath.Join(work, "out")
	if _, err := gotool.Run(work, gotool.Host, "run", "./app", out); err != nil {
		return err
	}
	sum, err := digest(os.DirFS(out))
	if err == nil {
		err = os.WriteFile(filepath.Join(out, sumFile), []byte(sum), 0o644)
	}
	if err != nil || complete(dir) { // another process may have finished first
		return err
	}
	return errors.Join(os.RemoveAll(dir), os.Rename(out, dir))
}
