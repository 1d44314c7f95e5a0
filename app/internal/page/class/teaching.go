package class

import (
	"image"
	"slices"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// teaching is the teacher's desk. The class sees only the projector's view.
type teaching struct {
	*Page
	teacher  *classroom.Teacher
	qr       *image.RGBA
	removing int // the seat whose removal waits to be confirmed

	presenter widget.Presenter
	scene     scene

	planned bool // whether there was a plan when the room was opened or resumed
	minutes string
	own     ownForm
	last    lastPost
	postErr error

	looking  int // the challenge whose attempts are on show
	deleting int // the challenge whose deletion waits to be confirmed
	solving  *solving
}

func (p *Page) teach(t *classroom.Teacher) {
	p.end = t
	p.view = t.View()
	p.teaching = &teaching{Page: p, teacher: t, qr: widget.QR(p.link(p.view.Code)), planned: len(p.plan.items) > 0}
	if p.shelf != nil {
		p.teaching.scene = p.shelf.scene()
	}
}

func (t *teaching) running() bool { return !t.view.Ended && t.view.Phase != classroom.Stopped }

func (t *teaching) endClass(ui.Context) {
	t.teacher.SetRules(func(r *classroom.Rules) { r.Ended = true })
	t.setScene(scene{topic: scoresTopic})
}

// erase first ends a class that is running, so that its students do not go on waiting for it.
func (t *teaching) erase(ctx ui.Context) {
	if !t.running() || len(t.view.Seats) == 0 {
		t.leave(ctx)
		return
	}
	t.endClass(ctx)
	time.AfterFunc(farewell, func() {
		ctx.Dispatch(func(ctx ui.Context) {
			if t.teaching == t {
				t.leave(ctx)
			}
		})
	})
}

// farewell is how long the news that a class has ended gets to leave, before the connection closes.
const farewell = 500 * time.Millisecond

func (t *teaching) renderLeave() g.Node {
	const ending, erasing = "End the class", "Erase the room"
	loss := "That erases the scores from this device."
	if t.running() {
		loss = "That ends the class, and erases the scores from this device."
	}
	end := t.confirm(ending, "Nobody can send or answer after that. The scores stay.", "Yes, end it", t.endClass)
	return h.Div(h.Class("examples"),
		g.If(t.confirming == "", widget.Button("Plan and homework", t.prepare)),
		g.If(t.running() && t.confirming != erasing, end),
		g.If(t.confirming != ending, t.confirmUnless(len(t.view.Seats) == 0, erasing, loss, "Yes, erase it", t.erase)))
}

func (t *teaching) render() g.Node {
	live := "The room is open"
	if t.view.Paused {
		live = "The room is paused"
	} else if t.view.Locked {
		live = "The room is locked"
	}
	controls := h.Div(h.Class("stack"), t.renderState(live), t.renderProjecting(), g.If(t.running(), t.renderRules()))
	export := widget.Button("Export CSV", t.export, ui.Once())
	parts := g.Group{t.renderPosted(), t.renderScores(export, t.renderSeatActions)}
	if t.view.Ended { // all that is left to do is to export the scores
		slices.Reverse(parts)
	}
	progress := h.Div(h.Class("column"), ui.Key("progress"), parts)
	sources := h.Div(h.Class("column"), ui.Key("sources"), g.Iff(t.running(), t.renderSources), t.renderWire())
	return h.Div(h.Class("room"), ui.Key("teaching"),
		h.Div(h.Class("console"), controls, g.Iff(t.running(), t.renderInvitation)),
		h.Div(h.Class("desk"), ui.Key("work"), progress, sources),
		g.If(t.shelf != nil && !t.view.Unsaved, hint(t.keptHint())))
}

// renderSources has the two ways to post. A teacher who came with a plan gets that first.
func (t *teaching) renderSources() g.Node {
	if t.planned {
		return g.Group{t.renderRoomPlan(), t.renderPosting()}
	}
	return g.Group{t.renderPosting(), t.renderRoomPlan()}
}

func (t *teaching) export(ctx ui.Context) {
	ctx.Save(ctx.NewBlob(t.view.CSV()), "class-"+string(t.view.Code)+".csv")
}

func (t *teaching) renderInvitation() g.Node {
	const unreachable = "other devices cannot reach this address, as it points at this computer itself. " +
		"Run orthocipher serve --addr :8080, and open the room from the network address that it prints"
	link := h.Span(h.Class("row"), g.Text("Or pass on a link:"), t.copier.Button("the link", t.link(t.view.Code)))
	return h.Div(t.renderBoard(&t.view, t.qr, link), g.If(wire.IsLoopback(t.site), widget.Note(unreachable)))
}

// renderBoard says how to join, and how many have.
func (p *Page) renderBoard(v *classroom.View, picture *image.RGBA, more g.Node) g.Node {
	address := strings.TrimPrefix(p.site.String(), "https://") + strings.TrimSuffix(Path, "/")
	qr := h.Canvas(h.Class("qr"), ui.Picture(picture), h.Role("img"), h.Aria("label", "A QR code for "+p.link(v.Code)))
	goTo := h.P(h.Class("address"),
		g.Text("Go to "), h.Strong(widget.Untranslated(), g.Text(address)), g.Text(" and type"))
	joined := h.P(h.Role("status"), h.Strong(g.Textf("%d joined.", len(v.Students()))))
	return h.Div(h.Class("board"), ui.Key("board"),
		g.If(picture != nil, qr),
		h.Div(h.Class("stack"),
			goTo,
			h.P(h.Class("code"), widget.Untranslated(), g.Text(v.Code.String())),
			h.Div(h.Class("row"), joined, more)))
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
		toggle("Pause parcels", t.view.NoParcels, func(r *classroom.Rules, on bool) { r.NoParcels = on }),
		toggle("Pause", t.view.Paused, func(r *classroom.Rules, on bool) { r.Paused = on }),
		toggle("Lock", t.view.Locked, func(r *classroom.Rules, on bool) { r.Locked = on }),
		h.P(h.Class("hint rules"), g.Text(rulesHint)))
}

const rulesHint = "Parcels are the students’ messages; a key that is sent along shows on the Wire. " +
	"Pause parcels stops only parcels. Pause also stops answers and timers. Lock keeps newcomers out."

func (t *teaching) renderSeatActions(s classroom.Seat) g.Node {
	who := widget.Unseen(" " + s.Name)
	switch {
	case !t.running():
		return nil
	case t.removing == s.Number:
		return g.Group{
			widget.Button("Yes, remove", func(ui.Context) { t.teacher.Remove(s.Number) }, who, ui.Once()),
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
