package shell

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Runner is a page with a session, such as a class, that is kept in the browser's
// storage and runs whichever page is on show.
type Runner interface {
	// Resume takes up what is stored. It is called when the app starts, and when Back
	// or Forward brings the page out of the browser's cache.
	Resume(ui.Context)

	// Suspend disconnects, and drops all that was read from storage. Another copy of
	// the app may change that before Resume is called.
	Suspend()

	// Sign describes the session in a few words, or gives "" if there is none.
	Sign() (text string, connected bool)
}

// A herald can have news that the user should see at once, whichever page is on show.
type herald interface {
	// News gives "" if there is none, as there must be while its own page is on show.
	News() string
}

// A busyPage can be at work on a file, which a reload would break off.
type busyPage interface{ Busy() bool }

// views returns the pages that implement an interface.
func views[I any](pages []Page) (found []I) {
	for _, p := range pages {
		if view, ok := p.View.(I); ok {
			found = append(found, view)
		}
	}
	return found
}

func (s *Shell) busy() bool { return slices.ContainsFunc(views[busyPage](s.pages), busyPage.Busy) }

// AtRisk implements [ui.Guardian]. It asks every page, since work goes on in those
// that are not on show.
func (s *Shell) AtRisk() bool {
	return slices.ContainsFunc(views[ui.Guardian](s.pages), ui.Guardian.AtRisk)
}

func (s *Shell) setPresent(ctx ui.Context, present bool) {
	for _, runner := range views[Runner](s.pages) {
		if present {
			runner.Resume(ctx)
		} else {
			runner.Suspend()
		}
	}
}

// renderSigns links to the sessions of the pages that are not on show.
func (s *Shell) renderSigns() g.Node {
	var signs g.Group
	for _, p := range s.pages {
		runner, runs := p.View.(Runner)
		if !runs || p.Path == s.current.Path {
			continue
		}
		text, connected := runner.Sign()
		class := "state"
		if connected {
			class += " connected"
		}
		if text != "" {
			sign := h.A(h.Class(class), ui.Key(p.Path), h.Href(s.root+p.Path), ui.Link(), g.Text(text))
			signs = append(signs, sign)
		}
	}
	return g.If(len(signs) > 0, h.Div(h.Class("signs"), ui.Key("signs"), signs))
}

// renderNews is a banner that links to each page with news.
func (s *Shell) renderNews() g.Node {
	var banners g.Group
	for _, p := range s.pages {
		if view, ok := p.View.(herald); ok && view.News() != "" {
			banners = append(banners, h.A(ui.Key(p.Path), h.Href(s.root+p.Path), ui.Link(), g.Text(view.News())))
		}
	}
	return h.Aside(h.Class("news"), ui.Key("news"), h.Aria("label", "News"), h.Aria("live", "polite"), banners)
}
