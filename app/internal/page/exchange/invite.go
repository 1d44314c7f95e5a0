package exchange

import (
	"image"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// An inviteCard shows the link, as text and as a QR code.
type inviteCard struct {
	link     string
	code     *image.RGBA // nil if the link is too long for one
	loopback bool
	copier   widget.Copier
}

func (c *inviteCard) show(invite exchange.Invite) {
	c.link = invite.Link()
	c.code = widget.QR(c.link)
	c.loopback = wire.IsLoopback(ui.ParseAddress(invite.Site)) || wire.IsLoopback(ui.ParseAddress(invite.Relay))
}

func (c *inviteCard) render() g.Node {
	const (
		advice      = "Give it to one person, by a way that you trust: anyone who has it can join. Keep this tab open."
		unreachable = "other devices cannot reach this link, as it points at this computer itself. " +
			"Run orthocipher serve --addr :8080, and start the exchange from the network address that it prints"
	)
	code := h.Canvas(h.Class("qr"), ui.Picture(c.code), h.Role("img"), h.Aria("label", "The link as a QR code"))
	label := h.Label(h.For("link"), g.Text("Invite link"))
	return h.Section(h.Class("invite"), ui.Key("invite"),
		g.If(c.code != nil, code),
		h.Div(
			h.Div(h.Class("heading"), label, c.copier.Button("link", c.link)),
			h.Input(h.ID("link"), h.Type("text"), h.ReadOnly(), ui.Value(c.link)),
			h.P(h.Class("hint"), g.Text(advice)),
			g.If(c.loopback, widget.Note(unreachable))))
}
