package exchange

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/words"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// sendFolder sends all that was given at once as one item.
func (c *conversation) sendFolder(e ui.Event) {
	key := c.nextKey()
	if key == nil {
		return
	}
	var listing bundle.Listing
	for _, path := range e.Folders {
		listing = append(listing, bundle.Entry{Path: path, Kind: bundle.Folder})
	}
	// In order, so that a folder which is given again is the same stream, and can be resumed.
	files := slices.SortedStableFunc(slices.Values(e.Files), func(a, b ui.Blob) int {
		return strings.Compare(a.Path(), b.Path())
	})
	var spans []ui.Span
	for _, file := range files {
		listing = append(listing, bundle.Entry{Path: file.Path(), Size: file.Size(), Modified: file.Modified()})
		spans = append(spans, ui.Span{Blob: file, Size: file.Size()})
	}
	contents := c.platform.Join(spans)
	c.err = c.end.SendFolder(key, listing, func() io.ReadCloser { return io.NopCloser(c.platform.Reader(contents)) })
}

// openStored blocks until it has a stored file, or nil.
func (c *conversation) openStored(name string) ui.Blob {
	opened := make(chan ui.Blob, 1)
	c.platform.OpenFile(name, func(file ui.Blob) { opened <- file })
	return <-opened
}

// kept is the exchange's Kept. A folder is stored as its stream, in one file.
func (c *conversation) kept(id exchange.FolderID) io.ReadCloser {
	if slot, ok := c.store.unfinished(id); ok {
		if stream := c.openStored(c.slotName(slot)); stream != nil {
			return io.NopCloser(c.platform.Reader(stream))
		}
	}
	return io.NopCloser(strings.NewReader(""))
}

// acceptFolder runs on a goroutine of the exchange.
func (c *conversation) acceptFolder(ctx ui.Context, item exchange.Item) (exchange.Sink, error) {
	c.store.putUnfinished(item)
	if err := c.store.keep(item); err != nil {
		return nil, err
	}
	sink, err := c.platform.ResumeFile(c.fileName(item.Index), item.Size, item.Folder.Kept)
	if err != nil {
		return nil, err
	}
	// A sender that serves this page stops once it has delivered, and a zip needs the workers'
	// program. So any small job is run first, which leaves the browser holding all of that.
	fetched := make(chan struct{})
	ctx.Dispatch(func(ctx ui.Context) {
		job.StartWordList(ctx, func(ui.Context, words.List, error) { close(fetched) })
	})
	return folderSink{sink, c, item, fetched}, nil
}

type folderSink struct {
	exchange.Sink
	conversation *conversation
	item         exchange.Item
	fetched      chan struct{}
}

// Commit refuses a folder that could not be saved later.
func (s folderSink) Commit() error {
	c := s.conversation
	if err := s.Sink.Commit(); err != nil {
		return err
	}
	<-s.fetched
	if _, _, err := c.readListing(c.openStored(c.fileName(s.item.Index))); err != nil {
		return err
	}
	c.store.forgetUnfinished(s.item.Folder.ID)
	return nil
}

// readListing blocks. It also returns where in the stream the contents start.
func (c *conversation) readListing(stream ui.Blob) (bundle.Listing, int64, error) {
	if stream == nil {
		return nil, 0, errGone
	}
	listing, length, err := bundle.Read(c.platform.Reader(stream))
	if _, size := listing.Totals(); err == nil && int64(length)+size != stream.Size() {
		err = errors.New("the files do not match their list")
	}
	return listing, int64(length), err
}

// eraseUnfinished erases what has arrived of a folder that failed, unless it is arriving again.
func (c *conversation) eraseUnfinished(id exchange.FolderID) {
	arriving := func(item exchange.Item) bool { return item.Folder.ID == id && !item.Outgoing && isMoving(item) }
	if slot, ok := c.store.unfinished(id); ok && !slices.ContainsFunc(c.items, arriving) {
		c.platform.EraseFile(c.slotName(slot))
		c.store.forgetUnfinished(id)
	}
}
