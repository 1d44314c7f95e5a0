// Package bundle carries files and folders as one stream: a listing, and then the contents
// of its files, one after another. docs/formats.md specifies it.
package bundle

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"time"
)

// A Kind is what an entry is. There is none for a link.
type Kind byte

// The kinds of entry.
const (
	File Kind = iota
	Folder
	Program // a file that may be run
)

// An Entry is a file or a folder.
type Entry struct {
	Path     string // relative, with slashes
	Kind     Kind
	Size     int64     // 0 for a folder
	Modified time.Time // to the millisecond, or zero
}

// A Listing has each folder before what it holds.
type Listing []Entry

// The limits of a listing.
const (
	MaxEntries = 500_000
	maxListing = 64 << 20
	maxPath    = 4096
	maxTotal   = 1 << 53 // which a page can still count
)

const (
	magic    = "OCFL\x01"
	headSize = len(magic) + 4
)

// ErrTooMany reports a listing beyond the limits.
var ErrTooMany = errors.New("more than 500,000 files and folders, or 64 MiB of their names, cannot be sent at once")

var errDamaged = errors.New("the list of files is damaged")

// Marshal returns the start of the stream.
func (l Listing) Marshal() ([]byte, error) {
	b := append([]byte(magic), 0, 0, 0, 0)
	for _, e := range l {
		var modified int64
		if !e.Modified.IsZero() {
			modified = e.Modified.UnixMilli()
		}
		b = binary.AppendVarint(append(b, byte(e.Kind)), e.Size)
		b = binary.AppendVarint(b, modified)
		b = append(binary.AppendVarint(b, int64(len(e.Path))), e.Path...)
	}
	if len(b) > maxListing {
		return nil, ErrTooMany
	}
	binary.LittleEndian.PutUint32(b[len(magic):], uint32(len(b)))
	return b, l.check()
}

// Length returns how long the listing at the start of a stream is. Until enough of the
// stream is there to tell, it returns how much that takes.
func Length(start []byte) (int, error) {
	if len(start) < headSize {
		return headSize, nil
	}
	length := binary.LittleEndian.Uint32(start[len(magic):])
	switch {
	case !bytes.HasPrefix(start, []byte(magic)):
		return 0, errors.New("a newer Orthocipher listed these files; update this one")
	case length > maxListing:
		return 0, ErrTooMany
	case int(length) < headSize:
		return 0, errDamaged
	}
	return int(length), nil
}

// Read reads a listing and no more, and also returns its length. No path in what it
// accepts is absolute, or has a part that is empty, "." or "..".
func Read(stream io.Reader) (l Listing, length int, err error) {
	head := make([]byte, headSize)
	if _, err := io.ReadFull(stream, head); err != nil {
		return nil, 0, err
	}
	length, err = Length(head)
	if err != nil {
		return nil, 0, err
	}
	var rest bytes.Buffer
	if _, err := io.CopyN(&rest, stream, int64(length-headSize)); err != nil {
		return nil, 0, err
	}
	for rest.Len() > 0 && len(l) <= MaxEntries {
		e, err := readEntry(&rest)
		if err != nil {
			return nil, 0, err
		}
		l = append(l, e)
	}
	return l, length, l.check()
}

func readEntry(b *bytes.Buffer) (Entry, error) {
	e := Entry{Kind: Kind(b.Next(1)[0])}
	var modified, pathLength int64
	for _, number := range []*int64{&e.Size, &modified, &pathLength} {
		var err error
		*number, err = binary.ReadVarint(b)
		if err != nil {
			return e, errDamaged
		}
	}
	if pathLength < 0 || pathLength > int64(b.Len()) {
		return e, errDamaged
	}
	if modified != 0 {
		e.Modified = time.UnixMilli(modified)
	}
	e.Path = string(b.Next(int(pathLength)))
	return e, nil
}

func (l Listing) check() error {
	if len(l) > MaxEntries {
		return ErrTooMany
	}
	folders := map[string]bool{"": true}
	var total int64
	for _, e := range l {
		parent, name := split(e.Path)
		switch {
		case len(e.Path) > maxPath:
			return fmt.Errorf("the path %.80q… is longer than %d bytes", e.Path, maxPath)
		case name == "" || name == "." || name == ".." || path.IsAbs(e.Path) || !folders[parent]:
			return fmt.Errorf("the path %.200q leads outside the folders that are listed", e.Path)
		case e.Kind > Program:
			return fmt.Errorf("%.200q is neither a file nor a folder", e.Path)
		case e.Size < 0 || e.Size > maxTotal-total || e.Kind == Folder && e.Size > 0:
			return errDamaged
		case e.Kind == Folder:
			folders[e.Path] = true
		}
		total += e.Size
	}
	return nil
}

// split gives "" as the parent of an entry at the top.
func split(entryPath string) (parent, name string) {
	slash := strings.LastIndexByte(entryPath, '/')
	return entryPath[:max(slash, 0)], entryPath[slash+1:]
}

// Totals returns how many files there are, and the sum of their sizes.
func (l Listing) Totals() (files int, size int64) {
	for _, e := range l {
		if e.Kind != Folder {
			files++
		}
		size += e.Size
	}
	return files, size
}

// Tops returns the entries that no folder holds.
func (l Listing) Tops() (tops Listing) {
	for _, e := range l {
		if !strings.Contains(e.Path, "/") {
			tops = append(tops, e)
		}
	}
	return tops
}

// Title names the whole, as "photos" or "a.txt and 2 more".
func (l Listing) Title() string {
	tops := l.Tops()
	switch len(tops) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("%.200s", tops[0].Path)
	}
	return fmt.Sprintf("%.200s and %d more", tops[0].Path, len(tops)-1)
}

// CountFiles prints a number of files.
func CountFiles(n int64) string {
	if n == 1 {
		return "1 file"
	}
	return fmt.Sprintf("%d files", n)
}

// A Gap is a place, At, in something made from a stream, where Size bytes of the stream belong.
// They start at From.
type Gap struct{ At, From, Size int64 }
