// Package exchange is the page at /exchange/, where two ends send each other
// parcels in private.
package exchange

import (
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// Path is the page's address, relative to the site's root.
const Path = exchange.PagePath

// An Inspector opens a key and an armored ciphertext in the workbench.
type Inspector func(ctx ui.Context, key, armor string)

// Page is the exchange page.
type Page struct {
	platform Platform
	inspect  Inspector
	site     string

	current *conversation
	leaving bool // whether Leave waits to be confirmed

	// offered is an invite that was opened and not yet joined. Opening one does
	// nothing else, so a preview consumes nothing.
	offered *exchange.Invite
	exposed bool     // whether that was mended, and its secret has reached a server
	typing  *wordBox // nil unless words are being entered
	pasted  string
	err     error
}

// New returns the page.
func New(platform Platform, inspect Inspector) *Page {
	return &Page{platform: platform, inspect: inspect}
}

// Resume implements shell.Runner: it takes up the tab's exchange.
func (p *Page) Resume(ctx ui.Context) {
	x, err := load(p.platform.Tab())
	if x != nil {
		p.current = newConversation(ctx, p.platform, *x)
	} else if err != nil {
		p.err = err
	}
	p.platform.SweepFiles()
}

// Suspend implements shell.Runner.
func (p *Page) Suspend() {
	if p.current != nil {
		p.current.suspend()
	}
	p.current = nil
	p.leaving = false
}

// Sign implements shell.Runner.
func (p *Page) Sign() (text string, connected bool) {
	c := p.current
	if c == nil || c.status.Phase == exchange.Stopped {
		return "", false
	}
	connected = c.status.Phase == exchange.Connected
	switch {
	case c.unread > 0:
		return fmt.Sprintf("Exchange: %d new", c.unread), connected
	case connected:
		return "Exchange: connected", true
	case c.status.Phase == exchange.PeerLeft:
		return "Exchange: they have left", false
	}
	return "Exchange: waiting", false
}

// OnDismount implements [ui.Dismounter]. All that has arrived so far has been seen.
func (p *Page) OnDismount() {
	if p.current != nil {
		p.current.unread = 0
	}
}

// OnNav implements [ui.Navigator]: it reads an invite from the address.
func (p *Page) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	p.site = root.String()
	p.offered = nil
	link := address.String() + "#" + address.RawFragment
	if _, err := exchange.ParseLink(link); !errors.Is(err, exchange.ErrNotInvite) {
		p.offer(ctx, link)
	}
}

func (p *Page) offer(ctx ui.Context, link string) {
	link, p.exposed = exchange.MendLink(link)
	invite, err := exchange.ParseLink(link)
	p.err = err
	switch {
	case err != nil:
	case p.current != nil && p.current.invite.Secret == invite.Secret && p.current.invite.Relay == invite.Relay:
		ctx.Navigate(exchange.PagePath)
	default:
		p.offered = &invite
	}
}

func (p *Page) begin(ctx ui.Context, x saved) {
	p.leave(ctx)
	p.platform.Tab().Forget(storePrefix)
	x.folder = rand.Text() + "/"
	x.savedFiles = map[int]bool{}
	p.current = newConversation(ctx, p.platform, x)
}

func (p *Page) start(ctx ui.Context) {
	relay, err := wire.ParseAddress(p.platform.Relay())
	p.err = err
	if err == nil {
		p.begin(ctx, saved{invite: exchange.NewInvite(p.site, relay), host: true})
	}
}

// enterWords opens the box for words, with what has been typed of them elsewhere.
func (p *Page) enterWords(ctx ui.Context, text string) {
	p.err = nil
	p.typing = &wordBox{text: text, waiting: text != "", join: p.joinByWords}
	p.typing.fetchList(ctx)
}

// changeWords opens the box with the words that nobody has answered. Their conversation waits on meanwhile.
func (p *Page) changeWords(ctx ui.Context) {
	p.typing = &wordBox{text: strings.ReplaceAll(p.current.words, "-", " "), join: p.joinByWords}
	p.typing.fetchList(ctx)
}

// isTyping reports whether the box for words is on show. It gives way if the old words are answered after all.
func (p *Page) isTyping() bool { return p.typing != nil && (p.current == nil || !p.current.hasMet()) }

func (p *Page) joinByWords(ctx ui.Context, spoken string, secret [32]byte) {
	var unsent draft
	if c := p.current; c != nil {
		if c.hasMet() || c.words == spoken {
			p.decline(ctx)
			return
		}
		unsent = c.draft
	}
	relay, err := wire.ParseAddress(p.platform.Relay())
	p.err = err
	if err == nil {
		invite := exchange.Invite{Secret: secret, Site: p.site, Relay: relay}
		p.begin(ctx, saved{invite: invite, words: spoken, wordsSecret: secret, draft: unsent})
	}
}

// openPasted tells a link from words by its slashes.
func (p *Page) openPasted(ctx ui.Context) {
	if text := strings.TrimSpace(p.pasted); text == "" || strings.Contains(text, "/") {
		p.offer(ctx, text)
	} else {
		p.enterWords(ctx, text)
	}
}

// onFiles takes a drop or a paste from anywhere on the page. Files start an exchange if there is none.
func (p *Page) onFiles(ctx ui.Context, e ui.Event) {
	isText := len(e.Files) == 0 && len(e.Folders) == 0 && e.Err == nil
	switch c := p.current; {
	case isText && (p.offered != nil || p.isTyping()):
	case p.offered != nil || p.isTyping():
		p.err = errors.New("join the exchange first, and then give the files again")
	case isText && c == nil:
		p.pasted = e.Value
	case isText && len(c.draft.text)+len(e.Value) > exchange.MaxText:
		c.err = errLongDraft
	case isText:
		c.editDraft(func(d *draft) { d.text += e.Value })
	case c != nil:
		c.sendFiles(ctx, e)
	default:
		p.start(ctx)
		if p.current != nil {
			p.current.sendFiles(ctx, e)
		}
	}
}

func (p *Page) leave(ctx ui.Context) {
	if p.current != nil {
		p.current.leave()
	}
	p.current = nil
	p.leaving = false
	p.pasted = ""
	p.decline(ctx)
}

// decline also takes the secret out of the address bar.
func (p *Page) decline(ctx ui.Context) {
	if p.typing != nil {
		p.typing.job.Cancel()
	}
	p.typing = nil
	p.offered = nil
	p.err = nil
	ctx.Navigate(exchange.PagePath)
}

// Busy reports whether a file is on its way, which a reload would break off.
func (p *Page) Busy() bool {
	c := p.current
	return c != nil && c.status.Phase != exchange.Stopped && slices.ContainsFunc(c.items, isMoving)
}

// AtRisk implements [ui.Guardian].
func (p *Page) AtRisk() bool {
	c := p.current
	return p.Busy() || c != nil && !c.replaced() && slices.ContainsFunc(c.items, c.isUnsaved)
}

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	var body g.Node
	switch {
	case p.offered != nil:
		body = p.renderOffer()
	case p.isTyping():
		body = p.typing.render(p.decline, p.current != nil && len(p.current.items) > 0)
	case p.current != nil:
		body = p.current.render(p.inspect, p.changeWords)
	default:
		body = p.renderStart()
	}
	canLeave := p.current != nil && p.offered == nil && !p.isTyping()
	return h.Div(h.Class("exchange"), ui.PageFiles(p.onFiles),
		h.Div(h.Class("intro"), h.H1(g.Text("Private exchange")), g.If(canLeave, p.renderLeave())),
		widget.Feedback("exchange-feedback", g.Iff(p.err != nil, func() g.Node { return widget.Problem(p.err) })),
		body)
}

func (p *Page) renderLeave() g.Node {
	if !p.leaving {
		return widget.Button("Leave", func(ctx ui.Context) {
			p.leaving = true
			if !p.current.hasContent() {
				p.leave(ctx)
			}
		})
	}
	return h.Div(h.Class("row"),
		h.P(g.Text("Leaving erases this conversation and any file not yet saved. Files that you saved stay.")),
		widget.Button("Leave and erase", p.leave, h.Class("primary")),
		widget.Button("Stay", func(ui.Context) { p.leaving = false }, ui.Focus()))
}

const privacy = "Only someone with the invite can read what you send; the server that passes it on cannot. " +
	"A standard kind of encryption, called Noise, protects it from one device to the other. " +
	"Inside that, each message also goes through this site's study cipher, which can be broken and protects nothing."

func (p *Page) renderStart() g.Node {
	return h.Div(h.Class("welcome"), ui.Key("start"),
		h.P(g.Text("Send messages, files and folders to one other browser, or to the orthocipher command.")),
		h.P(g.Text(privacy)),
		h.Div(h.Class("row"),
			widget.Button("Start an exchange", p.start, h.Class("primary")),
			widget.Button("Enter words", func(ctx ui.Context) { p.enterWords(ctx, "") })),
		h.Div(h.Class("row paste"),
			h.Label(h.For("pasted"), g.Text("Or paste an invite")),
			h.Input(h.ID("pasted"), h.Type("text"), widget.Verbatim(), ui.Value(p.pasted),
				ui.On("input", func(_ ui.Context, e ui.Event) { p.pasted = e.Value }),
				ui.OnKeys(func(ctx ui.Context, _ ui.Event) { p.openPasted(ctx) }, "Enter")),
			widget.Button("Open", p.openPasted)))
}

func (p *Page) renderOffer() g.Node {
	const erases = "this tab is in another exchange, and joining erases that; to keep it, open the link in a new tab"
	invite := *p.offered
	join := func(ctx ui.Context) { p.begin(ctx, saved{invite: invite}) }
	relay := h.P(h.Class("hint"), g.Text("It uses the relay at "), h.Code(widget.Untranslated(), g.Text(invite.Relay)))
	return h.Div(h.Class("welcome"), ui.Key("offer"),
		h.P(g.Text("You have been invited to exchange messages and files. Nothing is sent until you join.")),
		h.P(g.Text(privacy)),
		g.If(!invite.OwnRelay() || invite.Site != p.site, relay),
		g.If(p.exposed, widget.Problem(errors.New(exchange.Exposed))),
		g.If(p.current != nil, widget.Note(erases)),
		h.Div(h.Class("row"),
			widget.Button("Join", join, h.Class("primary"), ui.Focus()),
			widget.Button("Not now", p.decline)))
}
