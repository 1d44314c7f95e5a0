package shell

import (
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

// A sign is what [Runner.Sign] says of the page at a path.
type sign struct {
	path, text string
	connected  bool
}

func (s *Shell) ownStatus() status {
	own := status{busy: slices.ContainsFunc(views[busyPage](s.pages), busyPage.Busy)}
	for _, p := range s.pages {
		if runner, runs := p.View.(Runner); runs {
			text, connected := runner.Sign()
			own.signs = append(own.signs, sign{p.Path, text, connected})
		}
	}
	return own
}

func (s status) encode() string {
	v := url.Values{"busy": {strconv.FormatBool(s.busy)}}
	for _, sign := range s.signs {
		v.Add("path", sign.path)
		v.Add("text", sign.text)
		v.Add("connected", strconv.FormatBool(sign.connected))
	}
	return v.Encode()
}

func decodeStatus(v url.Values) status {
	s := status{busy: v.Get("busy") == "true"}
	for i, path := range v["path"] {
		s.signs = append(s.signs, sign{path, v["text"][i], v["connected"][i] == "true"})
	}
	return s
}

// renderSigns links to the sessions of the pages that are not on show.
func (s *Shell) renderSigns() g.Node {
	var links g.Group
	for _, sign := range slices.Concat(s.ownStatus().signs, s.others.signs) {
		if sign.text == "" || sign.path == s.current.Path {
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
