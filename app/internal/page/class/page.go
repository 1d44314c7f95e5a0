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

	kept    []keptClass
	shelf   *shelf // nil unless the class is kept on the device
	end     end    // nil outside a class
	view    classroom.View
	stale   atomic.Bool
	leaving bool // whether leaving waits to be confirmed
	allWire bool
	copier  widget.Copier

	entrance entrance
	teaching *teaching
	studying *studying
}

type end interface {
	View() classroom.View
	Stop()
	Leave()
}

// New returns the page.
func New(platform Platform, breaker Breaker) *Page {
	return &Page{platform: platform, breaker: breaker}
}

// OnMount implements [ui.Mounter].
func (p *Page) OnMount(ctx ui.Context) { p.blocked = !ctx.Prerendering() && !p.platform.Tab().Lasts() }

// OnNav implements [ui.Navigator]: it reads a code from the address.
func (p *Page) OnNav(ctx ui.Context) {
	address, _ := ctx.Location()
	v, err := fragment.Parse(address.RawFragment)
	if v == nil && err == nil {
		return
	}
	var code classroom.Code
	if err == nil {
		code, err = classroom.ParseCode(v.Get("code"))
	}
	ctx.DropFragment()
	if err != nil {
		p.entrance.err = err
	} else if code != p.view.Code {
		p.entrance.code = code.String()
		p.entrance.err = nil
		p.entrance.invited = true
	}
}

func (p *Page) link() string {
	return p.site.String() + classroom.PagePath + "#" + fragment.Encode(url.Values{"code": {string(p.view.Code)}})
}

// Render implements [ui.Component].
func (p *Page) Render() g.Node {
	var actions, body g.Node
	switch {
	case p.teaching != nil:
		actions = p.teaching.renderLeave()
		body = p.teaching.render()
	case p.view.Me != 0:
		over := p.view.Ended || p.view.Phase == classroom.Stopped
		actions = p.renderLeave("Leave", "You would lose your seat.", "Yes, leave", over)
		body = p.studying.render()
	default:
		body = p.renderEntrance()
	}
	otherClass := "that link is for the class " + p.entrance.code +
		"; leave this one to join it, or open the link in a new tab"
	return h.Div(h.Class("class"),
		h.Div(h.Class("intro"), h.H1(g.Text("Class room")), actions),
		g.If(actions != nil && p.entrance.invited, widget.Note(otherClass)),
		body)
}

// renderLeave asks first, unless nothing would be lost.
func (p *Page) renderLeave(label, loss, yes string, harmless bool) g.Node {
	if harmless {
		return widget.Button(label, p.leave)
	}
	return p.confirm(label, loss, yes, p.leave)
}

// confirm is a button that acts only after a warning, and a press of the button named yes.
func (p *Page) confirm(label, warning, yes string, act func(ui.Context)) g.Node {
	if !p.leaving {
		return widget.Button(label, func(ui.Context) { p.leaving = true })
	}
	return h.Div(h.Class("row"), h.P(g.Text(warning)),
		widget.Button(yes, func(ctx ui.Context) {
			p.leaving = false
			act(ctx)
		}, h.Class("primary")),
		widget.Button("Stay", func(ui.Context) { p.leaving = false }, ui.Focus()))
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
