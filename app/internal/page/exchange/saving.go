package exchange

import (
	"context"
	"errors"
	"fmt"
	"image"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
	"github.com/orthocipher/orthocipher/internal/task/filename"
)

// A card is what the user has done with one received file, since the page loaded.
type card struct {
	cancel  func() // nil unless it is being saved
	zip     *job.Job
	written int64 // into a folder

	preview *image.RGBA
	note    string
	err     error
}

// newCard starts a file's card afresh.
func (c *conversation) newCard(item exchange.Item) *card {
	k := &card{preview: c.cardOf(item).preview}
	c.cards[item.Index] = k
	return k
}

func (c *conversation) cardOf(item exchange.Item) *card {
	if k := c.cards[item.Index]; k != nil {
		return k
	}
	return &card{}
}

var errGone = errors.New("the browser no longer has this file; ask for it again")

// withFile calls use on the UI goroutine with a received file, if the browser still has it.
func (c *conversation) withFile(ctx ui.Context, item exchange.Item, use func(ui.Context, *card, ui.Blob)) {
	c.platform.OpenFile(c.fileName(item.Index), func(file ui.Blob) {
		ctx.Dispatch(func(ctx ui.Context) {
			if c.cardOf(item).cancel != nil { // a second press, while the first was opening the file
				return
			}
			k := c.newCard(item)
			if file == nil || file.Size() != item.Size {
				k.err = errGone
				c.markSaved(item) // there is nothing left to lose
				return
			}
			use(ctx, k, file)
		})
	})
}

func (c *conversation) markSaved(item exchange.Item) {
	c.savedFiles[item.Index] = true
	c.store.putSaved(item.Index)
}

func (c *conversation) saveFile(ctx ui.Context, item exchange.Item) {
	c.withFile(ctx, item, func(ctx ui.Context, _ *card, file ui.Blob) {
		c.markSaved(item)
		ctx.Save(file, displayName(item))
	})
}

func (c *conversation) saveZip(ctx ui.Context, item exchange.Item) {
	c.withFile(ctx, item, func(ctx ui.Context, k *card, stream ui.Blob) {
		k.zip = job.StartZip(ctx, stream, item.Folder.Listing, func(ctx ui.Context, zip []ui.Span, note string, err error) {
			k.cancel = nil
			k.note, k.err = note, err
			if err == nil {
				c.markSaved(item)
				ctx.Save(c.platform.Join(zip), displayName(item)+".zip")
			}
		})
		k.cancel = k.zip.Cancel
	})
}

func (c *conversation) saveToFolder(ctx ui.Context, item exchange.Item) {
	c.platform.PickDirectory(func(dir ui.Directory, err error) {
		ctx.Dispatch(func(ctx ui.Context) {
			if dir == nil {
				c.newCard(item).err = err
				return
			}
			c.withFile(ctx, item, func(ctx ui.Context, k *card, stream ui.Blob) { c.startWriting(ctx, item, k, dir, stream) })
		})
	})
}

func (c *conversation) startWriting(ctx ui.Context, item exchange.Item, k *card, dir ui.Directory, stream ui.Blob) {
	running, cancel := context.WithCancel(context.Background())
	k.cancel = cancel
	progress := func(bytes int64) { ctx.Dispatch(func(ui.Context) { k.written += bytes }) }
	go func() {
		defer cancel()
		note, err := c.writeFolder(running, dir, stream, progress)
		ctx.Dispatch(func(ui.Context) {
			k.cancel = nil
			k.note, k.err = note, err
			if err == nil {
				c.markSaved(item)
			}
		})
	}()
}

// writers is how many files are written at once, since each waits long for the browser.
const writers = 6

// writeFolder blocks. It replaces nothing, and writes all that it can even if some names are
// refused, as browsers refuse shortcuts and the like.
func (c *conversation) writeFolder(
	ctx context.Context, dir ui.Directory, stream ui.Blob, progress func(int64),
) (note string, err error) {
	listing, offset, err := c.readListing(stream)
	if err != nil {
		return "", err
	}
	taken, err := dir.Names()
	if err != nil {
		return "", err
	}
	placed := listing.Place(bundle.Disk{Rules: filename.Portable(), Fold: strings.ToLower, Taken: taken})
	failures := make([]error, len(placed))
	turns := make(chan struct{}, writers)
	var writing sync.WaitGroup
	for i, e := range placed {
		contents := ui.Span{Blob: stream, Offset: offset, Size: e.Size}
		offset += e.Size
		switch {
		case ctx.Err() != nil:
			failures[i] = errors.New("you cancelled it")
		case e.Kind == bundle.Folder:
			failures[i] = dir.MakeFolder(e.Path)
		default:
			turns <- struct{}{}
			writing.Go(func() {
				failures[i] = dir.WriteFile(e.Path, contents)
				progress(e.Size)
				<-turns
			})
		}
	}
	writing.Wait()
	return listing.RenamedNote(placed), summarize(placed, failures)
}

func summarize(listing bundle.Listing, failures []error) error {
	first := slices.IndexFunc(failures, func(err error) bool { return err != nil })
	if first < 0 {
		return nil
	}
	cause := failures[first]
	count := len(slices.DeleteFunc(failures, func(err error) bool { return err == nil }))
	return fmt.Errorf("%d of %d could not be saved, first “%s”: %s. The zip has them all",
		count, len(listing), listing[first].Path, strings.TrimSuffix(cause.Error(), "."))
}

// previewSize is the longer side of a preview, in pixels.
const previewSize = 1000

// looksLikeImage leaves out SVG, which is a document that can hold scripts.
func looksLikeImage(item exchange.Item) bool {
	extensions := []string{".png", ".jpg", ".jpeg", ".gif", ".webp", ".avif", ".bmp", ".heic"}
	return !item.IsFolder() && slices.Contains(extensions, strings.ToLower(path.Ext(item.Text)))
}

func (c *conversation) togglePreview(ctx ui.Context, item exchange.Item) {
	if k := c.cardOf(item); k.preview != nil {
		k.preview = nil
		return
	}
	c.withFile(ctx, item, func(ctx ui.Context, k *card, file ui.Blob) {
		c.platform.ReadImage(file, previewSize, func(picture *image.RGBA) {
			ctx.Dispatch(func(ui.Context) {
				k.preview = picture
				if picture == nil {
					k.err = errors.New("this browser cannot read this file as an image")
				}
			})
		})
	})
}
