package class

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// renderName adds the seat's number, which tells apart nicknames that look alike.
func renderName(s classroom.Seat) g.Node {
	return g.Group{g.El("bdi", widget.Untranslated(), g.Text(s.Name)), h.Small(g.Text(" #" + strconv.Itoa(s.Number)))}
}

// renderStudentNumber says what the number is, since it follows the seat's.
func renderStudentNumber(number string) g.Node {
	return g.If(number != "", g.Group{g.Text(" "), h.Small(g.Text("(student no. "), widget.Literal(number), g.Text(")"))})
}

func renderRoute(room *classroom.Room, e classroom.Entry) g.Node {
	to := g.Text("everyone")
	if seat := room.Seat(e.To); !seat.Removed {
		to = renderName(seat)
	} else if e.To != 0 {
		to = g.Text("someone who has gone")
	}
	return g.Group{renderName(room.Seat(e.From)), g.Text(" to "), to}
}

const (
	shownEntries = 12
	shownSymbols = 90 // characters
)

// newestEntries returns up to some number of parcels from students who are still in the class.
func newestEntries(room *classroom.Room, most int) (entries []classroom.Entry, more bool) {
	for _, e := range slices.Backward(room.Wire) {
		if room.Seat(e.From).Removed {
			continue
		}
		if len(entries) == most {
			return entries, true
		}
		entries = append(entries, e)
	}
	return entries, false
}

func (p *Page) renderWire() g.Node {
	most := shownEntries
	if p.allWire {
		most = classroom.MaxWire
	}
	entries, more := newestEntries(&p.view.Room, most)
	items := g.Map(entries, func(e classroom.Entry) g.Node {
		attack := func(ctx ui.Context) { p.breaker(ctx, e.Ciphertext, job.Clues{}) }
		button := widget.Button("Break", attack, widget.Unseen(fmt.Sprint(" parcel ", e.Number)))
		return renderInTransit(&p.view.Room, e, button)
	})
	return section("wire", "Wire", nil,
		hint("Every parcel in transit, newest first, as an eavesdropper sees it."),
		g.If(len(entries) > 0, h.Ol(items)),
		g.If(more, h.Div(widget.Button("Show older parcels", func(ui.Context) { p.allWire = true }))))
}

func renderInTransit(room *classroom.Room, e classroom.Entry, action g.Node) g.Node {
	key := h.Em(g.Text("kept off the wire"))
	if e.Key != nil {
		key = verbatim(e.Key.String())
	}
	start := e.Ciphertext
	if e.Armored() {
		_, start, _ = strings.Cut(start, "\n")
	}
	if len(start) > shownSymbols {
		start = start[:shownSymbols] + "…"
	}
	return h.Li(ui.Key(strconv.Itoa(e.Number)),
		h.Div(h.P(renderRoute(room, e)), h.P(h.Span(h.Class("hint"), g.Text("Key ")), key)),
		action,
		verbatim(start, h.Class("numbers")))
}

// renderScores takes the teacher's actions, on the board and on a seat, or nil.
func (p *Page) renderScores(export g.Node, actions func(classroom.Seat) g.Node) g.Node {
	var rows g.Group
	for i, s := range p.view.Standings() {
		rows = append(rows, h.Tr(ui.Key(strconv.Itoa(s.Number)), g.If(s.Number == p.view.Me, h.Aria("current", "true")),
			h.Td(g.Text(strconv.Itoa(i+1))),
			h.Th(h.Scope("row"), renderName(s), renderStudentNumber(s.StudentNumber),
				g.If(!s.Online && !p.view.Ended, h.Small(g.Text(" away")))),
			h.Td(g.Text(strconv.Itoa(s.Score()))),
			g.Iff(actions != nil, func() g.Node { return h.Td(h.Class("actions"), actions(s)) })))
	}
	if len(rows) == 0 {
		return section("scoreboard", "Scoreboard", nil, hint("Students appear here as they join."))
	}
	column := func(name g.Node) g.Node { return h.Th(h.Scope("col"), name) }
	head := h.Tr(column(g.Text("Place")), column(g.Text("Student")), column(g.Text("Score")),
		g.If(actions != nil, column(widget.Unseen("Actions"))))
	return section("scoreboard", "Scoreboard", export, h.Table(h.Class("lines"), h.THead(head), h.TBody(rows)))
}
