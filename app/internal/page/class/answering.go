package class

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// An answer is a student's work on one challenge.
type answer struct {
	texts    []string
	sent     []string // the texts, when they were last submitted
	err      error
	revealed bool // whether the challenge was, at the last update
	solution stepper.Solution
}

// answerKey is more than the number, which a teacher who resumes from an older state can use again.
func answerKey(c classroom.Challenge) string { return fmt.Sprint(c.Number, c.Encode()) }

// answerTo returns the work on a challenge, which starts from the last try that the teacher has.
func (s *studying) answerTo(c classroom.Challenge) *answer {
	key := answerKey(c)
	if s.answers[key] == nil {
		texts := make([]string, len(c.Card().Steps))
		copy(texts, c.Tried)
		s.answers[key] = &answer{texts: texts}
	}
	return s.answers[key]
}

// onItsWay reports whether what is in the boxes has been submitted, and the teacher's page has not taken it yet.
func (s *studying) onItsWay(a *answer) bool {
	return s.view.Unsent > 0 && slices.Equal(a.texts, a.sent)
}

func (s *studying) result(c classroom.Challenge) classroom.Result {
	return s.view.Seat(s.view.Me).Result(c.Number)
}

// canTry reports whether a challenge still takes this student's answers.
func (s *studying) canTry(c classroom.Challenge) bool {
	result := s.result(c)
	return c.State == classroom.Accepting && !result.Solved && result.Wrong < c.Tries() && !s.view.Ended
}

func (s *studying) submit(c classroom.Challenge, a *answer) {
	if !s.canAsk() || !s.canTry(c) || s.onItsWay(a) { // a double click is one try
		return
	}
	a.err = s.student.Answer(c, slices.Clone(a.texts))
	if a.err == nil {
		a.sent = slices.Clone(a.texts)
		s.lastAnswer = a
		s.refresh()
	}
}

func (s *studying) renderAnswer(c classroom.Challenge, a *answer, steps []challenge.Step) g.Node {
	id := "answer-" + strconv.Itoa(c.Number)
	submit := func(ui.Context) { s.submit(c, a) }
	stepErr, inBox := errors.AsType[*challenge.StepError](a.err)
	form := boxes{id: id, steps: steps, texts: a.texts, locked: !s.canTry(c), enter: submit}
	if form.locked && c.Tried != nil { // show what was marked, and not what was typed after it
		form.texts = c.Tried
	}
	form.changed = func() { a.err = nil }
	form.remark = func(i int) (g.Node, bool) {
		switch {
		case inBox && stepErr.Step == i:
			return renderFault(stepErr), true
		case c.State == classroom.Revealed && len(c.Answers) == len(steps):
			return renderRightAnswer(c, i), c.Tried != nil && c.Verdicts[i] == challenge.Wrong
		case c.Tried != nil && c.Tried[i] == form.texts[i]:
			return renderVerdict(c.Verdicts[i]), c.Verdicts[i] == challenge.Wrong
		}
		return nil, false
	}
	button := widget.Button("Answer", submit, h.Class("primary"), g.If(!s.canAsk(), h.Disabled()))
	outcome := widget.Feedback(id+"-outcome", s.renderOutcome(c, a),
		g.Iff(a.err != nil && !inBox, func() g.Node { return widget.Problem(a.err) }),
		g.If(inBox, h.Span(h.Class("unseen"), g.Textf("%v", a.err))),
		g.If(s.lastAnswer == a && s.view.Refusal != "", widget.Note(s.view.Refusal)))
	return g.Group{form.render(), h.Div(h.Class("row outcome"), ui.Key("outcome"), g.If(!form.locked, button), outcome)}
}

// renderRightAnswer says how a step went, once nothing needs to be hidden.
func renderRightAnswer(c classroom.Challenge, step int) g.Node {
	answer := g.Group{g.Text("It is "), verbatim(c.Answers[step])}
	switch {
	case c.Tried == nil || c.Verdicts[step] == challenge.Blank:
		return h.Span(g.Text("Not answered. "), answer)
	case c.Verdicts[step] == challenge.Right:
		return renderVerdict(challenge.Right)
	case c.IsRight(step, c.Tried[step]):
		return h.Span(renderVerdict(challenge.Right), g.Text(", but no points after a wrong step"))
	}
	return h.Span(renderVerdict(challenge.Wrong), g.Text(". "), answer)
}

func (s *studying) renderOutcome(c classroom.Challenge, a *answer) g.Node {
	held := s.onItsWay(a) && (s.view.Phase != classroom.Live || s.view.Paused)
	if held && !s.result(c).Solved {
		return hint("Your answer is kept, and will be marked when the class goes on.")
	}
	class, text := standing(c, s.result(c), s.view.Ended)
	const rule = "After a wrong step, only what is too hard to guess is marked, such as a whole message."
	explain := s.canTry(c) && slices.Contains(c.Verdicts, challenge.Unmarked)
	return g.Group{h.P(h.Class(class), g.Text(text)), g.If(explain, hint(rule))}
}

// standing tells a student what they have, and what they can still get. The class is the text's style.
func standing(c classroom.Challenge, result classroom.Result, ended bool) (class, text string) {
	points := fmt.Sprintf("%d of %d points", result.Points(), challenge.FullMarks)
	left := c.Tries() - result.Wrong
	closed := c.State != classroom.Accepting || ended
	switch {
	case closed && result.Changed():
		return "closed", fmt.Sprintf("Closed. The teacher has given you %s.", points)
	case closed:
		return "closed", fmt.Sprintf("Closed. You have %s.", points)
	case result.Changed():
		return "solved", fmt.Sprintf("The teacher has given you %s. More tries do not change that.", points)
	case result.Solved:
		return "solved", fmt.Sprintf("Right: %s.", points)
	case left == 0:
		return "failed", fmt.Sprintf("No tries are left. You have %s.", points)
	case slices.Contains(c.Verdicts, challenge.Wrong) || c.Verdicts == nil && result.Wrong > 0:
		reach := max(left*c.Cost, result.Points())
		return "failed", fmt.Sprintf("Not right. Tries left: %d. You have %s, and can reach %d.", left, points, reach)
	case c.Tried != nil:
		return "solved", fmt.Sprintf("Right so far: %s.", points)
	}
	text = fmt.Sprintf("Each wrong try costs %d of the %d points, and %d wrong tries end the challenge.",
		c.Cost, challenge.FullMarks, c.Tries())
	if len(c.Card().Steps) > 1 && c.Kind != challenge.CiphertextOnly {
		text = "You can send one step at a time. " + text
	}
	return "hint", text
}
