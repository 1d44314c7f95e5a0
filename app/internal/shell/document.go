package shell

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Document returns the HTML file for one of pages: the shell around a progress
// bar, which loader.js fills as the wasmSize bytes of app.wasm arrive.
func Document(pages []Page, page Page, wasmSize int64) g.Node {
	s := &Shell{pages: pages, current: page, root: "./" + strings.Repeat("../", strings.Count(page.Path, "/"))}
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.Meta(h.Name("color-scheme"), h.Content("light dark")),
			h.Meta(h.Name("description"), h.Content("Run a matrix cipher over a finite field, in your browser.")),
			h.TitleEl(g.Text(page.fullTitle())),
			h.Link(h.Rel("icon"), h.Href(s.root+"icon.svg")),
			h.Link(h.Rel("stylesheet"), h.Href(s.root+"base.css")),
			h.Link(h.Rel("stylesheet"), h.Href(s.root+"pages.css")),
			h.Link(h.Rel("stylesheet"), h.Href(s.root+"teaching.css")),
			h.Link(h.Rel("stylesheet"), h.Href(s.root+"class.css")),
			h.Script(h.Type("module"), h.Src(s.root+"loader.js")),
		),
		h.Body(h.Div(h.ID("app"), s.around(h.Div(h.Class("loading"),
			h.H1(g.Text(page.Title)),
			h.Progress(h.ID("loading"), h.Aria("label", "Loading"), h.Max(strconv.FormatInt(wasmSize, 10)), h.Value("0")),
			h.P(h.ID("loading-status"), h.Role("status"), g.Text("Loading the cipher…")),
			h.NoScript(h.P(h.Class("problem"), g.Text("This page needs JavaScript and WebAssembly, and JavaScript is turned off."))),
		)))),
	))
}
