package workbench

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A sharePanel makes a link on request, and reports on one that was opened.
type sharePanel struct {
	open                  bool
	withKey, noCiphertext bool
	root                  string

	link    string
	linkErr error
	copier  widget.Copier

	err error // why the link in the address bar did not open
}

// OnNav implements [ui.Navigator]: it opens a share link.
func (p *Page) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	p.share.root = root.String()
	in, isLink, err := parseLink(address.RawFragment)
	p.share.err = err
	if isLink && err == nil {
		p.keepForUndo()
		if in.keyText == "" && in.given.empty() {
			in.keyText = p.keyText
		}
		p.inputs = in
		p.refresh(ctx)
	}
}

func (p *Page) updateLink() {
	s := &p.share
	if s.open {
		s.link, s.linkErr = p.fragment(s.withKey, !s.noCiphertext)
		s.link = s.root + "#" + s.link
	}
}

func (p *Page) renderShare() g.Node {
	s := &p.share
	toggle := func(flag *bool) {
		*flag = !*flag
		p.updateLink()
	}
	expanded := h.Aria("expanded", strconv.FormatBool(s.open))
	opener := widget.Button("Share link", func(ui.Context) { toggle(&s.open) }, expanded)
	if !s.open {
		return h.Div(h.Class("share"), opener)
	}
	reach := "The link never holds the message. It is open: anyone who sees it can break the cipher."
	if s.withKey {
		reach = "The link never holds the message. It is open: anyone who sees it has the key."
	}
	problem := g.Iff(s.linkErr != nil, func() g.Node { return widget.Problem(s.linkErr) })
	return h.Div(h.Class("share open"),
		opener,
		widget.Checkbox("Include the key", s.withKey, func(ui.Context, bool) { toggle(&s.withKey) }),
		widget.Checkbox("Include the ciphertext", !s.noCiphertext, func(ui.Context, bool) { toggle(&s.noCiphertext) }),
		g.Iff(s.linkErr == nil, s.renderLink),
		widget.Feedback("share-feedback", problem, h.P(h.Class("hint"), g.Text(reach))))
}

func (s *sharePanel) renderLink() g.Node {
	box := h.Input(h.ID("link"), h.Type("text"), h.ReadOnly(), widget.Untranslated(), h.Aria("label", "Link"),
		ui.Value(s.link))
	return h.Div(h.Class("row"), ui.Key("link"), box, s.copier.Button("link", s.link))
}
