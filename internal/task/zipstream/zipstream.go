// Package zipstream writes files and folders as one ordinary zip, in a single pass and in
// memory that does not depend on their sizes.
package zipstream

import (
	"archive/zip"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
	"time"
)

// An Entry is a file or a folder.
type Entry struct {
	Path     string // relative, with slashes; a folder's ends in one
	Size     int64
	Modified time.Time // if zero, the time of writing
}

// An Expecter is a destination that is told when the next bytes are an entry's contents.
type Expecter interface{ Expect(size int64) }

// Write writes entries to dst as a zip, and reads the files' bytes from contents, one file
// after another. It stores them without compression, which would be far slower than what
// carries them. A file whose path is taken, in any case of letters, gets a number, as in
// "a (2).txt". It refuses a path that leads outside the folder where the zip is unpacked.
func Write(dst io.Writer, entries []Entry, contents io.Reader) error {
	w := zip.NewWriter(dst)
	taken := folderPaths(entries)
	written := map[string]bool{}
	buf := make([]byte, 256<<10)
	for _, e := range entries {
		name, isFolder := strings.CutSuffix(strings.ToValidUTF8(e.Path, "_"), "/")
		if !fs.ValidPath(name) || name == "." || strings.Contains("/"+strings.ReplaceAll(name, `\`, "/")+"/", "/../") {
			return fmt.Errorf("%q cannot be a path in a zip", e.Path)
		}
		header := &zip.FileHeader{Method: zip.Store, Modified: e.Modified}
		if e.Modified.IsZero() {
			header.Modified = time.Now()
		}
		if isFolder {
			header.Name = name + "/"
			header.SetMode(fs.ModeDir | 0o755)
		} else {
			header.Name = taken.claim(name)
			header.SetMode(0o644)
		}
		if written[header.Name] { // the same folder again
			continue
		}
		written[header.Name] = true
		file, err := w.CreateHeader(header)
		if err != nil {
			return err
		}
		if expecter, ok := dst.(Expecter); ok {
			if err := w.Flush(); err != nil {
				return err
			}
			expecter.Expect(e.Size)
		}
		if n, err := io.CopyBuffer(file, io.LimitReader(contents, e.Size), buf); err != nil {
			return fmt.Errorf("“%s”: %w", e.Path, err)
		} else if n < e.Size {
			return fmt.Errorf("“%s” ended after %d of its %d bytes", e.Path, n, e.Size)
		}
	}
	return w.Close()
}

// paths holds the paths that are in use, in lower case, each with the last number given to a copy of it.
type paths map[string]int

// folderPaths returns the paths of all folders, whether they have entries or only hold some.
func folderPaths(entries []Entry) paths {
	taken := paths{}
	for _, e := range entries {
		for i, c := range e.Path {
			if c == '/' {
				taken[strings.ToLower(e.Path[:i])] = 1
			}
		}
	}
	return taken
}

func (taken paths) claim(wanted string) string {
	extension := path.Ext(wanted)
	key := strings.ToLower(wanted)
	name := wanted
	for taken[strings.ToLower(name)] > 0 {
		taken[key]++
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(wanted, extension), taken[key], extension)
	}
	taken[strings.ToLower(name)] = 1
	return name
}
