// Package class is the page at /class/, for a teacher and for the students.
package class

import (
	"fmt"
	"net/url"
	"sync/atomic"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
)

// Path is the page's address, relative to the site's root.
const Path = classroom.PagePath

// A Platform is what the page needs of a browser, besides a [ui.Host].
type Platform interface {
	Tab() ui.Storage
	Device() ui.Storage
	WatchDevice(changed func())

	Relay() string
	Dialer(address string) uplink.Dialer
}

// A Breaker opens a ciphertext in the break page.
type Breaker func(ctx ui.Context, ciphertext string, clues job.Clues)

// Page is the class page. Its class goes on while another page is on show.
type Page struct {
	platform Platform
	breaker  Breaker
	blocked  bool // whether the browser blocks site data
	site     *url.URL

	kept       []keptClass
	shelf      *shelf // nil unless the class is kept on the device
	end        end    // nil outside a class
	view       classroom.View
	stale      atomic.Bool
	confirming string // the label of the button that waits to be confirmed
	shown      bool   // whether this page is the one on show
	ticking    bool   // whether a redraw for the timers is due
	allWire    bool
	copier     widget.Copier

	entrance entrance
	teaching *teaching
	studying *studying
	screen   *screen // set in a second window for the projector

	plan      plan
	assigning assigning
	keptWork  []keptWork
	remarks   []remark // on the files that were last opened

	// These screens stand in front of the entrance or the class, which goes on behind them.
	preparing bool
	marking   *marking
	sitting   *sitting
}

type end interface {
	View() classroom.View
	Stop()
	Leave()
}

// New returns the page.
func New(platform Platform, breaker Breaker) *Page {
	empty := plan{adding: challenge.Decrypt, own: ownForm{prefix: "plan-"}}
	return &Page{platform: platform, breaker: breaker, plan: empty}
}

// OnMount implements [ui.Mounter].
func (p *Page) OnMount(ctx ui.Context) {
	if ctx.Prerendering() {
		return
	}
	p.blocked = !p.platform.Tab().Lasts()
	p.shown = true
	if s := p.studying; s != nil && s.fresh > 0 {
		p.closeAside()
		s.show(s.fresh)
	}
	p.keepTime(ctx)
}

// OnDismount implements [ui.Dismounter].
func (p *Page) OnDismount() {
	p.shown = false
	p.screen = nil
	if p.teaching != nil {
		p.teaching.presenter.On = false
	}
}

// OnNav implements [ui.Navigator]. The address can hold a code, a student's homework, or the room for
// a second window to show. The last two stay in it, so that a reload comes back to them.
func (p *Page) OnNav(ctx ui.Context) {
	address, _ := ctx.Location()
	v, err := fragment.Parse(address.RawFragment)
	p.screen = nil
	switch {
	case v == nil && err == nil:
		return
	case v.Has(screenField):
		p.screen = &screen{shelf: &shelf{device: p.platform.Device(), name: v.Get(screenField)}}
		p.readScreen(ctx)
		return
	case homework.IsPaper(v):
		var paper homework.Paper
		paper, err = homework.ParsePaper(v)
		if err == nil {
			p.remarks = nil
			p.sit(paper)
			return
		}
	case err == nil:
		err = p.invite(v.Get("code"))
	}
	ctx.DropFragment()
	p.closeAside()
	p.remarks = nil
	if err != nil {
		p.remark("", err.Error())
	}
}

func (p *Page) invite(text string) error {
	code, err := classroom.ParseCode(text)
	if err == nil && code != p.view.Code {
		p.entrance.code = code.String()
		p.entrance.err = nil
		p.entrance.invited = true
	}
	return err
}

func (p *Page) link(code classroom.Code) string {
	return p.site.String() + Path + "#" + fragment.Encode(url.Values{"code": {string(code)}})
}

// aside reports whether a screen stands in front of the entrance or the class.
func (p *Page) aside() bool { return p.preparing || p.marking != nil || p.sitting != nil }

func (p *Page) closeAside() {
	p.preparing = false
	p.marking = nil
	p.sitting = nil
	p.confirming = ""
}

func (p *Page) back(ctx ui.Context) {
	ctx.DropFragment()
	p.closeAside()
	p.remarks = nil
	p.listHomework()
}

func (p *Page) prepare(ui.Context) {
	p.preparing = true
	p.listHomework()
}

// A layout is what the page's frame holds.
type layout struct {
	place         string // changes when the reader should be taken to the top
	title         g.Node
	actions, body g.Node
}

func (p *Page) layout() layout {
	const loss = "This device cannot keep it, so it would be lost."
	room := g.Text("Class room")
	switch {
	case p.sitting != nil:
		leave := p.confirmUnless(!p.sitting.unsaved, "Back", loss, "Yes, go back", p.back)
		return layout{"sitting", widget.Literal(p.sitting.paper.Title), leave, p.sitting.render()}
	case p.marking != nil:
		leave := p.confirmUnless(!p.marking.unsaved, "Back", loss, "Yes, go back", p.back)
		return layout{"marking", widget.Literal(p.marking.work.Title), leave, p.marking.render()}
	case p.preparing:
		return layout{"preparing", g.Text("Plan and homework"), widget.Button("Back", p.back), p.renderPreparing()}
	case p.teaching != nil:
		return layout{"teaching", room, p.teaching.renderLeave(), p.teaching.render()}
	case p.view.Me != 0:
		s := p.studying
		over := p.view.Ended || p.view.Phase == classroom.Stopped
		leave := p.confirmUnless(over, "Leave", "You would lose your seat.", "Yes, leave", p.leave)
		return layout{fmt.Sprint(s.tab, s.chosen, s.revealed()), room, leave, s.render()}
	}
	return layout{"entrance", room, nil, p.renderEntrance()}
}

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	switch {
	case p.screen != nil:
		return h.Div(h.Class("class"), p.renderScreen())
	case p.teaching != nil && p.teaching.presenter.On:
		return h.Div(h.Class("class"), p.teaching.renderPresenting())
	}
	l := p.layout()
	otherClass := "that link is for the class " + p.entrance.code +
		"; leave this one to join it, or open the link in a new tab"
	var fresh, remarks, printout g.Node
	if p.studying != nil {
		fresh = p.studying.renderFresh()
	}
	takesFiles := p.sitting == nil && (p.studying == nil || p.aside())
	if p.marking != nil {
		printout = p.marking.printout
	} else {
		remarks = p.renderRemarks()
	}
	return h.Div(h.Class("class"), g.If(takesFiles, ui.PageFiles(p.onFiles)),
		h.Div(ui.Key("top of "+l.place), ui.Top()),
		fresh,
		h.Div(h.Class("intro head"), ui.Key("head"), h.H1(l.title), l.actions),
		g.If(l.actions != nil && p.entrance.invited, widget.Note(otherClass)),
		remarks, l.body, printout)
}

// confirmUnless is [Page.confirm], unless nothing would be lost.
func (p *Page) confirmUnless(harmless bool, label, loss, yes string, act func(ui.Context)) g.Node {
	if harmless {
		return widget.Button(label, act, ui.Once())
	}
	return p.confirm(label, loss, yes, act)
}

// confirm is a button that acts only after a warning, and a press of the button named yes.
func (p *Page) confirm(label, warning, yes string, act func(ui.Context)) g.Node {
	if p.confirming != label {
		return widget.Button(label, func(ui.Context) { p.confirming = label }, ui.Once())
	}
	return h.Div(h.Class("row"), ui.Key("confirming"), h.P(g.Text(warning)),
		widget.Button(yes, func(ctx ui.Context) {
			p.confirming = ""
			act(ctx)
		}, h.Class("primary"), ui.Once()),
		widget.Button("Stay", func(ui.Context) { p.confirming = "" }, ui.Focus(), ui.Once()))
}

// renderState says how the connection is, in the words given while it is live.
func (p *Page) renderState(live string) g.Node {
	v := p.view
	class := "state"
	text := [...]string{"Connecting to the relay…", "Waiting for the teacher’s page…", live, "Stopped"}[v.Phase]
	if v.Ended {
		text = "The class has ended"
	} else if v.Phase == classroom.Live {
		class += " connected"
	}
	return h.Div(h.Role("status"), ui.Key("state"),
		h.P(h.Class(class), g.Text(text)),
		g.Iff(v.Err != nil && !v.Ended, p.renderTrouble),
		p.renderKeeping())
}

func (p *Page) renderTrouble() g.Node {
	if p.view.Phase == classroom.Connecting {
		return widget.Problem(fmt.Errorf("%w. A class needs the relay, so this page keeps trying", p.view.Err))
	}
	return widget.Problem(p.view.Err)
}

// field is a labelled text box, whose problems appear in the element named feedback.
func field(id, label, feedback string, value *string, submit func(ui.Context), more ...g.Node) g.Node {
	return h.Div(h.Class("entry"), ui.Key(id), h.Label(h.For(id), g.Text(label)),
		h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.MaxLength("2000"),
			h.Aria("describedby", feedback), ui.Value(*value), g.Group(more),
			ui.On("input", func(_ ui.Context, e ui.Event) { *value = e.Value }),
			ui.OnKeys(func(ctx ui.Context, _ ui.Event) { submit(ctx) }, "Enter")))
}

// feedback offers the keys near a bad one, to put in a box.
func feedback(id string, err error, key *string, more ...g.Node) g.Node {
	return widget.Feedback(id, g.Group(more), g.Iff(err != nil, func() g.Node {
		return widget.KeyProblem(err, func(_ ui.Context, fixed string) { *key = fixed })
	}))
}

func section(id, title string, action g.Node, content ...g.Node) g.Node {
	return h.Section(h.Class("stack "+id), ui.Key(id), h.Aria("labelledby", id+"-title"),
		h.Div(h.Class("intro"), h.H2(h.ID(id+"-title"), g.Text(title)), action), g.Group(content))
}

// verbatim is a key, a ciphertext or other text that must reach the reader unchanged.
func verbatim(text string, more ...g.Node) g.Node {
	return h.Code(widget.Untranslated(), g.Group(more), g.Text(text))
}

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }
