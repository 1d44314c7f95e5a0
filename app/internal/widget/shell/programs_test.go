package shell_test

import (
	"errors"
	"net/url"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

type session struct {
	page
	sign, news string
}

func (*session) Resume(ui.Context)      {}
func (*session) Suspend()               {}
func (s *session) Sign() (string, bool) { return s.sign, true }
func (s *session) News() string         { return s.news }

func TestTwoProgramsShareOneHeader(t *testing.T) {
	var received url.Values
	room := &session{page{busy: true}, "Room A&B", "A&B has news"}
	tools := []shell.Page{{Title: "Tool", Program: "tools", View: &page{}}}
	tools[0].Receive = func(_ ui.Context, v url.Values) { received = v }
	rooms := []shell.Page{{Path: "room/", Title: "The room", Program: "rooms", View: room}}
	menu := shell.Menu(append(tools, rooms...))

	var ofTools, ofRooms uitest.Installation
	first := uitest.Open(t, shell.New(shell.WithOthers(tools, menu), &ofTools), "")
	ofRooms.Posted = ofTools.Received
	second := uitest.Open(t, shell.New(shell.WithOthers(rooms, menu), &ofRooms), "")
	ofTools.Changed(true, false)
	first.Settle()
	first.WantText("ToolThe roomRoom A&B")
	first.WantText("A&B has news")
	first.WantText("once your file is done")

	second.Runtime.Dispatch(func(ctx ui.Context) {
		*room = session{}
		shell.Send(ctx, &ofRooms, "", url.Values{"text": {"a&b"}})
	})
	second.Settle()
	first.Settle()
	if text := first.Text(); strings.Contains(text, "A&B") || !strings.Contains(text, "Reload") {
		t.Error(text)
	}
	if received.Get("text") != "a&b" {
		t.Errorf("the page received %v", received)
	}

	first.Go("room/")
	first.WantText("Loading this page")
	ofTools.Failed(errors.New("no network"))
	first.Settle()
	first.WantText("could not be fetched (no network)")
	ofTools.Chosen = ""
	first.Click("Try again")
	if ofTools.Chosen != "rooms" {
		t.Errorf("it asked for %q", ofTools.Chosen)
	}
}
