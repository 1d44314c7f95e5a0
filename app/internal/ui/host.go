package ui

import (
	"net/url"
	"strings"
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

	// SetTitle names the tab.
	SetTitle(string)

	// Copy puts text on the clipboard, and reports whether that worked.
	Copy(text string, done func(ok bool))

	// NewBlob returns a blob with a copy of data.
	NewBlob(data []byte) Blob

	// Save offers a blob as a download.
	Save(b Blob, name string)
}

// A Blob is data that the host keeps, outside Go's memory.
type Blob interface {
	Size() int64
}

// ParseAddress reads a URL for [Host.Location]. It keeps
// the fragment in RawFragment without reading it, since a link
// that was cut short can end in half an escape.
func ParseAddress(address string) *url.URL {
	address, fragment, _ := strings.Cut(address, "#")
	u, err := url.Parse(address)
	if err != nil {
		u = &url.URL{}
	}
	u.RawFragment = fragment
	return u
}
