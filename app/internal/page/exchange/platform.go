package exchange

import (
	"image"
	"io"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
)

// A Platform is what the page needs of a browser, besides a [ui.Host].
type Platform interface {
	// Relay returns the address of the site's relay, as its host wrote it.
	Relay() string

	// Dialer connects to the relay at a websocket address.
	Dialer(address string) uplink.Dialer

	// Tab returns the storage that lasts as long as the tab.
	Tab() ui.Storage

	// These keep received files, on disk if the browser allows it. OpenFile gives
	// nil for one that is gone, and WhyInMemory gives "" for one that is on disk.
	CreateFile(name string, size int64) (exchange.Sink, error)
	OpenFile(name string, done func(ui.Blob))
	WhyInMemory(name string) string
	EraseFile(name string)

	// ResumeFile is CreateFile for a file that outlasts its sink's Discard. kept is how much
	// of it is there, or 0 to start again.
	ResumeFile(name string, size, kept int64) (exchange.Sink, error)

	// The names of an exchange's files start with its folder. SweepFiles deletes the
	// folders that no tab holds, a day after they were left.
	HoldFiles(folder string)
	LeaveFiles()
	EraseFolder(folder string)
	SweepFiles()

	// Join makes one blob of spans, without copying them.
	Join([]ui.Span) ui.Blob

	// Reader reads a blob. It blocks, so it is not for the UI goroutine.
	Reader(ui.Blob) io.Reader

	// ReadImage decodes an image, shrunk to fit a square, or gives nil.
	ReadImage(file ui.Blob, size int, done func(*image.RGBA))

	// PickDirectory gives neither a folder nor an error if the user declines.
	CanPickDirectory() bool
	PickDirectory(done func(ui.Directory, error))
}
