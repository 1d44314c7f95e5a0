package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
	"github.com/orthocipher/orthocipher/internal/task/bundle/bundlezip"
	"github.com/orthocipher/orthocipher/internal/task/filename"
)

// A stage is the hidden folder in which a bundle is unpacked until all of it is there. It
// outlasts a failure, so that the next try can carry on. docs/formats.md describes it.
type stage string

// The names in a stage.
const (
	stageListing = "listing"
	stageOwner   = "owner"
	stageFiles   = "files"
)

const privateFolder = 0o700

func stageIn(dir string, id exchange.FolderID) stage {
	return stage(filepath.Join(dir, fmt.Sprintf(".orthocipher-v1-%x", id[:])))
}

func (s stage) path(name string) string { return filepath.Join(string(s), filepath.FromSlash(name)) }

// usable reports whether the stage is as this program makes it. Its name can be foreseen, so
// in a shared folder someone else could have put a link there.
func (s stage) usable() bool {
	info, err := os.Lstat(string(s))
	return err == nil && info.IsDir() && (runtime.GOOS == "windows" || info.Mode().Perm()&0o022 == 0)
}

// reset makes the stage anew.
func (s stage) reset() error {
	if err := os.RemoveAll(string(s)); err != nil {
		return err
	}
	return errors.Join(os.Mkdir(string(s), privateFolder), os.Mkdir(s.path(stageFiles), privateFolder))
}

// disk finds by trial which names the stage's disk allows, and which it takes for the same.
func (s stage) disk(system string) bundle.Disk {
	disk := bundle.Disk{Fold: func(name string) string { return name }}
	if _, err := os.Lstat(s.path(strings.ToUpper(stageFiles))); err == nil || system != "linux" {
		disk.Fold = bundlezip.Fold
	}
	for _, disk.Rules = range filename.RulesFor(system) {
		hardest := disk.Rules.Mend("é?"+strings.Repeat("a", 300), 0)
		if tryName(string(s), hardest) == nil {
			break
		}
	}
	return disk
}

// kept reads the bundle's stream back from the files, up to the first that is short or missing.
func (s stage) kept(system string) io.ReadCloser {
	if !s.usable() {
		return nothing()
	}
	start, _ := os.ReadFile(s.path(stageListing)) // without it, Read fails
	listing, _, err := bundle.Read(bytes.NewReader(start))
	if err != nil {
		return nothing()
	}
	placed := listing.Place(s.disk(system))
	contents := placed.Contents(func(place int) (io.ReadCloser, error) {
		return os.OpenFile(s.path(stageFiles+"/"+placed[place].Path), os.O_RDONLY|plainFile, 0)
	})
	return struct {
		io.Reader
		io.Closer
	}{io.MultiReader(bytes.NewReader(start), contents), contents}
}

func nothing() io.ReadCloser { return io.NopCloser(strings.NewReader("")) }

// moveInto moves what a staged folder holds into another, and returns the new paths. With
// force, a folder joins one of its name, and a file replaces one. It follows no link.
func moveInto(from string, into folder, rules filename.Rules, rename func(string) string) ([]string, error) {
	entries, err := os.ReadDir(from)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, entry := range entries {
		path, err := moveEntry(filepath.Join(from, entry.Name()), entry, into, rules, rename(entry.Name()))
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

func moveEntry(from string, entry fs.DirEntry, into folder, rules filename.Rules, name string) (string, error) {
	wanted := filepath.Join(into.path, name)
	if info, err := os.Lstat(wanted); err == nil && info.IsDir() && entry.IsDir() && into.force {
		into.path = wanted
		_, err := moveInto(from, into, rules, func(name string) string { return name })
		return wanted, err
	}
	into.force = into.force && !entry.IsDir()
	path, err := into.vacancy(name, rules)
	if err != nil {
		return "", err
	}
	if path != wanted {
		note("%q exists, so this is named %q", name, filepath.Base(path))
	}
	if entry.IsDir() {
		return path, os.Rename(from, path) // which replaces neither a folder nor a file
	}
	return path, move(from, path, into.force)
}
