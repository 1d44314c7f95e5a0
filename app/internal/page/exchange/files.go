package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func (c *conversation) fileName(index int) string { return fmt.Sprintf("%s%d/", c.folder, index) }

func displayName(file exchange.Item) string { return cmp.Or(file.Text, "received") }

func isMoving(item exchange.Item) bool {
	return item.Kind == exchange.File && (item.State == exchange.Waiting || item.State == exchange.Sent)
}

func isReceivedFile(item exchange.Item) bool {
	return item.Kind == exchange.File && !item.Outgoing && item.State == exchange.Delivered
}

func (c *conversation) isUnsaved(item exchange.Item) bool {
	return isReceivedFile(item) && !c.savedFiles[item.Index]
}

func (c *conversation) sendFiles(_ ui.Context, e ui.Event) {
	for _, file := range e.Files {
		if key := c.nextKey(); key != nil {
			c.end.SendFile(key, file.Name(), file.Size(), func() io.Reader { return readBlob(file) })
		}
	}
}

// accept runs on a goroutine of the exchange.
func (c *conversation) accept(item exchange.Item) (exchange.Sink, error) {
	if err := c.store.keep(item); err != nil {
		return nil, err
	}
	return c.platform.CreateFile(c.fileName(item.Index), item.Size)
}

func (c *conversation) saveFile(ctx ui.Context, item exchange.Item) {
	c.platform.OpenFile(c.fileName(item.Index), func(file ui.Blob) {
		ctx.Dispatch(func(ctx ui.Context) {
			c.err = nil
			c.savedFiles[item.Index] = true // if it is gone, there is nothing left to lose either
			c.store.putSaved(item.Index)
			if file == nil || file.Size() != item.Size {
				c.err = errors.New("the browser no longer has this file; ask for it again")
				return
			}
			ctx.Save(file, displayName(item))
		})
	})
}

func (c *conversation) renderFile(file exchange.Item) g.Node {
	size := ""
	switch {
	case file.State == exchange.Sent && file.Size >= 0:
		size = widget.Size(file.Done) + " of " + widget.Size(file.Size)
	case file.State == exchange.Sent:
		size = widget.Size(file.Done) + " so far"
	case file.Size >= 0:
		size = widget.Size(file.Size)
	}
	name := h.Strong(g.El("bdi", widget.Untranslated(), g.Text(displayName(file))))
	progress := widget.Progress("Progress", min(file.Done, max(file.Size, 0)), file.Size)
	return h.Div(h.Class("file"), ui.Key("file"),
		h.P(name, h.Span(h.Class("hint"), h.Aria("live", "off"), g.Text(" "+size))),
		g.If(file.State == exchange.Sent, progress),
		c.renderFileActions(file))
}

func (c *conversation) renderFileActions(file exchange.Item) g.Node {
	cancel := func(ui.Context) { c.end.Cancel(file.Index) }
	switch {
	case isReceivedFile(file):
		save := func(ctx ui.Context) { c.saveFile(ctx, file) }
		name := widget.Unseen(" " + displayName(file))
		return g.Group{
			widget.Button("Save", save, name, g.If(c.isUnsaved(file), h.Class("primary"))),
			c.renderInMemory(file),
		}
	case c.status.Phase == exchange.Stopped:
	case isMoving(file):
		return widget.Button("Cancel", cancel)
	case file.Held:
		return g.Group{
			widget.Button("Retry", func(ui.Context) { c.end.Retry(file.Index) }, h.Class("primary")),
			g.If(file.Offered, widget.Button("Stop offering", cancel)),
		}
	case !file.Outgoing && file.State == exchange.Failed && c.isOnOffer(file):
		return widget.Button("Retry", func(ui.Context) { c.end.AskAgain(file.Number) }, h.Class("primary"))
	}
	return nil
}

// isOnOffer reports whether the peer would send a file again. Each peer has its own numbers.
func (c *conversation) isOnOffer(file exchange.Item) bool {
	peerChanged := func(item exchange.Item) bool { return item.Kind == exchange.NewPeer && item.Index > file.Index }
	return slices.Contains(c.status.Offers, file.Number) && !slices.ContainsFunc(c.items, peerChanged)
}

// cameAgain reports whether a file that failed to arrive has been sent again since.
func (c *conversation) cameAgain(file exchange.Item) bool {
	return slices.ContainsFunc(c.items, func(later exchange.Item) bool {
		return later.Index > file.Index && later.Kind == exchange.File && !later.Outgoing &&
			later.Text == file.Text && later.Size == file.Size
	})
}

func (c *conversation) renderInMemory(file exchange.Item) g.Node {
	why := c.platform.WhyInMemory(c.fileName(file.Index))
	return g.If(why != "" && c.isUnsaved(file), widget.Note("save it now: it is only in memory, as "+why))
}
