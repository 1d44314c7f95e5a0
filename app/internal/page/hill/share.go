package hill

import (
	"errors"
	"net/url"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// share makes a link on request, and reports on one that was opened.
type share struct {
	open bool

	// withKey and withKnown put the key, and the known plaintext, in the link.
	withKey, withKnown bool

	root    string
	link    string
	linkErr error
	copier  widget.Copier

	openErr error // why the link in the address bar did not open
}

// OnNav implements [ui.Navigator]: it opens a share link.
func (p *Page) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	p.share.root = root.String()
	v, err := fragment.Parse(address.RawFragment)
	p.share.openErr = err
	if v == nil {
		return
	}
	in, err := p.withLink(v)
	p.share.openErr = err
	if err == nil {
		p.moreOptions = p.moreOptions || in.options.Letters != "" || in.options.Keep
		p.replace(ctx, func() { p.inputs = in })
	}
}

// linkTexts names the texts of a link to the part on show, and linkSwitches its booleans. Both directions read them.
func (in *inputs) linkTexts() map[string]*string {
	o := &in.options
	switch in.part {
	case cipherPart:
		return map[string]*string{"alphabet": &o.Letters, "padding": &o.Padding, "key": &in.keyText, "c": &in.given}
	case breakPart:
		return map[string]*string{
			"alphabet": &o.Letters, "c": &in.intercepted, "size": &in.size, "known": &in.known, "at": &in.at,
		}
	}
	return nil
}

func (in *inputs) linkSwitches() map[string]*bool {
	return map[string]*bool{"rows": &in.options.Rows, "one": &in.options.FromOne, "keep": &in.options.Keep}
}

// withLink returns the inputs with those of a link in their place.
func (in inputs) withLink(v url.Values) (inputs, error) {
	in.part = part(v.Get("part"))
	for name, on := range in.linkSwitches() {
		*on = v.Has(name)
	}
	for name, text := range in.linkTexts() {
		*text = v.Get(name)
	}
	switch in.part {
	case cipherPart:
		in.expected = ""
		in.source = message
		if in.given != "" {
			in.source = ciphertext
		}
		return in, nil
	case breakPart:
		if size, _ := strconv.Atoi(in.size); in.size == "" || size >= hill.MinSize && size <= hill.MaxSize {
			return in, nil
		}
	case sheetPart:
		in.sheetNumber, _ = strconv.Atoi(v.Get("sheet"))
		in.sheetSize, _ = strconv.Atoi(v.Get("size"))
		if isSheet(in.sheetNumber, in.sheetSize) {
			return in, nil
		}
	}
	return in, fragment.ErrDamaged
}

func (p *Page) computeLink() {
	s := &p.share
	if s.open {
		s.link, s.linkErr = p.fragment()
		s.link = s.root + Path + "#" + s.link
	}
}

// fragment returns the link to the part on show. It never holds the message.
func (p *Page) fragment() (string, error) {
	shared := p.inputs
	shared.given = p.text(ciphertext)
	if !p.share.withKey {
		shared.keyText = ""
	}
	if !p.share.withKnown {
		shared.known = ""
		shared.at = ""
	}
	v := url.Values{"part": {string(p.part)}}
	for name, text := range shared.linkTexts() {
		if *text != "" {
			v.Set(name, *text)
		}
	}
	for name, on := range shared.linkSwitches() {
		if *on {
			v.Set(name, "1")
		}
	}
	if p.part == sheetPart {
		v.Set("sheet", strconv.Itoa(p.sheetNumber))
		v.Set("size", strconv.Itoa(p.sheetSize))
	}
	text := fragment.Encode(v)
	switch {
	case p.part == cipherPart && p.bench.cipher == nil:
		return "", errors.New("mend the key to make a link")
	case len(text) > fragment.MaxLength:
		return "", errors.New("this ciphertext is too long for a link; copy it instead")
	}
	return text, nil
}

func (p *Page) renderShareButton() g.Node {
	toggle := func(ui.Context) {
		p.share.open = !p.share.open
		p.computeLink()
	}
	return widget.Button("Share link", toggle, h.Aria("expanded", strconv.FormatBool(p.share.open)))
}

func (p *Page) renderShare() g.Node {
	s := &p.share
	if !s.open {
		return nil
	}
	choice := func(label string, flag *bool) g.Node {
		return widget.Checkbox(label, *flag, func(_ ui.Context, on bool) {
			*flag = on
			p.computeLink()
		})
	}
	box := h.Input(h.ID("link"), h.Type("text"), h.ReadOnly(), widget.Untranslated(), h.Aria("label", "Link"),
		ui.Value(s.link))
	return h.Div(h.Class("stack"), ui.Key("share"),
		g.If(p.part == cipherPart, choice("Include the key", &s.withKey)),
		g.If(p.part == breakPart && p.known != "", choice("Include the known text", &s.withKnown)),
		g.If(s.linkErr == nil, h.Div(h.Class("row"), ui.Key("link"), box, s.copier.Button("link", s.link))),
		widget.Feedback("share-feedback", problem(s.linkErr), hint(p.reach())))
}

// reach says what someone who sees the link has.
func (p *Page) reach() string {
	switch {
	case p.part == sheetPart:
		return "The link opens this same worksheet. Whoever has it can show the answers."
	case p.part == cipherPart && p.share.withKey:
		return "The link holds the ciphertext and the key. It is open: anyone who sees it can read the message."
	case p.part == cipherPart && p.options.Keep:
		return "The link holds the ciphertext, with the characters that were kept in place. It is open: " +
			"anyone who sees it can try to break the cipher."
	}
	return "The link holds the ciphertext. It is open: anyone who sees it can try to break the cipher."
}
