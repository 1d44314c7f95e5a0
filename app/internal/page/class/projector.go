package class

import (
	"fmt"
	"image"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// How much fits on a projector.
const (
	projectedNames   = 30
	projectedParcels = 5
	projectedScores  = 20
	projectedFact    = 560 // bytes: a block of GF(127) and its spaces
)

// renderProjector shows one thing, large. The view that it is given holds no student's answer.
func (p *Page) renderProjector(v *classroom.View, sc scene, qr *image.RGBA, keys string, more ...g.Node) g.Node {
	var content g.Node
	switch sc.topic {
	case codeTopic:
		content = p.renderProjectedCode(v, qr)
	case challengeTopic:
		content = p.renderProjectedChallenge(v, sc)
	case wireTopic:
		content = renderProjectedWire(v)
	default:
		content = renderProjectedScores(v)
	}
	code := g.If(sc.topic != codeTopic && !v.Ended && !v.Locked, h.P(widget.Phrase("Code %s", v.Code)))
	foot := h.Div(h.Class("foot"), (&widget.Presenter{On: true}).Caution(), h.P(g.Text(keys)), code)
	return h.Div(h.Class("projector presenting"), ui.Key("projector"), g.Group(more),
		h.Div(h.Class("scene"), ui.Key(sc.topic.String()), content), foot)
}

func (p *Page) renderProjectedCode(v *classroom.View, qr *image.RGBA) g.Node {
	if v.Ended {
		return h.H1(g.Text("The class has ended"))
	}
	students := v.Students()
	newest := students[max(0, len(students)-projectedNames):]
	slices.Reverse(newest)
	return g.Group{
		h.H1(g.Text("Join the class")),
		p.renderBoard(v, qr, g.If(v.Locked, h.P(g.Text("The room is locked.")))),
		h.Ul(h.Class("roster"), h.Aria("label", "Who has joined"), g.Map(newest, renderJoined)),
	}
}

func (p *Page) renderProjectedChallenge(v *classroom.View, sc scene) g.Node {
	c, ok := pick(&v.Room, sc.challenge)
	if !ok {
		return h.H1(g.Text("No challenge has been posted yet"))
	}
	if step, steps := sc.place(&v.Room); steps > 0 {
		return p.renderProjectedStep(c, step)
	}
	card := c.Card()
	given := len(card.Facts)
	card.Facts = slices.DeleteFunc(card.Facts, func(f challenge.Fact) bool {
		return f.Break || len(f.Value) > projectedFact || len(card.Table) > 0 && len(f.Value) > longFact
	})
	remark := "Only an example: solve the one on your device."
	switch {
	case c.State == classroom.Revealed:
		remark = "Your worked solution is on your device."
	case c.State == classroom.Closed || v.Ended:
		remark = "Closed: no more answers are taken."
	case len(card.Facts) < given:
		remark = "The rest is on your device."
	case c.Shared:
		remark = "Answer on your device."
	}
	class := "stack"
	if crowded(card) {
		class += " dense"
	}
	heading := h.Div(h.H1(g.Text(title(c.Number, c.Kind))), h.P(h.Class("remark"), g.Text(remark)))
	solved := h.Div(h.Class("solvers"), h.P(h.Role("status"), g.Text(solvedBy(&v.Room, c))),
		renderShare("Solved", v.SolvedBy(c.Number), len(v.Students())))
	return g.Group{
		h.Div(h.Class("intro"), heading, renderTimer(v, c)),
		h.Div(h.Class(class), p.renderCard(c.Question, card, onBoard)),
		solved,
	}
}

// renderProjectedStep shows one step of the example's worked solution, under the short facts that it was given.
func (p *Page) renderProjectedStep(c classroom.Challenge, step int) g.Node {
	lines := c.Solution()
	given := slices.DeleteFunc(c.Card().Facts, func(f challenge.Fact) bool {
		return len(f.Value) > longFact || f.Name == "Alphabet"
	})
	heading := h.Div(h.H1(g.Text(title(c.Number, c.Kind))),
		h.P(h.Class("remark"), g.Text("The example, worked. Your own solution is on your device.")))
	place := widget.Phrase("Step %d of %d, all %s", step+1, len(lines), c.Arithmetic())
	return g.Group{
		h.Div(h.Class("intro"), heading),
		p.renderFacts(c.Question, given, onBoard),
		h.Div(h.Class("stack worked-step"), h.Role("status"), p.renderLine(c.Question, lines[step], onBoard)),
		h.Div(h.Class("solvers stride"), h.P(place), renderShare("Steps shown", step+1, len(lines))),
	}
}

// crowded reports whether a card needs smaller type. No preset's does.
func crowded(card challenge.Card) bool {
	size := 0
	for _, f := range card.Facts {
		size += len(f.Value)
	}
	if len(card.Table) == 0 {
		return size > 200
	}
	return len(card.Table[0].Cells) > 17
}

func renderProjectedWire(v *classroom.View) g.Node {
	entries, _ := newestEntries(&v.Room, projectedParcels)
	items := g.Map(entries, func(e classroom.Entry) g.Node { return renderInTransit(&v.Room, e, nil) })
	return h.Div(h.Class("wire stack"), h.H1(g.Text("The Wire")),
		hint("Every parcel in transit, newest first, as an eavesdropper sees it."),
		g.If(len(entries) == 0, h.P(g.Text("Nobody has sent a parcel yet."))), h.Ol(items))
}

func renderProjectedScores(v *classroom.View) g.Node {
	standings := v.Standings()
	var places g.Group
	for i, s := range standings[:min(len(standings), projectedScores)] {
		places = append(places, h.Li(ui.Key(strconv.Itoa(s.Number)),
			h.Span(h.Class("hint"), g.Textf("%d", i+1)), h.Span(renderName(s)), h.Strong(g.Textf("%d", s.Score()))))
	}
	class := "places"
	if len(places) > projectedScores/2 {
		class += " two"
	}
	others := len(standings) - len(places)
	return g.Group{
		h.Div(h.Class("intro"), h.H1(g.Text("Scores")), g.If(others > 0, hint(fmt.Sprint("and ", others, " more")))),
		h.Ol(h.Class(class), places),
	}
}
