package ui_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

type list struct{ items []string }

func (l *list) Render() g.Node {
	return h.Div(g.Map(l.items, func(item string) g.Node {
		return widget.Button(item, func(ui.Context) {
			l.items = slices.DeleteFunc(l.items, func(s string) bool { return s == item })
		})
	}))
}

func TestEventsBeforeARedrawReachTheirOwnItems(t *testing.T) {
	b := uitest.Open(t, &list{[]string{"a", "b", "c"}}, "")
	b.Runtime.Fire(b.Handler("a", "click"), ui.Event{})
	b.Runtime.Fire(b.Handler("b", "click"), ui.Event{})
	b.Runtime.Fire(99, ui.Event{})
	b.Settle()
	if b.Text() != "c" || b.Frames != 2 {
		t.Errorf("shows %q after %d frames", b.Text(), b.Frames)
	}
}

func TestDispatchFromManyGoroutinesDrawsOnce(t *testing.T) {
	l := &list{}
	b := uitest.Open(t, l, "")
	var group sync.WaitGroup
	for range 50 {
		group.Go(func() { b.Runtime.Dispatch(func(ui.Context) { l.items = append(l.items, "x") }) })
	}
	group.Wait()
	b.Settle()
	if b.Text() != strings.Repeat("x", 50) || b.Frames != 2 {
		t.Errorf("shows %q after %d frames", b.Text(), b.Frames)
	}
}

type logged struct {
	name string
	log  *[]string
}

func (l *logged) Render() g.Node     { return g.Text("page " + l.name) }
func (l *logged) OnMount(ui.Context) { *l.log = append(*l.log, "mount "+l.name) }
func (l *logged) OnNav(ui.Context)   { *l.log = append(*l.log, "nav "+l.name) }
func (l *logged) OnDismount()        { *l.log = append(*l.log, "dismount "+l.name) }

func TestPagesPlugIntoTheShell(t *testing.T) {
	var log []string
	pages := []shell.Page{
		{Title: "Home", View: &logged{"a", &log}},
		{Path: "next/", Title: "Next", View: &logged{"b", &log}},
	}
	b := uitest.Open(t, shell.New(pages, &uitest.Installation{}), "")
	b.Go("#fragment")
	b.Go("next")
	b.WantText("page b")
	got := strings.Join(log, ", ")
	if got != "mount a, nav a, nav a, dismount a, mount b, nav b" || b.Title != "Next · Orthocipher" {
		t.Errorf("%s; title %q", got, b.Title)
	}
}
