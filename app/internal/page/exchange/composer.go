package exchange

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

const (
	composerFeedback = "composer-feedback"
	keyHint          = "key-hint"
)

var errLongDraft = fmt.Errorf("that is too long for a message, which holds %d KiB; send it as a file",
	exchange.MaxText>>10)

func (c *conversation) renderComposer() g.Node {
	setNewKeys := func(_ ui.Context, on bool) { c.editDraft(func(d *draft) { d.ownKey = !on }) }
	return h.Div(h.Class("composer"), ui.Key("composer"),
		h.Label(h.For("draft"), h.Class("unseen"), g.Text("Message")),
		h.Textarea(h.ID("draft"), widget.Verbatim(), g.Attr("dir", "auto"), h.Rows("2"),
			h.Placeholder("Type a message"), ui.Value(c.draft.text), ui.MaxText(2*exchange.MaxText),
			ui.On("input", c.onDraftInput),
			ui.OnKeys(func(ctx ui.Context, _ ui.Event) { c.send(ctx) }, "Enter")),
		h.P(h.Class("hint keyboard-only"),
			g.Text("Enter sends it; Shift+Enter starts a new line. Drop or paste files and folders anywhere.")),
		h.Div(h.Class("row"),
			widget.Button("Send", c.send, h.Class("primary")),
			widget.FilePicker("Send files", c.sendFiles, h.Multiple()),
			widget.FolderPicker("Send a folder", c.sendPickedFolder),
			widget.Checkbox("Draw a new key each time", !c.draft.ownKey, setNewKeys, h.Aria("describedby", keyHint))),
		h.P(h.ID(keyHint), h.Class("hint"),
			g.Text("The key is for the study cipher inside. Untick to choose your own; privacy is the same either way.")),
		g.If(c.draft.ownKey, c.renderKeyBox()),
		widget.Feedback(composerFeedback,
			g.Iff(c.draft.ownKey, c.renderKeyReading),
			g.Iff(c.err != nil, func() g.Node { return widget.Problem(c.err) })))
}

func (c *conversation) onDraftInput(_ ui.Context, e ui.Event) {
	if len(e.Files) > 0 { // a text that is over ui.MaxText arrives as a file
		c.err = errLongDraft
		return
	}
	c.editDraft(func(d *draft) { d.text = e.Value })
}

func (c *conversation) setKey(_ ui.Context, key string) {
	c.editDraft(func(d *draft) { d.key = key })
}

func (c *conversation) renderKeyBox() g.Node {
	return h.Div(h.Class("row"), ui.Key("key"),
		h.Label(h.For("key"), g.Text("Key")),
		h.Input(h.ID("key"), h.Type("text"), widget.Verbatim(), ui.Value(c.draft.key),
			h.Aria("describedby", composerFeedback),
			ui.On("input", func(ctx ui.Context, e ui.Event) { c.setKey(ctx, e.Value) })))
}

func (c *conversation) renderKeyReading() g.Node {
	if c.key == nil {
		return widget.KeyProblem(c.keyErr, c.setKey)
	}
	return h.P(h.Class("hint"), g.Text("Read as "), h.Code(widget.Untranslated(), g.Text(c.key.String())))
}
