package ui

import (
	"image"
	"net/url"
	"strings"
	"time"
)

// A Host is the browser, or what stands in for one. It may call a callback on
// any goroutine, so a callback must use [Context.Dispatch] to change state.
type Host interface {
	// RequestFrame calls draw once, when the display next wants a frame.
	RequestFrame(draw func())

	// Show makes the page match a frame.
	Show(*Frame)

	// Location returns the page's address, and that of the site's root. The
	// fragment is in RawFragment alone.
	Location() (page, root *url.URL)

	// DropFragment removes the fragment from the address, without navigating.
	DropFragment()

	// Navigate goes to a path under the site's root. If it is the present page, it
	// only tidies the address.
	Navigate(path string)

	// SetTitle names the tab.
	SetTitle(string)

	// Copy puts text on the clipboard, and reports whether that worked.
	Copy(text string, done func(ok bool))

	// NewBlob returns a blob with a copy of data.
	NewBlob(data []byte) Blob

	// Join returns one blob that reads as several do, one after another. It copies nothing.
	Join(parts []Blob) Blob

	// Save offers a blob as a download.
	Save(b Blob, name string)

	// SavePicture offers a picture as a PNG download.
	SavePicture(p *image.RGBA, name string)

	// ReadPicture decodes an image file, fitted to a white square of a size. It gives
	// nil for a file that is no image.
	ReadPicture(file Blob, size int, done func(*image.RGBA))

	// Print opens the dialog for printing the page.
	Print()

	// Guard sets whether the browser asks before the user leaves the page.
	Guard(on bool)

	// FileLimit returns the limit on the files that the host can work on.
	FileLimit() FileLimit

	// Work runs w in a worker of its own. After cancel, Finish may not be called.
	Work(w Work) (cancel func())
}

// A FileLimit applies where results have to stay in memory.
type FileLimit struct {
	Size    int64 // 0 if results stream to disk, and only its space limits them
	Blocked bool  // whether the cause is that the browser blocks site data
}

// A Blob is data that the host keeps, outside Go's memory.
type Blob interface {
	Size() int64

	// Name is a file's name, or "".
	Name() string

	// Path is a file's name after those of the folders that it was given in, with slashes:
	// "trip/day 1/map.png". Two files of one event can have the same path.
	Path() string

	// Modified is when a file last changed, or the zero time.
	Modified() time.Time

	// Read fetches up to length bytes from an offset.
	Read(offset, length int64, done func([]byte, error))

	// Release frees any disk space that the app took for the blob.
	Release()
}

// Work is a request for a worker.
type Work struct {
	Request string
	Input   Blob
	Room    int64 // the most that the output can need

	Progress func(read int64)
	Finish   func(reply string, output Blob, err error)
}

// ParseAddress reads a URL for [Host.Location]. It keeps the fragment in RawFragment
// without reading it, since a link that was cut short can end in half an escape.
func ParseAddress(address string) *url.URL {
	address, fragment, _ := strings.Cut(address, "#")
	u, err := url.Parse(address)
	if err != nil {
		u = &url.URL{}
	}
	u.RawFragment = fragment
	return u
}
