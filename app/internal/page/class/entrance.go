package class

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// An entrance is the form that a student fills in.
type entrance struct {
	code, nickname string
	number         string // the student number
	invited        bool   // the code came from a link, and has not been used
	moved          bool   // another tab has taken over this one's class
	erasing        string // the shelf or the homework whose erasing waits to be confirmed
	erased         bool   // a class has just been erased
	err            error
}

func renderWarning() g.Node {
	return h.P(h.Class("warning"), ui.Key("warning"), h.Strong(g.Text("This room is open on purpose. ")),
		g.Text("Everyone in it sees every parcel, whoever it is for, and can break it. Type nothing private."))
}

func (p *Page) join(ctx ui.Context) {
	e := &p.entrance
	code, err := classroom.ParseCode(e.code)
	var name, number string
	if err == nil {
		name, err = classroom.ParseNickname(e.nickname)
	}
	if err == nil {
		number, err = classroom.ParseStudentNumber(e.number)
	}
	p.leave(ctx)
	p.remarks = nil
	e.err = err
	e.erased = false
	if err != nil {
		return
	}
	e.invited = false
	for _, k := range p.kept {
		if k.IsStudent(code, name) {
			p.resumeFrom(ctx, k.shelf)
			return
		}
	}
	p.study(classroom.Join(p.newConfig(ctx), code, name, number))
}

func (p *Page) open(ctx ui.Context) {
	p.leave(ctx)
	p.entrance = entrance{}
	p.teach(classroom.Open(p.newConfig(ctx)))
}

func (p *Page) renderEntrance() g.Node {
	return h.Div(h.Class("welcome"), ui.Key("entrance"),
		g.If(p.entrance.erased, h.Div(h.Role("status"), widget.Note("the class has been erased from this device"))),
		p.renderKept(),
		renderWarning(),
		h.Div(h.Class("pair"), p.renderJoining(), p.renderOpening()),
		p.renderKeptHomework())
}

func (p *Page) renderJoining() g.Node {
	const problems = "join-feedback"
	e := &p.entrance
	looking := h.P(h.Class("state"), g.Text("Looking for the class…"))
	return section("join", "Join a class", nil,
		field("code", "Code", problems, &e.code, p.join, h.Placeholder("From the teacher’s screen")),
		field("nickname", "Nickname", problems, &e.nickname, p.join, g.Attr("dir", "auto")),
		field("number", "Student number", problems, &e.number, p.join, h.Placeholder("If your teacher asks for it")),
		h.Div(h.Class("row"),
			widget.Button("Join", p.join, h.Class("primary")),
			g.If(p.end != nil, widget.Button("Cancel", p.leave))),
		feedback(problems, e.err, nil,
			g.If(p.end != nil && p.view.Err == nil, looking),
			g.Iff(p.view.Err != nil, p.renderTrouble)))
}

func (p *Page) renderOpening() g.Node {
	const about = "Open a room, and show its code on the projector. Students send each other parcels, " +
		"watch them on the wire, and each solve their own version of your challenges. Nobody needs an account."
	return section("teach", "Teach a class", nil,
		h.P(g.Text(about)),
		h.Div(widget.Button("Open a room", p.open)),
		hint(p.keptHint()),
		h.P(g.Text("Draft a lesson’s challenges beforehand, or set them as homework and mark it.")),
		h.Div(h.Class("examples"), widget.Button("Plan and homework", p.prepare),
			widget.FilePicker("Open files", p.onFiles, h.Multiple())))
}
