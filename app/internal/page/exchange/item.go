package exchange

import (
	"encoding/base64"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

var stateTexts = map[exchange.State]string{
	exchange.Waiting: "Waiting", exchange.Sent: "Sent", exchange.Delivered: "Delivered", exchange.Failed: "Failed",
}

func (c *conversation) renderItems(inspect Inspector) g.Node {
	first := max(0, len(c.items)-c.shown)
	return h.Div(h.Class("log"), ui.Key("log"), h.TabIndex("0"), h.Role("log"), h.Aria("label", "Conversation"), h.Div(
		g.If(first > 0, widget.Button("Show earlier messages", func(ui.Context) { c.shown += pageOfItems })),
		g.Map(c.items[first:], func(item exchange.Item) g.Node { return c.renderItem(item, inspect) })))
}

func (c *conversation) renderItem(item exchange.Item, inspect Inspector) g.Node {
	key := ui.Key(strconv.Itoa(item.Index))
	if item.Kind == exchange.NewPeer {
		return h.P(key, h.Class("note"), g.Text("From here on, the other end is another tab or device that has the link."))
	}
	class, sender, state := "item", "They sent: ", stateTexts[item.State]
	switch {
	case item.Outgoing && item.Kind == exchange.File && item.State == exchange.Sent:
		class, sender, state = "item mine", "You sent: ", "Sending"
	case item.Outgoing:
		class, sender = "item mine", "You sent: "
	case item.State == exchange.Sent:
		state = "Receiving"
	case item.State == exchange.Delivered:
		state = ""
	}
	ciphertext, unfolded := c.unfolded[item.Index]
	return h.Div(key, h.Class(class), widget.Unseen(sender),
		g.Iff(item.Kind == exchange.Text, func() g.Node { return h.P(h.Class("text"), g.Attr("dir", "auto"), g.Text(item.Text)) }),
		g.Iff(item.Kind == exchange.File, func() g.Node { return c.renderFile(item) }),
		h.Div(h.Class("meta"), ui.Key("meta"),
			g.If(state != "", h.Span(g.If(item.State == exchange.Failed, h.Class("failed")), g.Text(state), g.If(item.Reason != "", g.Text(": "+item.Reason)))),
			g.If(item.Key != "", widget.Button("Key and ciphertext", func(ui.Context) { c.toggle(item) }, h.Class("quiet"), h.Aria("expanded", strconv.FormatBool(unfolded))))),
		g.Iff(unfolded, func() g.Node { return c.renderParcel(item, ciphertext, inspect) }))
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
	shown, label := armor, "Open in the workbench"
	if item.Kind == exchange.File {
		shown, label = base64.StdEncoding.EncodeToString([]byte(item.Head))+"…", "Open the key in the workbench"
	} else if len(shown) > maxShownCiphertext {
		shown = shown[:maxShownCiphertext] + "…"
	}
	return h.Div(h.Class("parcel"), ui.Key("parcel"),
		h.Code(g.Text(item.Key)),
		h.Pre(g.Text(shown)),
		h.Div(h.Class("row"),
			widget.Button(label, func(ctx ui.Context) { inspect(ctx, item.Key, armor) }),
			g.If(item.Kind == exchange.Text, c.copier.Button("parcel", armor))))
}
