// Package shell is what every page stands in: the header, the warning, the
// footer and the choice of page by address.
package shell

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Page is one entry of the site.
type Page struct {
	// Path is relative to the site's root: "" or, for example, "learn/".
	Path  string
	Title string
	About string // for search engines and link previews

	NeedsRelay bool

	// View keeps its state while other pages are on show.
	View ui.Component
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
}

// New returns a shell for pages. The first also answers an unknown address.
func New(pages []Page, installation Installation) *Shell {
	return &Shell{pages: pages, installation: installation}
}

// OnNav implements [ui.Navigator].
func (s *Shell) OnNav(ctx ui.Context) {
	address, root := ctx.Location()
	path := strings.Trim(strings.TrimSuffix(strings.TrimPrefix(address.Path, root.Path), "index.html"), "/")
	s.root, s.current = root.EscapedPath(), s.pages[0]
	for _, p := range s.pages {
		if strings.Trim(p.Path, "/") == path {
			s.current = p
		}
	}
	ctx.SetTitle(s.current.FullTitle())
}

// Render implements [ui.Component].
func (s *Shell) Render() g.Node {
	return g.Group{
		h.Header(h.Class("masthead"),
			h.A(h.Class("brand"), h.Href(s.root), ui.Link(), h.Img(h.Src(s.root+"icon.svg"), h.Alt(""), h.Width("26"), h.Height("26")), g.Text("Orthocipher")),
			g.If(len(s.pages) > 1, h.Nav(h.Aria("label", "Pages"), g.Map(s.pages, s.link))),
			s.renderSigns(),
			h.P(h.Class("caution"), g.Text("This cipher is for study and can be broken.")),
			s.renderNotices(),
			h.P(h.Class("unseen"), h.Role("status"), g.Text(s.current.Title)), // a change of page is otherwise silent
		),
		h.Main(ui.Key("page:"+s.current.Path), g.Iff(s.current.View != nil, func() g.Node { return ui.Child(s.current.View) })),
		h.Footer(h.P(
			g.Text("Plaintext never leaves this device. The cipher is that of Kumari, Mahato and Pushp, "),
			h.A(h.Href("https://arxiv.org/abs/2005.14649"), h.Rel("noreferrer"), g.Text("arXiv:2005.14649")), g.Text("."),
			g.Text(" "), h.A(h.Href(s.root+"licences.txt"), h.Target("_blank"), g.Text("Third-party licences")),
		)),
	}
}

func (s *Shell) link(p Page) g.Node {
	return h.A(h.Href(s.root+p.Path), ui.Link(), g.If(p.Path == s.current.Path, h.Aria("current", "page")), g.Text(p.Title))
}
