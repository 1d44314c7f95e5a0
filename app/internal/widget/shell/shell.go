// Package shell is what every page stands in: the header, the warning, the
// footer and the choice of page by address.
package shell

import (
	"cmp"
	"net/url"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Page is one entry of the site.
type Page struct {
	// Path is relative to the site's root: "" or, for example, "learn/".
	Path  string
	Title string
	About string // for search engines and link previews

	NeedsRelay bool

	// Caution replaces the warning about the cipher, on a page where that would mislead.
	Caution string

	// View keeps its state while other pages are on show.
	View ui.Component

	// Program names the program that has the page. Receive, if it is set, takes what a page of
	// another program has passed to [Send].
	Program string
	Receive func(ui.Context, url.Values)
}

// FullTitle names the page's tab.
func (p Page) FullTitle() string { return p.Title + " · Orthocipher" }

// Shell is the root component.
type Shell struct {
	pages   []Page
	current Page
	root    string // the site's root, as a link

	installation   Installation
	newer, offline bool

	others  map[string]status // of the other programs, by name
	posted  string            // this one's, as the other last heard it
	loadErr error             // why the other could not be started
}

// New returns a shell for pages. The first also answers an unknown address.
func New(pages []Page, installation Installation) *Shell {
	return &Shell{others: map[string]status{}, pages: pages, installation: installation}
}

// OnNav implements [ui.Navigator].
func (s *Shell) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	path := strings.TrimPrefix(address.Path, root.Path)
	path = strings.Trim(strings.TrimSuffix(path, "index.html"), "/")
	s.root = root.EscapedPath()
	s.current = s.pages[0]
	for _, p := range s.pages {
		if strings.Trim(p.Path, "/") == path {
			s.current = p
		}
	}
	ctx.SetTitle(s.current.FullTitle())
	if !ctx.Prerendering() {
		s.choose(ctx)
	}
}

// Render implements [ui.Component].
func (s *Shell) Render() g.Node {
	var page g.Node
	if s.current.View != nil {
		page = ui.Child(s.current.View)
	} else {
		page = s.renderElsewhere()
	}
	return g.Group{s.renderNews(), s.renderMasthead(), h.Main(ui.Key("page:"+s.current.Path), page), s.renderFooter()}
}

func (s *Shell) renderMasthead() g.Node {
	icon := h.Img(h.Src(s.root+"icon.svg"), h.Alt(""), h.Width("26"), h.Height("26"))
	menu := h.Nav(h.Aria("label", "Pages"), g.Map(s.pages, s.link))
	return h.Header(h.Class("masthead"),
		h.A(h.Class("brand"), h.Href(s.root), ui.Link(), widget.Untranslated(), icon, g.Text("Orthocipher")),
		g.If(len(s.pages) > 1, menu),
		s.renderSigns(),
		h.P(h.Class("caution"), g.Text(cmp.Or(s.current.Caution, "This cipher is for study and can be broken."))),
		s.renderNotices(),
		// Without this, a screen reader would not say that the page has changed.
		h.P(h.Class("unseen"), h.Role("status"), g.Text(s.current.Title)))
}

func (s *Shell) link(p Page) g.Node {
	current := g.If(p.Path == s.current.Path, h.Aria("current", "page"))
	return h.A(h.Href(s.root+p.Path), ui.Link(), current, g.Text(p.Title))
}

func (s *Shell) renderFooter() g.Node {
	const text = "Plaintext never leaves this device. This site grew from a paper by Kumari, Mahato and Pushp, "
	paper := h.A(h.Href("https://arxiv.org/abs/2005.14649"), h.Rel("noreferrer"), widget.Untranslated(),
		g.Text("arXiv:2005.14649"))
	licences := h.A(h.Href(s.root+"licences.txt"), h.Target("_blank"), g.Text("Third-party licences"))
	return h.Footer(h.P(g.Text(text), paper, g.Text(". "), licences))
}
