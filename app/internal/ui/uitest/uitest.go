// Package uitest runs components without a browser, and uses them as a person
// would: by the labels and text on show.
package uitest

import (
	"net/url"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// Root is the address of the site under test.
const Root = "http://school.test/cipher/"

// A Browser is a [ui.Host] that draws a frame whenever one is due.
type Browser struct {
	Runtime *ui.Runtime

	Address    string
	Title      string
	Frames     int // how many were shown
	Clipboard  string
	RefuseCopy bool
	Guarded    bool // whether leaving would ask first
	Downloads  map[string][]byte
	Printed    []string // the text of the page, each time that it was printed

	t     *testing.T
	work  []ui.Work
	draws []func()
	frame *ui.Frame
	doc   *html.Node
}

// Open mounts root at an address, which is relative to [Root].
func Open(t *testing.T, root ui.Component, address string) *Browser {
	b := &Browser{t: t, Address: Root + address, Downloads: map[string][]byte{}}
	b.Runtime = ui.New(root, b)
	b.Settle()
	return b
}

// Settle runs handlers and frames until none is due.
func (b *Browser) Settle() {
	b.Runtime.Drain()
	for len(b.draws) > 0 {
		draw := b.draws[0]
		b.draws = b.draws[1:]
		draw()
		b.Runtime.Drain()
	}
}

// Go changes the address.
func (b *Browser) Go(address string) {
	b.Address = Root + address
	b.Runtime.Navigated()
	b.Settle()
}

func attr(n *html.Node, name string) (string, bool) {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val, true
		}
	}
	return "", false
}

func text(n *html.Node) string {
	var b strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return b.String()
}

// index returns the number in an attribute of the element that has name as its
// id, its text, its label or its role.
func (b *Browser) index(name, attribute string) int {
	b.t.Helper()
	for n := range b.doc.Descendants() {
		value, ok := attr(n, attribute)
		id, _ := attr(n, "id")
		role, _ := attr(n, "role")
		labelled := n.Parent.Data == "label" && text(n.Parent) == name
		if ok && (id == name || role == name || text(n) == name || labelled) {
			i, _ := strconv.Atoi(value)
			return i
		}
	}
	b.t.Fatalf("no %q with %s in: %s", name, attribute, b.Text())
	return 0
}

// Handler returns the number of an element's handler for an event.
func (b *Browser) Handler(name, event string) int {
	b.t.Helper()
	return b.index(name, "data-on-"+event)
}

// Fire sends an event to an element.
func (b *Browser) Fire(name, event string, e ui.Event) {
	b.t.Helper()
	b.Runtime.Fire(b.Handler(name, event), e)
	b.Settle()
}

// Drop gives files, folders or a pasted text to the element that has [ui.PageFiles].
func (b *Browser) Drop(e ui.Event) {
	b.t.Helper()
	for n := range b.doc.Descendants() {
		if value, ok := attr(n, "data-on-files"); ok {
			handler, _ := strconv.Atoi(value)
			b.Runtime.Fire(handler, e)
			b.Settle()
			return
		}
	}
	b.t.Fatalf("nothing takes a drop in: %s", b.Text())
}

// Click presses a button.
func (b *Browser) Click(name string) {
	b.t.Helper()
	b.Fire(name, "click", ui.Event{})
}

// Check sets a checkbox or a radio button.
func (b *Browser) Check(name string, on bool) {
	b.t.Helper()
	b.Fire(name, "change", ui.Event{Checked: on})
}

// Type replaces the value of a control.
func (b *Browser) Type(name, value string) {
	b.t.Helper()
	b.Fire(name, "input", ui.Event{Value: value})
}

// Value returns the value of a control.
func (b *Browser) Value(name string) string {
	b.t.Helper()
	return b.frame.Values[b.index(name, "data-value")]
}

// Text returns the text of the page.
func (b *Browser) Text() string { return text(b.doc) }

// WantText fails the test unless the page says want.
func (b *Browser) WantText(want string) {
	b.t.Helper()
	if !strings.Contains(b.Text(), want) {
		b.t.Errorf("the page does not say %q: %s", want, b.Text())
	}
}

// WantValue fails the test unless a control holds want.
func (b *Browser) WantValue(name, want string) {
	b.t.Helper()
	if got := b.Value(name); got != want {
		b.t.Errorf("%s holds %.200q, want %.200q", name, got, want)
	}
}

// Show implements [ui.Host].
func (b *Browser) Show(f *ui.Frame) {
	doc, err := html.Parse(strings.NewReader(f.String()))
	if err != nil {
		b.t.Fatal(err)
	}
	b.frame = f
	b.doc = doc
	b.Frames++
}

// RequestFrame implements [ui.Host].
func (b *Browser) RequestFrame(draw func()) { b.draws = append(b.draws, draw) }

// Location implements [ui.Host].
func (b *Browser) Location() (page, root *url.URL) {
	return ui.ParseAddress(b.Address), ui.ParseAddress(Root)
}

// DropFragment implements [ui.Host].
func (b *Browser) DropFragment() { b.Address, _, _ = strings.Cut(b.Address, "#") }

// Navigate implements [ui.Host].
func (b *Browser) Navigate(path string) {
	b.Address = Root + path
	b.Runtime.Navigated()
}

// Guard implements [ui.Host].
func (b *Browser) Guard(on bool) { b.Guarded = on }

// SetTitle implements [ui.Host].
func (b *Browser) SetTitle(title string) { b.Title = title }

// Copy implements [ui.Host].
func (b *Browser) Copy(text string, done func(bool)) {
	if !b.RefuseCopy {
		b.Clipboard = text
	}
	done(!b.RefuseCopy)
}
