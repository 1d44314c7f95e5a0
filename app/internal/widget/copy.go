package widget

import (
	"time"

	g "maragu.dev/gomponents"
	"maragu.dev/gomponents/components"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Copier is the state of a Copy button. It says "Copied" only when the browser
// did, and only while the text is the one that was copied.
type Copier struct {
	copied  string
	outcome string
	presses int
	worked  bool
}

const copiedFor = 3 * time.Second

// Button returns the button that copies text, whose name for a screen reader is what.
func (c *Copier) Button(what, text string) g.Node { return c.button("Copy", what, text) }

// LabelledButton is Button for where several stand together, and each has to say what it copies.
func (c *Copier) LabelledButton(label, text string) g.Node { return c.button(label, "", text) }

func (c *Copier) button(label, what, text string) g.Node {
	outcome := ""
	if c.copied == text {
		outcome = c.outcome
	}
	press := func(ctx ui.Context) { c.copy(ctx, text) }
	return h.Span(components.Classes{"copier": true, "labelled": what == ""}, ui.Key(label+what),
		h.Span(h.Role("status"), g.Text(outcome)),
		Button(label, press, g.If(what != "", Unseen(" "+what)), g.If(text == "", h.Disabled())))
}

// Copied reports whether the last press put text on the clipboard.
func (c *Copier) Copied(text string) bool { return c.worked && c.copied == text }

func (c *Copier) copy(ctx ui.Context, text string) {
	c.presses++
	press := c.presses
	c.outcome = ""
	ctx.Copy(text, func(ok bool) {
		ctx.Dispatch(func(ctx ui.Context) {
			c.copied = text
			c.worked = ok
			c.outcome = "Copied"
			if !ok {
				c.outcome = "The browser refused; select the text instead"
				return
			}
			c.clearLater(ctx, press)
		})
	})
}

// clearLater takes away the outcome of a press, unless the button is pressed again first.
func (c *Copier) clearLater(ctx ui.Context, press int) {
	time.AfterFunc(copiedFor, func() {
		ctx.Dispatch(func(ui.Context) {
			if c.presses == press {
				c.outcome = ""
			}
		})
	})
}
