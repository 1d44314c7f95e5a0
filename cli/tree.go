package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// A tree is the files and folders that send was given.
type tree struct {
	listing bundle.Listing
	sources []string // where each entry is on this computer
	skipped int
}

// maxSkipNotes keeps a folder full of links from burying the invite.
const maxSkipNotes = 10

// listTree follows a link that is one of the paths, since the user named it. It skips those
// inside a folder, which could lead to what the user did not mean to send.
func listTree(paths []string) (*tree, error) {
	if slices.Contains(paths, "-") {
		return nil, errors.New("standard input cannot be sent together with files")
	}
	t := &tree{}
	given := map[string]bool{}
	names := map[string]bool{}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		absolute, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		if given[absolute] {
			continue
		}
		given[absolute] = true
		name := topName(absolute, info.IsDir(), names)
		if err := t.add(path, name, info); err != nil {
			return nil, err
		}
	}
	if t.skipped > maxSkipNotes {
		note("skipped %d more links and special files", t.skipped-maxSkipNotes)
	}
	if len(t.listing) == 0 {
		return nil, errors.New("none of these is a file or a folder")
	}
	_, err := t.listing.Marshal()
	return t, err
}

// topName keeps apart two folders of one name. Files are numbered by their receiver.
func topName(absolute string, isFolder bool, taken map[string]bool) string {
	base := filepath.Base(absolute)
	if filepath.Dir(absolute) == absolute {
		base = "root"
	}
	name := base
	for number := 1; isFolder && taken[name]; number++ {
		name = fmt.Sprintf("%s (%d)", base, number)
	}
	taken[name] = true
	return name
}

func (t *tree) add(source, path string, info fs.FileInfo) error {
	e := bundle.Entry{Path: path, Size: info.Size(), Modified: info.ModTime()}
	switch mode := info.Mode(); {
	case len(t.listing) == bundle.MaxEntries:
		return bundle.ErrTooMany
	case mode.IsDir():
		e = bundle.Entry{Path: path, Kind: bundle.Folder}
	case mode&fs.ModeSymlink != 0:
		t.skip(source, "a link")
		return nil
	case !mode.IsRegular():
		t.skip(source, "not an ordinary file")
		return nil
	case mode&0o100 != 0:
		e.Kind = bundle.Program
	}
	t.listing = append(t.listing, e)
	t.sources = append(t.sources, source)
	if e.Kind == bundle.Folder {
		return t.addChildren(source, path)
	}
	return nil
}

func (t *tree) addChildren(source, path string) error {
	children, err := os.ReadDir(source)
	if err != nil {
		return err
	}
	for _, child := range children {
		info, err := child.Info()
		if err != nil {
			return err
		}
		// Join would resolve a ".." in source by its text, which is wrong after a link.
		childSource := strings.TrimSuffix(source, string(filepath.Separator)) + string(filepath.Separator) + child.Name()
		if err := t.add(childSource, path+"/"+child.Name(), info); err != nil {
			return err
		}
	}
	return nil
}

func (t *tree) skip(source, what string) {
	t.skipped++
	if t.skipped <= maxSkipNotes {
		note("skipped %q, which is %s", source, what)
	}
}

func (t *tree) contents() io.ReadCloser {
	return t.listing.Contents(func(place int) (io.ReadCloser, error) {
		return os.OpenFile(t.sources[place], os.O_RDONLY|plainFile, 0)
	})
}
