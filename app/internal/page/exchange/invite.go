package exchange

import (
	"image"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/net/words"
)

// An inviteCard shows the link, as text and as a QR code.
type inviteCard struct {
	link     string
	code     *image.RGBA // nil if the link is too long for one
	loopback bool
	copier   widget.Copier

	drawing bool  // whether words are being drawn
	err     error // why they could not be
}

func (c *inviteCard) show(invite exchange.Invite) {
	c.link = invite.Link()
	c.code = widget.QR(c.link)
	c.loopback = wire.IsLoopback(ui.ParseAddress(invite.Site)) || wire.IsLoopback(ui.ParseAddress(invite.Relay))
}

func (c *inviteCard) render(words g.Node) g.Node {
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
			renderCommand("In a terminal, the other end pastes it into ", "orthocipher receive"),
			words,
			g.If(c.loopback, widget.Note(unreachable))))
}

func renderCommand(lead, command string) g.Node {
	return h.P(h.Class("hint"), g.Text(lead), h.Code(widget.Untranslated(), g.Text(command)))
}

// showWords draws words that admit a guest just as the link does. The link's own secret
// is far too long to say, and cannot be had from words.
func (c *conversation) showWords(ctx ui.Context) {
	card := &c.invites
	card.drawing = true
	job.StartWordList(ctx, func(ctx ui.Context, list words.List, err error) {
		card.drawing, card.err = err == nil, err
		if err != nil {
			return
		}
		spoken := list.Draw()
		job.StartStretch(ctx, spoken, func(_ ui.Context, secret [32]byte, err error) {
			card.drawing, card.err = false, err
			if err == nil {
				c.words, c.wordsSecret = spoken, secret
				c.store.putInvite(&c.saved)
				c.end.Admit(secret)
			}
		})
	})
}

func (c *conversation) renderWords() g.Node {
	var content g.Node
	switch card := &c.invites; {
	case card.drawing:
		content = h.P(h.Class("hint"), g.Text("Drawing words…"))
	case c.words == "":
		problem := g.Iff(card.err != nil, func() g.Node { return widget.Problem(card.err) })
		content = g.Group{widget.Button("Show words", c.showWords), problem}
	default:
		relay := g.If(!c.invite.OwnRelay(), widget.Phrase(" It must use the relay at %s.", wire.Site(c.invite.Relay)))
		where := widget.Phrase("The other end opens %s and chooses Enter words.", c.invite.Site+Path)
		command := "orthocipher receive --relay " + strings.TrimSuffix(wire.Site(c.invite.Relay), "/")
		content = g.Group{
			h.P(h.ID("spoken"), widget.Untranslated(), g.Text(strings.ReplaceAll(c.words, "-", " "))),
			h.P(h.Class("hint"), where, relay),
			renderCommand("In a terminal, the words are typed into ", command),
		}
	}
	return h.Div(h.Class("words"), h.Role("status"), content)
}
