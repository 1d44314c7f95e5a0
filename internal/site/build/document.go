package build

import (
	"bytes"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// A Page is what goes into one HTML file.
type Page struct {
	Path         string // from the site's root: "" or, for example, "learn/"
	Title, About string
	Body         string // the first frame, as HTML

	Program string // the one that has the page
	Menu    string // tells that program of the other's pages
}

// Root returns the relative address of the site's root, as seen from a page's path.
func Root(path string) string { return "./" + strings.Repeat("../", strings.Count(path, "/")) }

// document returns a page's HTML file. The page's program is programSize bytes long.
func document(page Page, programSize int) ([]byte, error) {
	// Package site changes these three for a static host.
	settings := g.Group{h.Data("build", versionMark), h.Data("relay", ""), h.Data("packed", "")}
	// The name has no suffix, which package site would change.
	programs := g.Group{h.Data("program", strings.TrimSuffix(page.Program, ".wasm")), h.Data("menu", page.Menu)}
	body := h.Body(loadingNotice(programSize), h.Div(h.ID("app"), g.Raw(page.Body)))
	var file bytes.Buffer
	err := h.Doctype(h.HTML(h.Lang("en"), settings, programs, head(page), body)).Render(&file)
	return file.Bytes(), err
}

func head(page Page) g.Node {
	root := Root(page.Path)
	assets := root + "v/" + versionMark + "/"
	meta := func(name, content string) g.Node { return h.Meta(h.Name(name), h.Content(content)) }
	link := func(rel, address string) g.Node { return h.Link(h.Rel(rel), h.Href(address)) }
	return h.Head(
		h.Meta(h.Charset("utf-8")),
		meta("viewport", "width=device-width, initial-scale=1"),
		meta("color-scheme", "light dark"),
		meta("referrer", "no-referrer"),
		meta("description", page.About),
		h.TitleEl(g.Text(page.Title)),
		link("icon", root+"icon.svg"),
		link("apple-touch-icon", root+"icon-192.png"),
		link("manifest", root+"manifest.webmanifest"),
		link("stylesheet", assets+"style.css"),
		h.Script(h.Src(assets+"early.js")),
		h.Script(h.Type("module"), h.Src(assets+"loader.js")),
	)
}

// loadingNotice has the bar that loader.js fills as the bytes of the program arrive.
func loadingNotice(programSize int) g.Node {
	bar := h.Progress(h.ID("loading"), h.Aria("label", "Loading"), h.Max(strconv.Itoa(programSize)), h.Value("0"))
	status := h.P(h.Role("status"), g.Text("Loading the cipher. You can start typing."))
	noScript := h.P(h.Class("problem"),
		g.Text("This page needs JavaScript and WebAssembly, and JavaScript is turned off."))
	return h.Aside(h.Class("loading"), h.Aria("label", "Loading"), bar, status, h.NoScript(noScript))
}
