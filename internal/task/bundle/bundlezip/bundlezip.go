// Package bundlezip turns a bundle into a zip. It stands apart so that a page can read
// bundles without linking archive/zip.
package bundlezip

import (
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/orthocipher/orthocipher/internal/task/bundle"
	"github.com/orthocipher/orthocipher/internal/task/filename"
	"github.com/orthocipher/orthocipher/internal/task/zipstream"
)

// Fold is a [bundle.Disk]'s Fold for a disk that ignores case, and how accents are encoded.
func Fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// Write writes a bundle's stream as a zip whose names any system allows. It returns a
// note on the names that had to change, or "".
func Write(dst io.Writer, stream io.Reader) (note string, err error) {
	listing, _, err := bundle.Read(stream)
	if err != nil {
		return "", err
	}
	return write(dst, listing, stream)
}

func write(dst io.Writer, listing bundle.Listing, contents io.Reader) (note string, err error) {
	placed := listing.Place(bundle.Disk{Rules: filename.Portable(), Fold: Fold})
	entries := make([]zipstream.Entry, len(placed))
	for i, e := range placed {
		entries[i] = zipstream.Entry{Path: e.Path, Size: e.Size, Modified: e.Modified}
		if e.Kind == bundle.Folder {
			entries[i].Path += "/"
		}
	}
	return listing.RenamedNote(placed), zipstream.Write(dst, entries, contents)
}

// Outline is Write for a stream that is stored, and need not be copied. It leaves out the
// contents of all but small files, of which it writes at most inline bytes, and says where
// in the stream the rest are.
func Outline(dst io.Writer, stream io.Reader, inline int64) (gaps []bundle.Gap, note string, err error) {
	listing, length, err := bundle.Read(stream)
	if err != nil {
		return nil, "", err
	}
	o := &outline{dst: dst, small: inline / int64(max(len(listing), 1)), from: int64(length)}
	note, err = write(o, listing, stream)
	return o.gaps, note, err
}

type outline struct {
	dst     io.Writer
	small   int64 // the size of the largest file that is written
	gaps    []bundle.Gap
	written int64
	from    int64 // where in the stream the next file starts
	omit    int64 // how much of the last gap is still to come
}

// Expect implements [zipstream.Expecter].
func (o *outline) Expect(size int64) {
	if size > o.small {
		o.gaps = append(o.gaps, bundle.Gap{At: o.written, From: o.from, Size: size})
		o.omit = size
	}
	o.from += size
}

func (o *outline) Write(p []byte) (int, error) {
	omitted := int(min(o.omit, int64(len(p))))
	o.omit -= int64(omitted)
	n, err := o.dst.Write(p[omitted:])
	o.written += int64(n)
	return omitted + n, err
}
