package class

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
)

// sitting is a student's side of a piece of homework. The page has no answers, so it marks nothing.
type sitting struct {
	*Page
	paper   homework.Paper
	answers [][]string // by question and step
	unsaved bool

	checked bool   // whether to point out answers that cannot be read
	handIn  string // "" until it is made, and again once an answer changes
}

func (s *sitting) key() string { return fmt.Sprint(paperPrefix, s.paper.ID, ".", s.paper.Seat) }

func answerField(question int) string { return "a" + strconv.Itoa(question+1) }

// sit opens a paper, with the answers that the device has kept.
func (p *Page) sit(paper homework.Paper) {
	if p.sitting != nil && p.sitting.paper.ID == paper.ID && p.sitting.paper.Seat == paper.Seat {
		return
	}
	s := &sitting{Page: p, paper: paper}
	kept, _ := url.ParseQuery(p.platform.Device().Get(s.key())) // what is damaged is left out
	for i, q := range paper.Questions {
		texts := make([]string, len(q.Card().Steps))
		copy(texts, kept[answerField(i)])
		s.answers = append(s.answers, texts)
	}
	p.closeAside()
	p.sitting = s
}

func (s *sitting) keep() {
	v := s.paper.Values()
	for i, texts := range s.answers {
		v[answerField(i)] = texts
	}
	device := s.platform.Device()
	s.unsaved = !device.Store(s.key(), v.Encode()) || !device.Lasts()
	s.handIn = ""
}

// gaps returns the numbers of the questions with a box that is empty, and with one that cannot be read.
func (s *sitting) gaps() (unfinished, unreadable []string) {
	for i, q := range s.paper.Questions {
		empty, bad := 0, false
		for j, step := range q.Card().Steps {
			bad = bad || step.Check(s.answers[i][j]) != nil
			if strings.TrimSpace(s.answers[i][j]) == "" {
				empty++
			}
		}
		if empty > 1 || empty == 1 && q.Kind != challenge.CiphertextOnly {
			unfinished = append(unfinished, strconv.Itoa(i+1))
		}
		if bad {
			unreadable = append(unreadable, strconv.Itoa(i+1))
		}
	}
	return unfinished, unreadable
}

func (s *sitting) makeHandIn(ui.Context) {
	s.checked = true
	if _, unreadable := s.gaps(); len(unreadable) == 0 {
		s.handIn = s.paper.HandIn(s.answers, time.Now())
	}
}

func (s *sitting) render() g.Node {
	kept := hint("Your answers stay on this device as you type. This page does not mark them: " +
		"your teacher does, from the hand-in that you make at the end.")
	if s.unsaved {
		kept = widget.Note("this device cannot keep your answers, so finish before you close the page")
	}
	var questions g.Group
	for i, q := range s.paper.Questions {
		questions = append(questions, s.renderQuestion(i, q))
	}
	return h.Div(h.Class("welcome paper"), ui.Key("sitting"),
		h.Div(h.P(g.Text("For "), h.Strong(widget.Untranslated(), g.Text(s.paper.Name))), kept),
		questions, s.renderHandingIn())
}

func (s *sitting) renderQuestion(i int, q challenge.Question) g.Node {
	card := q.Card()
	id := fmt.Sprint("question-", i+1)
	form := boxes{id: id, steps: card.Steps, texts: s.answers[i], changed: s.keep}
	form.enter = func(ui.Context) { s.checked = true }
	form.remark = func(step int) (g.Node, bool) {
		if err := card.Steps[step].Check(s.answers[i][step]); s.checked && err != nil {
			return renderFault(err), true
		}
		return nil, false
	}
	return section(id, title(i+1, q.Kind), nil, s.renderCard(q, card, onDevice), form.render())
}

func (s *sitting) renderHandingIn() g.Node {
	unfinished, unreadable := s.gaps()
	var trouble g.Node
	switch {
	case s.checked && len(unreadable) > 0:
		trouble = widget.Problem(fmt.Errorf("mend the box marked in red in question %s", strings.Join(unreadable, ", ")))
	case s.handIn != "" && len(unfinished) > 0:
		trouble = widget.Note("you have left a box empty in question " + strings.Join(unfinished, ", "))
	}
	made := h.Div(widget.Button("Make my hand-in", s.makeHandIn, h.Class("primary")))
	if s.handIn != "" {
		name := fileName(s.paper.Title+" "+s.paper.Name, "hand-in.txt")
		save := func(ctx ui.Context) { ctx.Save(ctx.NewBlob([]byte(s.handIn)), name) }
		made = h.Div(h.Class("stack"), ui.Key("made"),
			h.P(g.Text("Nothing has been sent yet. Give your teacher all of this text, or the file.")),
			h.Div(h.Class("row"), widget.Button("Save as a file", save, h.Class("primary"), ui.Once()),
				s.copier.Button("the hand-in", s.handIn)),
			h.Textarea(h.ID("hand-in"), h.Class("hand-in"), h.Rows("5"), h.ReadOnly(), widget.Verbatim(),
				h.Aria("label", "Your hand-in"), ui.Value(s.handIn), ui.Focus()))
	}
	return section("handing-in", "Hand in", nil, made, widget.Feedback("hand-in-feedback", trouble))
}
