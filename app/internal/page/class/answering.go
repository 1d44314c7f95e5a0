package class

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// An answer is what a student has typed for one challenge.
type answer struct {
	key, message string
	sent         string // both, when they were last submitted
	err          error
}

// onItsWay reports whether what is in the boxes has been submitted, and the teacher's page has not taken it yet.
func (s *studying) onItsWay(a *answer) bool {
	return s.view.Unsent > 0 && a.err == nil && a.sent != "" && a.key+a.message == a.sent
}

func (s *studying) submit(c classroom.Challenge) {
	a := s.answers[c.Number]
	switch {
	case !s.canAsk() || s.onItsWay(a): // a double click is one try
	case c.Kind == classroom.GivenKey || a.key == "" && a.message != "":
		a.err = s.student.AnswerMessage(c, a.message)
	default:
		key, err := cipher.ParseKey(a.key)
		if err == nil {
			err = s.student.AnswerKey(c, key)
		}
		a.err = err
	}
	a.sent = a.key + a.message
}

func (s *studying) renderAnswer(c classroom.Challenge) g.Node {
	a := s.answers[c.Number]
	result := s.view.Seat(s.view.Me).Result(c.Number)
	id := "answer-" + strconv.Itoa(c.Number)
	var verdict g.Node
	switch {
	case result.Solved:
		verdict = h.P(h.Class("solved"), g.Textf("Right: %d of %d points.", result.Points(), classroom.MaxTries))
	case s.onItsWay(a) && s.view.Phase != classroom.Live:
		verdict = hint("Your answer is kept, and will be marked when the teacher’s page is back.")
	case result.Wrong > 0:
		verdict = h.P(h.Class("failed"), g.Textf("Not right. Tries left: %d.", classroom.MaxTries-result.Wrong))
	}
	open := !c.Closed && !result.Solved && result.Wrong < classroom.MaxTries && !s.view.Ended
	return g.Group{g.If(open, s.renderAnswerForm(c, id)), feedback(id, a.err, &a.key, verdict)}
}

func (s *studying) renderAnswerForm(c classroom.Challenge, id string) g.Node {
	a := s.answers[c.Number]
	submit := func(ui.Context) { s.submit(c) }
	key := field(id+"-key", "Its key", id, &a.key, submit, h.Placeholder(fmt.Sprintf("q=%d t=… r=…", c.Field.Order())))
	message := field(id+"-message", "Its message", id, &a.message, submit,
		g.If(c.Kind == classroom.CiphertextOnly, h.Placeholder("Or this, instead")))
	button := widget.Button("Answer", submit, h.Class("primary"), g.If(!s.canAsk(), h.Disabled()))
	return h.Div(h.Class("stack"), ui.Key("answer"), renderMethod(c),
		g.If(c.Kind != classroom.GivenKey, key),
		g.If(c.Kind != classroom.KnownBlock, message),
		h.Div(h.Class("row"), button, hint("Only the teacher’s page sees your answer.")))
}
