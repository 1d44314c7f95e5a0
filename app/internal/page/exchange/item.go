package exchange

import (
	"encoding/base64"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func (c *conversation) renderItems(inspect Inspector) g.Node {
	first := max(0, len(c.items)-c.shown)
	earlier := widget.Button("Show earlier messages", func(ui.Context) { c.shown += pageOfItems })
	items := g.Map(c.items[first:], func(item exchange.Item) g.Node { return c.renderItem(item, inspect) })
	return h.Div(h.Class("log"), ui.Key("log"), h.TabIndex("0"), h.Role("log"), h.Aria("label", "Conversation"),
		h.Div(g.If(first > 0, earlier), items))
}

func (c *conversation) renderItem(item exchange.Item, inspect Inspector) g.Node {
	key := ui.Key(strconv.Itoa(item.Index))
	var content g.Node
	switch item.Kind {
	case exchange.NewPeer:
		return h.P(key, h.Class("note"),
			g.Text("From here on, the other end is another tab or device that has the link."))
	case exchange.Text:
		content = h.P(h.Class("text"), g.Attr("dir", "auto"), widget.Untranslated(), g.Text(item.Text))
	case exchange.File:
		content = c.renderFile(item)
	}
	class, sender := "item", "They sent: "
	if item.Outgoing {
		class, sender = "item mine", "You sent: "
	}
	ciphertext, unfolded := c.unfolded[item.Index]
	unfold := widget.Button("Key and ciphertext", func(ui.Context) { c.toggle(item) },
		h.Class("quiet"), h.Aria("expanded", strconv.FormatBool(unfolded)))
	return h.Div(key, h.Class(class), widget.Unseen(sender),
		content,
		h.Div(h.Class("meta"), ui.Key("meta"), c.renderState(item), c.renderTextAction(item), g.If(item.Key != "", unfold)),
		g.Iff(unfolded, func() g.Node { return c.renderParcel(item, ciphertext, inspect) }))
}

func (c *conversation) renderTextAction(item exchange.Item) g.Node {
	switch {
	case item.Kind != exchange.Text:
	case !item.Outgoing:
		return c.copier.Button("message", item.Text)
	case item.State == exchange.Waiting && c.status.Phase != exchange.Stopped:
		return widget.Button("Withdraw", func(ui.Context) { c.end.Cancel(item.Index) }, h.Class("quiet"))
	}
	return nil
}

func (c *conversation) renderState(item exchange.Item) g.Node {
	text := c.stateText(item)
	if text == "" {
		return nil
	}
	return h.Span(g.If(strings.HasPrefix(text, failed), h.Class("failed")), g.Text(text))
}

const failed = "Failed"

// stateText says how far an item has come. A text that has arrived needs no remark.
func (c *conversation) stateText(item exchange.Item) string {
	isFile := item.Kind == exchange.File
	switch {
	case item.State == exchange.Failed && isFile && !item.Outgoing && c.cameAgain(item):
		return "Sent again, below"
	case item.State == exchange.Failed && !isFile && item.Reason == exchange.Withdrawn:
		return "Withdrawn"
	case item.State == exchange.Failed && item.Reason != "":
		return failed + ": " + item.Reason
	case item.State == exchange.Failed:
		return failed
	case item.State == exchange.Waiting && c.status.Phase != exchange.Connected:
		return "Waiting for the other end"
	case item.State == exchange.Waiting:
		return "Waiting"
	case item.State == exchange.Sent && !isFile:
		return "Sent"
	case item.State == exchange.Sent && c.status.Phase != exchange.Connected:
		return "Paused until both ends are connected"
	case item.State == exchange.Sent && item.Outgoing:
		return "Sending"
	case item.State == exchange.Sent:
		return "Receiving"
	case item.Outgoing:
		return "Delivered"
	case c.isUnsaved(item):
		return "Not saved yet"
	case isFile:
		return "Saved"
	}
	return ""
}

// toggle unfolds an item. A text's parcel is made again, as its key and text fix
// every byte.
func (c *conversation) toggle(item exchange.Item) {
	if _, unfolded := c.unfolded[item.Index]; unfolded {
		delete(c.unfolded, item.Index)
	} else if key, err := cipher.ParseKey(item.Key); err == nil && item.Kind == exchange.Text {
		c.unfolded[item.Index] = string(exchange.Parcel(key, item.Text, true))
	} else {
		c.unfolded[item.Index] = ""
	}
}

// maxShownCiphertext keeps the conversation quick to draw; the workbench shows all.
const maxShownCiphertext = 2000

func (c *conversation) renderParcel(item exchange.Item, armor string, inspect Inspector) g.Node {
	shown := armor
	label := "Open in the workbench"
	if item.Kind == exchange.File {
		shown = base64.StdEncoding.EncodeToString([]byte(item.Head)) + "…"
		label = "Open the key in the workbench"
	} else if len(shown) > maxShownCiphertext {
		shown = shown[:maxShownCiphertext] + "…"
	}
	return h.Div(h.Class("parcel"), ui.Key("parcel"),
		h.Code(widget.Untranslated(), g.Text(item.Key)),
		h.Pre(widget.Untranslated(), g.Text(shown)),
		h.Div(h.Class("row"),
			widget.Button(label, func(ctx ui.Context) { inspect(ctx, item.Key, armor) }),
			g.If(item.Kind == exchange.Text, c.copier.Button("parcel", armor))))
}
