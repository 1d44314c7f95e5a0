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

// Programs joins a shell to those of the app's other programs. The pages are shared out among
// several, so that a first visit waits for only one. Each has a shell, and keeps running once it is
// needed. The one that has the page on show draws the whole of it, header and all.
type Programs interface {
	// Choose says which program has the page on show, and starts it if it is not running.
	// It calls failed, on any goroutine, if that cannot be done.
	Choose(program string, failed func(error))

	// Post sends a message to the other programs. One that starts later gets the last on each topic.
	Post(topic, message string)

	// Listen calls received, on any goroutine, with each message from another program.
	Listen(received func(topic, message string))
}

// statusTopic, followed by a program's name, is for its [status]. Every other topic is the path of a page.
const statusTopic = "#status of "

// Menu describes pages to a program that does not have them.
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

// OnSettled implements [ui.Settler]: it tells the other programs what their headers should show.
func (s *Shell) OnSettled() {
	if now := s.ownStatus().encode(); now != s.posted {
		s.posted = now
		s.installation.Post(statusTopic+s.ownProgram(), now)
	}
}

// ownProgram names the program that this shell is in.
func (s *Shell) ownProgram() string {
	return s.pages[slices.IndexFunc(s.pages, func(p Page) bool { return p.View != nil })].Program
}

func (s *Shell) receive(ctx ui.Context, topic, message string) {
	v, _ := url.ParseQuery(message) // another program wrote it
	if program, isStatus := strings.CutPrefix(topic, statusTopic); isStatus {
		s.others[program] = decodeStatus(v)
	}
	for _, p := range s.pages {
		if p.Path == topic && p.Receive != nil {
			p.Receive(ctx, v)
		}
	}
}

// Send gives something to the Receive of a page in another program, and goes to that page.
func Send(ctx ui.Context, programs Programs, path string, v url.Values) {
	programs.Post(path, v.Encode())
	ctx.Navigate(path)
}
