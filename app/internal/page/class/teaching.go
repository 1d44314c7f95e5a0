package class

import (
	"fmt"
	"image"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// teaching is the teacher's side of the page, which is made to be projected.
type teaching struct {
	*Page
	teacher  *classroom.Teacher
	qr       *image.RGBA
	removing int // the seat whose removal waits to be confirmed

	writing bool
	own     classroom.Draft
	ownKey  string
	postErr error
}

func (p *Page) teach(t *classroom.Teacher) {
	p.end, p.view = t, t.View()
	p.teaching = &teaching{Page: p, teacher: t, qr: widget.QR(p.link())}
}

func (t *teaching) running() bool { return !t.view.Ended && t.view.Phase != classroom.Stopped }

func (t *teaching) renderLeave() g.Node {
	if t.running() {
		return t.confirm("End the class", "Nobody can send or answer after that.", func(ui.Context) {
			t.teacher.SetRules(func(r *classroom.Rules) { r.Ended = true })
		})
	}
	return t.Page.renderLeave("Close the room", "That erases the scores from this device.", len(t.view.Seats) == 0)
}

func (t *teaching) render() g.Node {
	live := "The room is open"
	if t.view.Paused {
		live = "The room is paused"
	} else if t.view.Locked {
		live = "The room is locked"
	}
	return h.Div(h.Class("room"), ui.Key("teaching"),
		t.renderState(live),
		g.If(t.running(), g.Group{t.renderBoard(), t.renderRules()}),
		h.Div(h.Class("desk"), ui.Key("work"),
			section("challenges", "Challenges", nil, g.If(t.running(), t.renderPosting()), t.renderChallenges(t.renderClose)),
			t.renderScores(widget.Button("Export CSV", func(ctx ui.Context) {
				ctx.Save(ctx.NewBlob(t.view.CSV()), "class-"+string(t.view.Code)+".csv")
			}), t.renderSeatActions),
			t.renderWire()),
		g.If(t.shelf != nil && !t.view.Unsaved, hint(t.keptHint())))
}

func (t *teaching) renderBoard() g.Node {
	students := t.view.Students()
	address := strings.TrimPrefix(t.site.String(), "https://") + strings.TrimSuffix(classroom.PagePath, "/")
	return h.Div(h.Class("board"), ui.Key("board"),
		g.If(t.qr != nil, h.Canvas(h.Class("qr"), ui.Picture(t.qr), h.Role("img"), h.Aria("label", "A QR code for "+t.link()))),
		h.Div(h.Class("stack"),
			h.P(h.Class("address"), g.Text("Go to "), h.Strong(g.Text(address)), g.Text(" and type")),
			h.P(h.Class("code"), g.Text(t.view.Code.String())),
			h.Div(h.Class("row"), h.P(h.Role("status"), h.Strong(g.Textf("%d joined.", len(students)))),
				h.P(g.Text("Or pass on a link:")), t.copier.Button("the link", t.link())),
			g.If(wire.IsLoopback(t.site), widget.Note("other devices cannot reach this address, as it points at this computer itself. "+
				"Run orthocipher serve --addr :8080, and open the room from the network address that it prints"))),
		g.If(len(students) > 0, h.Ul(h.Class("roster"), h.Aria("label", "Who has joined"), g.Map(students, func(s classroom.Seat) g.Node {
			return h.Li(ui.Key(strconv.Itoa(s.Number)), g.If(!s.Online, h.Class("away")), renderName(s), g.If(!s.Online, widget.Unseen(", away")))
		}))))
}

func (t *teaching) renderRules() g.Node {
	toggle := func(label string, on bool, set func(*classroom.Rules, bool)) g.Node {
		return widget.Checkbox(label, on, func(_ ui.Context, on bool) { t.teacher.SetRules(func(r *classroom.Rules) { set(r, on) }) })
	}
	keys := func(label string, hide bool) g.Node {
		return widget.Radio("keys", label, t.view.HideKeys == hide, func(ui.Context) { t.teacher.SetRules(func(r *classroom.Rules) { r.HideKeys = hide }) })
	}
	return h.Div(h.Class("row"), ui.Key("rules"),
		widget.Segments("Keys", g.Group{keys("Send the key along", false), keys("Keep the key off the wire", true)}),
		toggle("Pause", t.view.Paused, func(r *classroom.Rules, on bool) { r.Paused = on }),
		toggle("Lock", t.view.Locked, func(r *classroom.Rules, on bool) { r.Locked = on }))
}

func (t *teaching) renderSeatActions(s classroom.Seat) g.Node {
	who := widget.Unseen(" " + s.Name)
	switch {
	case !t.running():
		return nil
	case t.removing == s.Number:
		return g.Group{
			widget.Button("Yes, remove", func(ui.Context) { t.teacher.Remove(s.Number) }, who),
			widget.Button("Keep", func(ui.Context) { t.removing = 0 }, who, ui.Focus()),
		}
	}
	return g.Group{
		g.If(s.Free, h.Span(h.Class("hint"), g.Text("Free to rejoin"))),
		g.If(!s.Online && !s.Free, widget.Button("Free the seat", func(ui.Context) { t.teacher.Free(s.Number) }, h.Class("quiet"), widget.Unseen(" of "+s.Name))),
		widget.Button("Remove", func(ui.Context) { t.removing = s.Number }, h.Class("quiet"), who),
	}
}

var kinds = []classroom.Kind{classroom.GivenKey, classroom.KnownBlock, classroom.CiphertextOnly}

func (t *teaching) postOwn(ui.Context) {
	if t.own.Key, t.postErr = cipher.ParseKey(t.ownKey); t.postErr == nil {
		t.postErr = t.teacher.Post(t.own)
	}
	if t.postErr == nil {
		t.writing, t.own.Message, t.ownKey = false, "", ""
	}
}

func (t *teaching) renderPosting() g.Node {
	const problems = "post-feedback"
	return h.Div(h.Class("stack"), ui.Key("posting"),
		h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Post a challenge"),
			g.Map(kinds, func(k classroom.Kind) g.Node {
				return widget.Button(k.String(), func(ui.Context) { t.postErr = t.teacher.Post(classroom.Preset(k)) })
			}),
			widget.Button("Write your own", func(ui.Context) {
				if t.writing, t.postErr = !t.writing, nil; t.ownKey == "" {
					t.ownKey = modes.RandomKeyIn(127).String()
				}
			}, h.Aria("expanded", fmt.Sprint(t.writing)))),
		g.If(t.writing, h.Div(h.Class("stack card"),
			hint("The answer shows while you type, so blank the projector first."),
			h.Div(h.Class("entry"), h.Label(h.For("kind"), g.Text("Kind")),
				h.Select(h.ID("kind"), ui.Value(strconv.Itoa(int(t.own.Kind))),
					ui.On("change", func(_ ui.Context, e ui.Event) {
						n, _ := strconv.Atoi(e.Value) // one of the options
						t.own.Kind = kinds[n]
					}),
					g.Map(kinds, func(k classroom.Kind) g.Node { return h.Option(h.Value(strconv.Itoa(int(k))), g.Text(k.String())) }))),
			field("key", "Key", problems, &t.ownKey, t.postOwn),
			field("alphabet", "Alphabet", problems, &t.own.Alphabet, t.postOwn, h.Placeholder("Code points")),
			field("message", "Message", problems, &t.own.Message, t.postOwn),
			h.Div(widget.Button("Post", t.postOwn, h.Class("primary"))))),
		feedback(problems, t.postErr, &t.ownKey))
}

func (t *teaching) renderClose(c classroom.Challenge) g.Node {
	students, solved := t.view.Students(), 0
	for _, s := range students {
		if s.Result(c.Number).Solved {
			solved++
		}
	}
	return h.Div(h.Class("row"), h.P(g.Textf("Solved by %d of %d", solved, len(students))),
		g.If(!c.Closed && t.view.Phase != classroom.Stopped, widget.Button("Close and show the answer", func(ui.Context) { t.teacher.Close(c.Number) })))
}
