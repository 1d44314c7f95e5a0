package shell_test

import (
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

type page struct{ busy bool }

func (*page) Render() g.Node { return nil }
func (p *page) Busy() bool   { return p.busy }

func TestNotices(t *testing.T) {
	var installation uitest.Installation
	hidden := &page{busy: true}
	pages := []shell.Page{{View: &page{}}, {Path: "live/", View: hidden, NeedsRelay: true}}
	b := uitest.Open(t, shell.New(pages, &installation), "")
	installation.Changed(true, true)
	b.Settle()
	b.WantText("once your file is done")
	if strings.Contains(b.Text(), "Reload") || strings.Contains(b.Text(), "offline") {
		t.Error(b.Text())
	}
	hidden.busy = false
	b.Go("live/")
	b.WantText("needs the relay")
	b.Click("Reload")
	if !installation.Upgraded {
		t.Error("the button did nothing")
	}
}
