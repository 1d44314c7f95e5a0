package exchange

import (
	"bufio"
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

	// The names of an exchange's files start with its folder. SweepFiles deletes the
	// folders that no tab holds, a day after they were left.
	HoldFiles(folder string)
	LeaveFiles()
	EraseFolder(folder string)
	SweepFiles()
}

// readBlob returns a reader that blocks, so it is not for the UI goroutine. It asks the
// browser for much at a time, since each request is slow.
func readBlob(blob ui.Blob) io.Reader {
	whole := io.NewSectionReader(blobReader{blob}, 0, blob.Size())
	return bufio.NewReaderSize(whole, int(min(blob.Size(), 1<<20)))
}

type blobReader struct{ blob ui.Blob }

func (r blobReader) ReadAt(p []byte, offset int64) (n int, err error) {
	fetched := make(chan struct{})
	r.blob.Read(offset, int64(len(p)), func(data []byte, failure error) {
		n, err = copy(p, data), failure
		close(fetched)
	})
	<-fetched
	if err == nil && n < len(p) {
		err = io.EOF
	}
	return n, err
}
