package shell

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// Programs joins a shell to that of the app's other program. The pages are shared out between
// two, so that a first visit waits for only one. Each has a shell, and both run once they are
// needed. The one that has the page on show draws the whole of it, header and all.
type Programs interface {
	// Choose says which program has the page on show, and starts it if it is not running.
	// It calls failed, on any goroutine, if that cannot be done.
	Choose(program string, failed func(error))

	// Post sends a message to the other program. Until that runs, the last on each topic is kept.
	Post(topic, message string)

	// Listen calls received, on any goroutine, with each message from the other program.
	Listen(received func(topic, message string))
}

// statusTopic is for a program's [status]. Every other topic is the path of a page.
const statusTopic = "#status"

// Menu describes pages to the program that does not have them.
func Menu(pages []Page) string {
	var entries []string
	for _, p := range pages {
		entries = append(entries, url.Values{"path": {p.Path}, "title": {p.Title}, "program": {p.Program}}.Encode())
	}
	return strings.Join(entries, " ")
}

// WithOthers returns all the pages of a [Menu]. Those that are not among a program's own have no View.
func WithOthers(own []Page, menu string) (all []Page) {
	for entry := range strings.FieldsSeq(menu) {
		v, _ := url.ParseQuery(entry) // Menu wrote it
		page := Page{Path: v.Get("path"), Title: v.Get("title"), Program: v.Get("program")}
		if at := slices.IndexFunc(own, func(p Page) bool { return p.Path == page.Path }); at >= 0 {
			own[at].Program = page.Program
			page = own[at]
		}
		all = append(all, page)
	}
	return all
}

func (s *Shell) choose(ctx ui.Context) {
	s.loadErr = nil
	s.installation.Choose(s.current.Program, func(err error) {
		ctx.Dispatch(func(ui.Context) { s.loadErr = err })
	})
}

// renderElsewhere stands in for a page while its program is fetched.
func (s *Shell) renderElsewhere() g.Node {
	if s.loadErr == nil {
		return h.Div(h.Class("welcome"), h.P(g.Text("Loading this page…")), widget.Progress("Loading", 0, 0))
	}
	err := fmt.Errorf("this page could not be fetched (%w). Check the connection; if the site has been "+
		"updated, reload", s.loadErr)
	return h.Div(h.Class("welcome"), h.Role("alert"), widget.Problem(err, widget.Fix{Label: "Try again", Apply: s.choose}))
}

// OnSettled implements [ui.Settler]: it tells the other program what its header should show.
func (s *Shell) OnSettled() {
	if now := s.ownStatus().encode(); now != s.posted {
		s.posted = now
		s.installation.Post(statusTopic, now)
	}
}

func (s *Shell) receive(ctx ui.Context, topic, message string) {
	v, _ := url.ParseQuery(message) // the other program wrote it
	if topic == statusTopic {
		s.others = decodeStatus(v)
	}
	for _, p := range s.pages {
		if p.Path == topic && p.Receive != nil {
			p.Receive(ctx, v)
		}
	}
}

// Send gives something to the Receive of a page in the other program, and goes to that page.
func Send(ctx ui.Context, programs Programs, path string, v url.Values) {
	programs.Post(path, v.Encode())
	ctx.Navigate(path)
}
