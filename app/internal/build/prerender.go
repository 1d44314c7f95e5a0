package build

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

// prerender returns the first frame at a path as plain HTML, with its controls filled in.
func prerender(tree ui.Component, path, root string) (string, error) {
	frame := ui.Prerender(tree, stage{path: path})
	nodes, err := html.ParseFragment(strings.NewReader(strings.ReplaceAll(frame.String(), rootMark, root)), &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div})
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
