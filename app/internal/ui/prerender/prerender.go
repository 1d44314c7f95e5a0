// Package prerender draws a page's first frame natively, so that it can be read before
// the WebAssembly has arrived.
package prerender

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// rootMark is the site's root while a page is rendered. Its links are then made relative.
const rootMark = "/SITE-ROOT/"

// stage is as much of a host as a page uses on its way to a first frame.
type stage struct {
	ui.Host
	path string
}

func (s stage) Location() (page, root *url.URL) {
	return &url.URL{Path: rootMark + s.path}, &url.URL{Path: rootMark}
}
func (stage) SetTitle(string)         {}
func (stage) FileLimit() ui.FileLimit { return ui.FileLimit{} }

// HTML returns the first frame at a path, with its controls filled in. Its links start
// with root, the way from that path back to the site's root.
func HTML(tree ui.Component, path, root string) (string, error) {
	frame := ui.Prerender(tree, stage{path: path})
	markup := strings.ReplaceAll(frame.String(), rootMark, root)
	parent := &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div}
	nodes, err := html.ParseFragment(strings.NewReader(markup), parent)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	for _, top := range nodes {
		for _, n := range slices.Collect(top.Descendants()) {
			if index, err := strconv.Atoi(attribute(n, "data-value")); err == nil {
				fill(n, frame.Values[index])
			}
		}
		if err := html.Render(&out, top); err != nil {
			return "", err
		}
	}
	return out.String(), nil
}

func attribute(n *html.Node, name string) string {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
		return n.Attr[i].Val
	}
	return ""
}

// fill writes a value into a control's markup. In a running page, dom.js sets it instead.
func fill(control *html.Node, value string) {
	switch control.DataAtom {
	case atom.Textarea:
		control.AppendChild(&html.Node{Type: html.TextNode, Data: value})
	case atom.Select:
		for option := range control.ChildNodes() {
			if own := attribute(option, "value"); own == value || own == "" && option.FirstChild.Data == value {
				option.Attr = append(option.Attr, html.Attribute{Key: "selected"})
			}
		}
	default:
		control.Attr = append(control.Attr, html.Attribute{Key: "value", Val: value})
	}
}
