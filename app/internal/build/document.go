package build

import (
	"bytes"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// document returns the HTML file for one of pages: its first frame, under a progress
// bar that loader.js fills as the wasmSize bytes of app.wasm arrive.
func document(pages []shell.Page, page shell.Page, wasmSize int) ([]byte, error) {
	root := "./" + strings.Repeat("../", strings.Count(page.Path, "/"))
	content, err := prerender(shell.New(pages, nil), page.Path, root)
	if err != nil {
		return nil, err
	}
	assets := root + "v/" + versionMark + "/"
	meta := func(name, content string) g.Node { return h.Meta(h.Name(name), h.Content(content)) }
	link := func(rel, address string) g.Node { return h.Link(h.Rel(rel), h.Href(address)) }
	var file bytes.Buffer
	// Package site changes the last three attributes for a static host.
	err = h.Doctype(h.HTML(h.Lang("en"), h.Data("build", versionMark), h.Data("relay", ""), h.Data("packed", ""),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			meta("viewport", "width=device-width, initial-scale=1"),
			meta("color-scheme", "light dark"),
			meta("referrer", "no-referrer"),
			meta("description", page.About),
			h.TitleEl(g.Text(page.FullTitle())),
			link("icon", root+"icon.svg"),
			link("apple-touch-icon", root+"icon-192.png"),
			link("manifest", root+"manifest.webmanifest"),
			link("stylesheet", assets+"style.css"),
			h.Script(h.Src(assets+"early.js")),
			h.Script(h.Type("module"), h.Src(assets+"loader.js")),
		),
		h.Body(
			h.Aside(h.Class("loading"), h.Aria("label", "Loading"),
				h.Progress(h.ID("loading"), h.Aria("label", "Loading"), h.Max(strconv.Itoa(wasmSize)), h.Value("0")),
				h.P(h.Role("status"), g.Text("Loading the cipher. You can start typing.")),
				h.NoScript(h.P(h.Class("problem"), g.Text("This page needs JavaScript and WebAssembly, and JavaScript is turned off.")))),
			h.Div(h.ID("app"), g.Raw(content))),
	)).Render(&file)
	return file.Bytes(), err
}
