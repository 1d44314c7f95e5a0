package exchangepage

import (
	"io"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/exchange"
	"github.com/orthocipher/orthocipher/internal/uplink"
)

// A Platform is what the page needs of a browser, besides a [ui.Host].
type Platform interface {
	// Relay returns the address of the site's relay, as its host wrote it.
	Relay() string

	// Dialer connects to the relay at a websocket address.
	Dialer(address string) uplink.Dialer

	// Stored, Store and Forget use storage that lasts as long as the tab. They
	// take effect before they return.
	Stored(prefix string) map[string]string
	Store(key, value string) (ok bool)
	Forget(prefix string)

	// CreateFile, OpenFile and EraseFiles keep received files on disk. OpenFile
	// gives nil for one that is gone.
	CreateFile(name string) exchange.Sink
	OpenFile(name string, done func(ui.Blob))
	EraseFiles(prefix string)
}

// readSize is how much of a file is fetched from the browser at a time.
const readSize = 1 << 20

// A blobReader blocks, so it is not for the UI goroutine.
type blobReader struct {
	blob   ui.Blob
	offset int64
	unread []byte
}

func (r *blobReader) Read(p []byte) (int, error) {
	if len(r.unread) == 0 {
		fetched := make(chan error, 1)
		r.blob.Read(r.offset, readSize, func(data []byte, err error) {
			r.unread = data
			fetched <- err
		})
		if err := <-fetched; err != nil {
			return 0, err
		}
		if r.offset += int64(len(r.unread)); len(r.unread) == 0 {
			return 0, io.EOF
		}
	}
	n := copy(p, r.unread)
	r.unread = r.unread[n:]
	return n, nil
}
