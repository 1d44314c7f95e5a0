package classpage

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/classroom"
)

// An entrance is the form that a student fills in.
type entrance struct {
	code, nickname string
	invited        bool // the code came from a link, and has not been used
	err            error
}

func renderWarning() g.Node {
	return h.P(h.Class("warning"), ui.Key("warning"), h.Strong(g.Text("This room is open on purpose. ")),
		g.Text("Everyone in it sees every parcel, whoever it is for, and can break it. Type nothing private."))
}

func (p *Page) join(ctx ui.Context) {
	e := &p.entrance
	code, err := classroom.ParseCode(e.code)
	var name string
	if err == nil {
		name, err = classroom.ParseNickname(e.nickname)
	}
	if p.leave(ctx); err == nil {
		e.invited = false
		p.study(classroom.Join(p.config(ctx), code, name))
	}
	e.err = err
}

func (p *Page) open(ctx ui.Context) {
	p.leave(ctx)
	p.entrance = entrance{}
	p.teach(classroom.Open(p.config(ctx)))
}

func (p *Page) renderEntrance() g.Node {
	e := &p.entrance
	return h.Div(h.Class("welcome"), ui.Key("entrance"),
		renderWarning(),
		h.Div(h.Class("pair"),
			section("join", "Join a class", nil,
				field("code", "Code", "join-feedback", &e.code, p.join, h.Placeholder("From the teacher’s screen")),
				field("nickname", "Nickname", "join-feedback", &e.nickname, p.join, g.Attr("dir", "auto")),
				h.Div(h.Class("row"), widget.Button("Join", p.join, h.Class("primary")), g.If(p.end != nil, widget.Button("Cancel", p.leave))),
				feedback("join-feedback", e.err, nil,
					g.If(p.end != nil && p.view.Err == nil, h.P(h.Class("state"), g.Text("Looking for the class…"))),
					g.Iff(p.view.Err != nil, p.renderTrouble))),
			section("teach", "Teach a class", nil,
				h.P(g.Text("Open a room, and show its code on the projector. Students send each other parcels, watch them on the wire, "+
					"and race to solve your challenges. Nobody needs an account.")),
				h.Div(widget.Button("Open a room", p.open)),
				hint("The room lives in this tab. It survives a reload, and is gone when you close the tab."))))
}
