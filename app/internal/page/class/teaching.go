package class

import (
	"image"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/wire"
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
	p.end = t
	p.view = t.View()
	p.teaching = &teaching{Page: p, teacher: t, qr: widget.QR(p.link())}
}

func (t *teaching) running() bool { return !t.view.Ended && t.view.Phase != classroom.Stopped }

func (t *teaching) renderLeave() g.Node {
	if t.running() {
		return t.confirm("End the class", "Nobody can send or answer after that.", "Yes, end it", func(ui.Context) {
			t.teacher.SetRules(func(r *classroom.Rules) { r.Ended = true })
		})
	}
	const loss = "That erases the scores from this device."
	return t.Page.renderLeave("Erase the room", loss, "Yes, erase it", len(t.view.Seats) == 0)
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
			section("challenges", "Challenges", nil,
				g.If(t.running(), t.renderPosting()),
				t.renderChallenges(t.renderClose)),
			t.renderScores(widget.Button("Export CSV", t.export), t.renderSeatActions),
			t.renderWire()),
		g.If(t.shelf != nil && !t.view.Unsaved, hint(t.keptHint())))
}

func (t *teaching) export(ctx ui.Context) {
	ctx.Save(ctx.NewBlob(t.view.CSV()), "class-"+string(t.view.Code)+".csv")
}

func (t *teaching) renderBoard() g.Node {
	const unreachable = "other devices cannot reach this address, as it points at this computer itself. " +
		"Run orthocipher serve --addr :8080, and open the room from the network address that it prints"
	students := t.view.Students()
	address := strings.TrimPrefix(t.site.String(), "https://") + strings.TrimSuffix(classroom.PagePath, "/")
	qr := h.Canvas(h.Class("qr"), ui.Picture(t.qr), h.Role("img"), h.Aria("label", "A QR code for "+t.link()))
	goTo := h.P(h.Class("address"),
		g.Text("Go to "), h.Strong(widget.Untranslated(), g.Text(address)), g.Text(" and type"))
	joined := h.P(h.Role("status"), h.Strong(g.Textf("%d joined.", len(students))))
	roster := h.Ul(h.Class("roster"), h.Aria("label", "Who has joined"), g.Map(students, renderJoined))
	return h.Div(h.Class("board"), ui.Key("board"),
		g.If(t.qr != nil, qr),
		h.Div(h.Class("stack"),
			goTo,
			h.P(h.Class("code"), widget.Untranslated(), g.Text(t.view.Code.String())),
			h.Div(h.Class("row"), joined, h.P(g.Text("Or pass on a link:")), t.copier.Button("the link", t.link())),
			g.If(wire.IsLoopback(t.site), widget.Note(unreachable))),
		g.If(len(students) > 0, roster))
}

func renderJoined(s classroom.Seat) g.Node {
	return h.Li(ui.Key(strconv.Itoa(s.Number)), g.If(!s.Online, h.Class("away")),
		renderName(s), g.If(!s.Online, widget.Unseen(", away")))
}

func (t *teaching) renderRules() g.Node {
	toggle := func(label string, on bool, set func(*classroom.Rules, bool)) g.Node {
		return widget.Checkbox(label, on, func(_ ui.Context, on bool) {
			t.teacher.SetRules(func(r *classroom.Rules) { set(r, on) })
		})
	}
	keys := func(label string, hide bool) g.Node {
		return widget.Radio("keys", label, t.view.HideKeys == hide, func(ui.Context) {
			t.teacher.SetRules(func(r *classroom.Rules) { r.HideKeys = hide })
		})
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
	free := widget.Button("Free the seat", func(ui.Context) { t.teacher.Free(s.Number) },
		h.Class("quiet"), widget.Unseen(" of "+s.Name))
	return g.Group{
		g.If(s.Free, h.Span(h.Class("hint"), g.Text("Free to rejoin"))),
		g.If(!s.Online && !s.Free, free),
		widget.Button("Remove", func(ui.Context) { t.removing = s.Number }, h.Class("quiet"), who),
	}
}
