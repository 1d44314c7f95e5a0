package exchange

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

var phaseTexts = map[exchange.Phase]string{
	exchange.Connecting: "Connecting to the relay…",
	exchange.Alone:      "Waiting for the other end",
	exchange.Busy:       "Someone else is using this link. Waiting for them to leave",
	exchange.PeerLeft:   "The other end has left",
	exchange.Connected:  "Connected, and private from end to end",
	exchange.Stopped:    "Stopped",
}

func (c *conversation) render(inspect Inspector, changeWords func(ui.Context)) g.Node {
	phase := c.status.Phase
	met := c.hasMet()
	needsGuest := !met || phase == exchange.Alone || phase == exchange.PeerLeft
	class := "state"
	text := phaseTexts[phase]
	if phase == exchange.Connected {
		class += " connected"
	} else if phase == exchange.Alone && met {
		text += " to come back"
	}
	return h.Div(h.Class("conversation"), ui.Key("conversation"),
		h.Div(h.Role("status"),
			h.P(h.Class(class), g.Text(text)),
			g.Iff(c.status.Err != nil, c.renderFailure),
			g.If(c.status.Unanswered, c.renderUnanswered(changeWords)),
			c.renderUndelivered(),
			c.renderStorage()),
		g.If(c.status.Err != nil && (!met || phase == exchange.Stopped), c.renderAlternatives()),
		g.If(c.host && c.status.Err == nil && needsGuest, c.invites.render(c.renderWords())),
		g.Iff(len(c.items) > 0, func() g.Node { return c.renderItems(inspect) }),
		c.renderComposer())
}

func (c *conversation) renderFailure() g.Node {
	if c.status.Phase == exchange.Stopped {
		return widget.Problem(c.status.Err)
	}
	return widget.Problem(fmt.Errorf("%w. Trying again", c.status.Err))
}

func (c *conversation) renderUnanswered(changeWords func(ui.Context)) g.Node {
	if c.hasMet() {
		return widget.Note("nobody is there any more. If their page or command has closed, ask them for a new link. " +
			"This page keeps waiting")
	}
	if c.words != "" {
		return widget.Note("nobody is there. Check with the sender that the words are “"+
			strings.ReplaceAll(c.words, "-", " ")+"”, in that order, that this is the address that they were shown, "+
			"and that their page or command is still open. This page keeps waiting",
			widget.Fix{Label: "Change the words", Apply: changeWords})
	}
	return widget.Note("nobody is there. The sender's page or command must stay open: ask them to check, " +
		"or for a new link. This page keeps waiting")
}

// renderUndelivered says what becomes of the items that the other end went without. The page
// cannot tell whether that end was the command.
func (c *conversation) renderUndelivered() g.Node {
	undelivered := func(item exchange.Item) bool { return item.Outgoing && item.State < exchange.Delivered }
	away := c.hasMet() && c.status.Phase != exchange.Connected && c.status.Phase != exchange.Stopped
	switch {
	case !away || !slices.ContainsFunc(c.items, undelivered):
		return nil
	case c.host:
		return widget.Note("not everything is delivered. The rest goes when the other end joins again. " +
			"The command orthocipher receive takes one item each time: run it again, with the same link or words")
	}
	return widget.Note("what is not delivered waits here for the other end to come back. " +
		"If that was the command orthocipher send, it takes no replies and will not come back")
}

func (c *conversation) renderStorage() g.Node {
	var fixes []widget.Fix
	if slices.ContainsFunc(c.items, c.isFinished) {
		fixes = append(fixes, widget.Fix{Label: "Erase finished messages", Apply: c.makeRoom})
	}
	switch {
	case !c.platform.Tab().Lasts():
		return widget.Note("the browser blocks this site from storing data, so this conversation is only in memory, " +
			"with up to 250 MB of received files, and a reload would lose it")
	case c.status.Refusing != nil:
		return widget.Problem(fmt.Errorf("%w, so new messages are waiting with their sender", c.status.Refusing), fixes...)
	case c.store.full():
		return widget.Problem(fmt.Errorf("%w, so a reload would lose what you last wrote, and nothing more can arrive",
			errFull), fixes...)
	}
	return nil
}

func (c *conversation) renderAlternatives() g.Node {
	if c.replaced() {
		return nil
	}
	return h.Div(h.Class("alternatives"), ui.Key("alternatives"),
		h.Div(h.Class("row"),
			h.Label(h.For("relay"), g.Text("Another relay")),
			h.Input(h.ID("relay"), h.Type("text"), widget.Verbatim(), ui.Value(c.relayText),
				h.Placeholder("https://relay.example.org"),
				ui.On("input", func(_ ui.Context, e ui.Event) { c.relayText = e.Value }),
				ui.OnKeys(func(ctx ui.Context, _ ui.Event) { c.changeRelay(ctx) }, "Enter")),
			widget.Button("Use this relay", c.changeRelay)),
		h.Div(h.Class("row"),
			h.P(h.Class("hint"), g.Text("A sealed file needs no relay: you can send it any way you like.")),
			widget.Button("Seal a file instead", func(ctx ui.Context) { ctx.Navigate("seal/") })))
}
