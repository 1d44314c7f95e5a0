package class

import (
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// noticeChallenges brings a new challenge, or a new solution, to the front. If the student is on
// another page or in the middle of another challenge, a new challenge is only announced.
func (s *studying) noticeChallenges() {
	front := 0
	for _, c := range s.view.Set() {
		isNew := s.answers[answerKey(c)] == nil
		a := s.answerTo(c)
		switch {
		case isNew && s.canTry(c):
			s.fresh = c.Number
			front = c.Number
		case !isNew && !a.revealed && c.State == classroom.Revealed:
			front = c.Number
		}
		a.revealed = c.State == classroom.Revealed
	}
	if s.fresh > 0 && (s.fresh > len(s.view.Challenges) || !s.canTry(s.view.Challenges[s.fresh-1])) {
		s.fresh = 0
	}
	if front > 0 && s.shown && !s.aside() && !s.working() {
		s.show(front)
	}
}

// working reports whether the student has begun the challenge on show, and can go on with it. Work
// starts on paper, so a challenge that was out for a minute before the newest counts as begun.
func (s *studying) working() bool {
	c, ok := s.current()
	if !ok || s.chosen != c.Number || s.tab != challengeTab || !s.canTry(c) {
		return false
	}
	newest := s.view.Challenges[len(s.view.Challenges)-1]
	return strings.Join(s.answerTo(c).texts, "") != "" || newest.Posted.Sub(c.Posted) > time.Minute
}

func (s *studying) show(challenge int) {
	s.tab = challengeTab
	s.chosen = challenge
	if challenge == s.fresh {
		s.fresh = 0
	}
}

func (s *studying) current() (classroom.Challenge, bool) { return pick(&s.view.Room, s.chosen) }

// pick returns the challenge with a number or, failing that, the newest.
func pick(room *classroom.Room, number int) (c classroom.Challenge, ok bool) {
	for _, c = range room.Set() {
		ok = true
		if c.Number == number {
			break
		}
	}
	return c, ok
}

func (s *studying) announcement() string {
	return "New challenge: " + title(s.fresh, s.view.Challenges[s.fresh-1].Kind)
}

// News implements the shell's herald.
func (p *Page) News() string {
	if s := p.studying; s != nil && s.fresh > 0 && !p.shown {
		return s.announcement()
	}
	return ""
}

// renderFresh announces a challenge on this page.
func (s *studying) renderFresh() g.Node {
	var banner g.Node
	if fresh := s.fresh; fresh > 0 {
		banner = widget.Button(s.announcement(), func(ui.Context) {
			s.closeAside()
			s.show(fresh)
		}, h.Class("primary"))
	}
	return h.Div(h.Class("fresh"), ui.Key("fresh"), h.Role("status"), banner)
}

func (s *studying) renderChallenge() g.Node {
	c, ok := s.current()
	if !ok {
		return section(string(challengeTab), "Challenge", nil, hint("None has been posted yet. It will appear here."))
	}
	a := s.answerTo(c)
	card := c.Card()
	heading := h.Div(h.Role("status"), h.H3(g.Text(title(c.Number, c.Kind))))
	work := g.Group{s.renderCard(c.Question, card, onDevice), s.renderAnswer(c, a, card.Steps)}
	if c.State == classroom.Revealed {
		worked := h.Div(h.Class("stack card"), ui.Key("worked"),
			h.H4(g.Text("Your worked solution")), s.renderSolution(c.Variant, &a.solution))
		work = append(g.Group{worked}, work...)
	}
	return section(string(challengeTab), "Challenge", s.renderChoices(c.Number),
		h.Article(h.Class("stack"), ui.Key(strconv.Itoa(c.Number)),
			h.Div(h.Class("intro"), heading, renderTimer(&s.view, c)), work))
}

// renderChoices lets the student go to another challenge.
func (s *studying) renderChoices(current int) g.Node {
	set := s.view.Set()
	buttons := g.Map(set, func(c classroom.Challenge) g.Node {
		return h.Button(h.Type("button"), ui.Key(strconv.Itoa(c.Number)), ui.OnClick(func(ui.Context) { s.show(c.Number) }),
			g.If(c.Number == current, h.Aria("current", "true")),
			widget.Unseen("Challenge "), g.Textf("%d", c.Number), g.If(s.result(c).Solved, g.Text(" ✓")))
	})
	return g.If(len(set) > 1, h.Div(h.Class("choices"), h.Role("group"), h.Aria("label", "Challenges"), buttons))
}
