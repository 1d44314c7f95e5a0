package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// A received file is stored in the slot of its item's index. A folder stays in that of its first try.
func (c *conversation) slotName(slot int) string { return fmt.Sprintf("%s%d/", c.folder, slot) }

func (c *conversation) fileName(index int) string { return c.slotName(c.store.slot(index)) }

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

// sendFiles takes what was picked, dropped or pasted. The first release takes no folder, but
// does take several files if each is an item.
func (c *conversation) sendFiles(_ ui.Context, e ui.Event) {
	c.err = e.Err
	if len(e.Folders) > 0 || len(e.Files) > 1 && !c.status.Outdated {
		c.sendFolder(e)
		return
	}
	for _, file := range e.Files {
		if key := c.nextKey(); key != nil {
			c.end.SendFile(key, file.Name(), file.Size(), func() io.Reader { return c.platform.Reader(file) })
		}
	}
}

// sendPickedFolder explains a picker that gives nothing, as it does for a folder with no files.
func (c *conversation) sendPickedFolder(ctx ui.Context, e ui.Event) {
	c.sendFiles(ctx, e)
	if len(e.Files) == 0 && c.err == nil {
		c.err = errors.New("the browser found no file in that folder; drop it on the page to send it empty")
	}
}

// accept runs on a goroutine of the exchange.
func (c *conversation) accept(ctx ui.Context, item exchange.Item) (exchange.Sink, error) {
	if item.IsFolder() {
		return c.acceptFolder(ctx, item)
	}
	if err := c.store.keep(item); err != nil {
		return nil, err
	}
	return c.platform.CreateFile(c.fileName(item.Index), item.Size)
}

// measure says how large a file is and, while it moves, how far it has come.
func (c *conversation) measure(file exchange.Item) string {
	done, size := file.Progress()
	var parts []string
	if file.IsFolder() {
		parts = append(parts, bundle.CountFiles(file.Folder.Files))
	}
	switch {
	case file.State == exchange.Sent && size >= 0:
		parts = append(parts, widget.Size(done)+" of "+widget.Size(size))
	case file.State == exchange.Sent:
		parts = append(parts, widget.Size(done)+" so far")
	case size >= 0:
		parts = append(parts, widget.Size(size))
	}
	left := c.paces[lane(file)].left(file)
	if left != "" && file.State == exchange.Sent && c.status.Phase == exchange.Connected {
		parts = append(parts, left)
	}
	return strings.Join(parts, ", ")
}

func (c *conversation) renderFile(file exchange.Item) g.Node {
	done, size := file.Progress()
	k := c.cardOf(file)
	name := h.Strong(g.El("bdi", widget.Untranslated(), g.Text(displayName(file))))
	preview := h.Canvas(h.Class("preview"), ui.Key("preview"), ui.Picture(k.preview),
		h.Role("img"), h.Aria("label", displayName(file)))
	return g.Group{
		h.Div(h.Class("file"), ui.Key("file"),
			h.P(name, h.Span(h.Class("hint"), h.Aria("live", "off"), g.Text(" "+c.measure(file)))),
			g.If(file.State == exchange.Sent, widget.Progress("Progress", min(done, max(size, 0)), size)),
			c.renderFileActions(file)),
		g.If(k.preview != nil, preview),
		g.If(k.note != "", widget.Note(k.note)),
		g.Iff(k.err != nil, func() g.Node { return widget.Problem(k.err) }),
	}
}

func (c *conversation) renderSaving(file exchange.Item) g.Node {
	k := c.cardOf(file)
	button := func(label string, act func(ui.Context, exchange.Item), more ...g.Node) g.Node {
		return widget.Button(label, func(ctx ui.Context) { act(ctx, file) },
			widget.Unseen(" "+displayName(file)), g.Group(more))
	}
	primary := g.If(c.isUnsaved(file), h.Class("primary"))
	switch {
	case k.cancel != nil:
		done := k.written
		if k.zip != nil {
			done = k.zip.Done
		}
		cancel := func(ui.Context) {
			if k.cancel != nil {
				k.cancel()
			}
			k.cancel = nil
		}
		return g.Group{widget.Progress("Saving", done, file.Size), widget.Button("Cancel", cancel)}
	case file.IsFolder() && c.platform.CanPickDirectory():
		return g.Group{button("Save to a folder", c.saveToFolder, primary), button("Save as zip", c.saveZip)}
	case file.IsFolder():
		return button("Save as zip", c.saveZip, primary)
	}
	preview := button("Preview", c.togglePreview, h.Aria("expanded", strconv.FormatBool(k.preview != nil)))
	return h.Div(h.Class("row"), button("Save", c.saveFile, primary), g.If(looksLikeImage(file), preview))
}

func (c *conversation) renderFileActions(file exchange.Item) g.Node {
	cancel := func(ui.Context) { c.end.Cancel(file.Index) }
	switch {
	case isReceivedFile(file):
		return g.Group{c.renderSaving(file), c.renderInMemory(file)}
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
