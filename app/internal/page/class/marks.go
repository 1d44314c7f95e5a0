package class

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// renderTally shows how far a class has got with each step, by each student's latest try.
func renderTally(steps []challenge.Step, latest []challenge.Marking, students int) g.Node {
	if len(steps) < 2 || len(latest) == 0 {
		return nil
	}
	tallies := challenge.Count(len(steps), latest)
	worst := slices.MaxFunc(tallies, func(a, b challenge.Tally) int { return a.Stuck - b.Stuck }).Stuck
	var rows g.Group
	for i, tally := range tallies {
		stuck := h.Span(g.If(tally.Stuck == worst, h.Class("failed")), g.Textf("%d stuck here", tally.Stuck))
		rows = append(rows, h.Tr(h.Th(h.Scope("row"), renderStepName(steps[i])),
			h.Td(renderShare("Right at "+steps[i].Name, tally.Right, students)),
			h.Td(g.Textf("%d right", tally.Right)),
			h.Td(g.If(tally.Stuck > 0, stuck))))
	}
	return h.Table(h.Class("tally"), ui.Key("tally"), h.TBody(rows))
}

func renderShare(label string, part, whole int) g.Node {
	return h.Progress(h.Aria("label", label), h.Value(strconv.Itoa(part)), h.Max(strconv.Itoa(max(whole, 1))))
}

// renderTry shows what a student gave at each step, and what marking found.
func renderTry(steps []challenge.Step, answers []string, verdicts []challenge.Verdict) g.Node {
	signs := [...]string{challenge.Right: "✓", challenge.Wrong: "✗", challenge.Unmarked: "–"}
	classes := [...]string{challenge.Right: "solved", challenge.Wrong: "failed", challenge.Unmarked: "hint"}
	var parts g.Group
	for i, verdict := range verdicts {
		if verdict == challenge.Blank {
			continue
		}
		sign := h.Span(h.Class(classes[verdict]), h.Role("img"), h.Aria("label", verdict.String()),
			h.Title(verdict.String()), g.Text(signs[verdict]))
		answer := verbatim(fmt.Sprintf("%.*s", challenge.MaxAnswer, answers[i]), g.Attr("dir", "auto"))
		name := h.Span(h.Class("hint"), renderStepName(steps[i]))
		parts = append(parts, h.Span(name, g.Text(" "), answer, g.Text(" "), sign))
	}
	return parts
}

// A markMenu lets the teacher change one student's mark for one challenge.
type markMenu struct {
	id, owner      string
	earned, points int
	changed        bool
	change         func(points int) // −1 goes back to what was earned
}

func (m markMenu) render() g.Node {
	value := -1
	if m.changed {
		value = m.points
	}
	options := g.Group{option(-1, fmt.Sprint(m.earned, " earned"))}
	for points := range challenge.FullMarks + 1 {
		options = append(options, option(points, fmt.Sprint(points, " given")))
	}
	return menu(m.id, value, m.change, h.Class("mark"), h.Aria("label", "Mark of "+m.owner), options)
}
