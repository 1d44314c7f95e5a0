package class

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// renderPosted lists the challenges that the class has, newest first.
func (t *teaching) renderPosted() g.Node {
	var cards g.Group
	for _, c := range slices.Backward(t.view.Set()) {
		cards = append(cards, t.renderProgress(c))
	}
	news := ""
	if n := len(t.view.Challenges); n > 0 {
		news = "Challenge " + strconv.Itoa(n) + " is posted."
	}
	return section("posted", "Challenges", nil, h.P(h.Class("unseen"), h.Role("status"), g.Text(news)),
		g.If(len(cards) == 0, hint("None has been posted yet.")), cards)
}

func solvedBy(room *classroom.Room, c classroom.Challenge) string {
	return fmt.Sprintf("Solved by %d of %d", room.SolvedBy(c.Number), len(room.Students()))
}

func (t *teaching) renderProgress(c classroom.Challenge) g.Node {
	steps := c.Card().Steps
	attempts := t.view.AttemptsAt(c.Number)
	students := t.view.Students()
	var latest []challenge.Marking
	for _, s := range students {
		if tries := attempts[s.Number]; len(tries) > 0 {
			latest = append(latest, tries[len(tries)-1].Marking)
		}
	}
	manner := h.Span(h.Class("hint"), g.Text(" "+c.Kind.Manner(c.Shared)))
	return h.Article(h.Class("stack card"), ui.Key(strconv.Itoa(c.Number)),
		h.Div(h.Class("intro"), h.H3(g.Text(title(c.Number, c.Kind)), manner), renderTimer(&t.view, c)),
		h.P(h.Strong(g.Text(solvedBy(&t.view.Room, c))), g.Textf(", tried by %d", len(latest))),
		renderTally(steps, latest, len(students)),
		g.If(t.view.Phase != classroom.Stopped, t.renderChallengeActions(c)),
		t.renderStepping(c),
		g.Iff(t.looking == c.Number, func() g.Node { return t.renderAttempts(c, attempts) }))
}

func (t *teaching) renderChallengeActions(c classroom.Challenge) g.Node {
	n := c.Number
	action := func(label string, act func(), more ...g.Node) g.Node {
		return widget.Button(label, func(ui.Context) { act() }, ui.Once(), widget.Unseen(fmt.Sprint(": ", n)), g.Group(more))
	}
	become := func(state classroom.State) func() { return func() { t.teacher.SetState(n, state) } }
	if t.deleting == n {
		return h.Div(h.Class("row"), ui.Key("deleting"), h.P(g.Text("That takes its points off the board.")),
			action("Yes, delete", become(classroom.Deleted)), action("Keep", func() { t.deleting = 0 }, ui.Focus()))
	}
	open := c.State == classroom.Accepting && t.running()
	closed := !open && c.State != classroom.Revealed
	addMinute := func(ui.Context) { t.teacher.AddTime(n, time.Minute) }
	project := func() { t.setScene(scene{topic: challengeTopic, challenge: n}) }
	reveal := func() {
		t.teacher.SetState(n, classroom.Revealed)
		project()
	}
	return h.Div(h.Class("examples"), ui.Key("actions"),
		g.If(open, action("Close", become(classroom.Closed), h.Class("primary"))),
		g.If(open, widget.Button("Add a minute", addMinute, widget.Unseen(fmt.Sprint(": ", n)))),
		g.If(closed, action("Reveal", reveal, h.Class("primary"))),
		g.If(closed && t.running(), action("Open again", become(classroom.Accepting))),
		action("Attempts", func() { t.look(n) }, h.Aria("expanded", strconv.FormatBool(t.looking == n))),
		action("Project", project),
		action("Delete", func() { t.deleting = n }, h.Class("quiet")))
}

func (t *teaching) look(challenge int) {
	t.solving = nil
	if t.looking == challenge {
		challenge = 0
	}
	t.looking = challenge
}

// A solving is a seat whose worked solution is on show. Seat 0 is the board's example.
type solving struct {
	seat    int
	variant challenge.Variant
	place   stepper.Solution
}

// renderSolving is a button that shows and hides a seat's worked solution, and that solution.
func (p *Page) renderSolving(
	at **solving, label string, seat int, deal func() challenge.Variant,
) (button, shown g.Node) {
	open := *at != nil && (*at).seat == seat
	toggle := func(ui.Context) {
		*at = nil
		if !open {
			*at = &solving{seat: seat, variant: deal()}
		}
	}
	if open {
		v := (*at).variant
		card := v.Card()
		shown = h.Div(h.Class("stack inset"), p.renderFacts(v.Question, card.Facts, onBoard),
			renderTable(card.Table, onDevice, nil), p.renderSolution(v, &(*at).place))
	}
	return widget.Button(label, toggle, h.Class("quiet"), h.Aria("expanded", strconv.FormatBool(open))), shown
}

const givenStands = "The points that you gave are final: more tries do not change them. Choose “earned” to undo that."

func (t *teaching) renderAttempts(c classroom.Challenge, bySeat map[int][]classroom.Attempt) g.Node {
	steps := c.Card().Steps
	solution := func(label string, seat int) (button, shown g.Node) {
		return t.renderSolving(&t.solving, label, seat, func() challenge.Variant { return t.teacher.Variant(c.Number, seat) })
	}
	students := g.Map(t.view.Students(), func(s classroom.Seat) g.Node {
		result := s.Result(c.Number)
		mark := markMenu{
			id: fmt.Sprint("mark-", c.Number, "-", s.Number), owner: s.Name,
			earned: result.Earned, points: result.Points(), changed: result.Changed(),
			change: func(points int) { t.teacher.ChangeMark(s.Number, c.Number, points) },
		}
		tries := g.Map(bySeat[s.Number], func(a classroom.Attempt) g.Node {
			return h.Li(h.Time(h.Class("hint"), g.Text(a.At.Format(time.TimeOnly))), renderTry(steps, a.Answers, a.Verdicts))
		})
		button, shown := solution("Solution", s.Number)
		outcome := h.Span(h.Class("hint"), g.Text(" "+result.Outcome()))
		return h.Li(ui.Key(strconv.Itoa(s.Number)),
			h.Div(h.Class("row"), h.P(renderName(s), outcome), button, mark.render()),
			g.If(result.Changed() && c.State != classroom.Revealed, hint(givenStands)),
			g.If(len(tries) > 0, h.Ol(h.Class("tries"), tries)), shown)
	})
	button, shown := solution("Solution of the projector’s example", 0)
	return h.Ul(h.Class("attempts"), ui.Key("attempts"), students, h.Li(ui.Key("example"), button, shown))
}
