package shell

import (
	"maps"
	"net/url"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A status is what the header has to know of a program's pages, whichever program draws it.
type status struct {
	busy  bool
	signs []sign
}

// A sign is what [Runner.Sign] says of the page at a path, with the page's news if it is a [herald].
type sign struct {
	path, text string
	connected  bool
	news       string
}

func (s *Shell) ownStatus() status {
	own := status{busy: slices.ContainsFunc(views[busyPage](s.pages), busyPage.Busy)}
	for _, p := range s.pages {
		runner, runs := p.View.(Runner)
		if !runs {
			continue
		}
		sign := sign{path: p.Path}
		sign.text, sign.connected = runner.Sign()
		if view, ok := runner.(herald); ok {
			sign.news = view.News()
		}
		own.signs = append(own.signs, sign)
	}
	return own
}

func (s status) encode() string {
	v := url.Values{"busy": {strconv.FormatBool(s.busy)}}
	for _, sign := range s.signs {
		v.Add("path", sign.path)
		v.Add("text", sign.text)
		v.Add("connected", strconv.FormatBool(sign.connected))
		v.Add("news", sign.news)
	}
	return v.Encode()
}

func decodeStatus(v url.Values) status {
	s := status{busy: v.Get("busy") == "true"}
	for i, path := range v["path"] {
		s.signs = append(s.signs, sign{path, v["text"][i], v["connected"][i] == "true", v["news"][i]})
	}
	return s
}

// wholeStatus joins the statuses of all the programs, with the signs in the header's order.
func (s *Shell) wholeStatus() (whole status) {
	statuses := maps.Clone(s.others)
	statuses[s.ownProgram()] = s.ownStatus()
	for _, p := range s.pages {
		part := statuses[p.Program]
		delete(statuses, p.Program)
		whole.busy = whole.busy || part.busy
		whole.signs = append(whole.signs, part.signs...)
	}
	return whole
}

// signsElsewhere returns the signs of the pages that are not on show.
func (s *Shell) signsElsewhere() []sign {
	return slices.DeleteFunc(s.wholeStatus().signs, func(sign sign) bool { return sign.path == s.current.Path })
}

// renderNews is a banner for each page with news. It is there when empty too, since a screen reader
// only reads out changes to a region that it already knows.
func (s *Shell) renderNews() g.Node {
	var banners g.Group
	for _, sign := range s.signsElsewhere() {
		if sign.news != "" {
			banners = append(banners, h.A(ui.Key(sign.path), h.Href(s.root+sign.path), ui.Link(), g.Text(sign.news)))
		}
	}
	return h.Div(h.Class("news"), ui.Key("news"), h.Aria("live", "polite"), banners)
}

// renderSigns links to the sessions of the pages that are not on show.
func (s *Shell) renderSigns() g.Node {
	var links g.Group
	for _, sign := range s.signsElsewhere() {
		if sign.text == "" {
			continue
		}
		class := "state"
		if sign.connected {
			class += " connected"
		}
		link := h.A(h.Class(class), ui.Key(sign.path), h.Href(s.root+sign.path), ui.Link(), g.Text(sign.text))
		links = append(links, link)
	}
	return g.If(len(links) > 0, h.Div(h.Class("signs"), ui.Key("signs"), links))
}
