package class

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// studying is a student's side of the page.
type studying struct {
	*Page
	student *classroom.Student

	to           int
	key, message string
	sendErr      error
	answers      map[int]*answer // by challenge

	read    map[int]string // the messages, by entry; "" for one that no key opens
	readKey string         // the Key box, when they were read
}

type answer struct {
	key, message string
	sent         string // both, when they were last submitted
	err          error
}

func (p *Page) study(s *classroom.Student) {
	p.end, p.view = s, s.View()
	p.studying = &studying{Page: p, student: s, key: p.view.Keys[0].String(), answers: map[int]*answer{}, read: map[int]string{}}
	p.studying.update()
}

func (s *studying) concerns(e classroom.Entry) bool {
	return (e.To == 0 || e.To == s.view.Me || e.From == s.view.Me) && !s.view.Seat(e.From).Removed
}

// update decrypts what is new, and tries a new key on what no key has opened.
func (s *studying) update() {
	for _, c := range s.view.Challenges {
		if s.answers[c.Number] == nil {
			s.answers[c.Number] = &answer{}
		}
	}
	if s.readKey != s.key {
		s.readKey = s.key
		maps.DeleteFunc(s.read, func(_ int, message string) bool { return message == "" })
	}
	var keys []*cipher.Key
	for _, e := range s.view.Wire {
		if _, tried := s.read[e.Number]; tried || !s.concerns(e) {
			continue
		}
		if keys == nil {
			keys = s.view.Keys
			if typed, err := cipher.ParseKey(s.key); err == nil {
				keys = slices.Concat([]*cipher.Key{typed}, keys)
			}
		}
		s.read[e.Number], _ = e.Read(keys...)
	}
}

func (s *studying) canAsk() bool {
	return !s.view.Paused && !s.view.Ended && s.view.Phase != classroom.Stopped
}

func (s *studying) send(ui.Context) {
	if !s.canAsk() {
		return
	}
	key, err := cipher.ParseKey(s.key)
	if err == nil {
		err = s.student.Send(s.to, key, s.message)
	}
	if s.sendErr = err; err == nil {
		s.message = ""
	}
}

func (s *studying) render() g.Node {
	live := "You are in the class as " + s.view.Name
	if s.view.Paused {
		live = "The teacher has paused the class"
	}
	if s.view.Phase == classroom.Stopped {
		return s.renderState(live)
	}
	return h.Div(h.Class("room"), ui.Key("studying"),
		s.renderState(live), g.If(!s.view.Ended, renderWarning()),
		h.Div(h.Class("desk"), ui.Key("work"),
			section("parcels", "Parcels", nil, g.If(!s.view.Ended, s.renderComposer()), s.renderMessages()),
			section("challenges", "Challenges", nil, s.renderChallenges(s.renderAnswer)),
			s.renderWire(), s.renderScores(nil, nil)))
}

func (s *studying) renderComposer() g.Node {
	const problems = "send-feedback"
	rule := "The key travels with the ciphertext, as in the paper."
	if s.view.HideKeys {
		rule = "The key stays off the wire. Agree on one beforehand, and both type it here."
	}
	setKey := func(key string) {
		s.key, s.sendErr = key, nil
		s.update()
	}
	return h.Div(h.Class("stack"), ui.Key("composer"),
		h.Div(h.Class("entry"), h.Label(h.For("to"), g.Text("To")),
			h.Select(h.ID("to"), ui.Value(strconv.Itoa(s.to)), ui.On("change", func(_ ui.Context, e ui.Event) { s.to, _ = strconv.Atoi(e.Value) }),
				h.Option(h.Value("0"), g.Text("Everyone")),
				g.Map(s.view.Students(), func(seat classroom.Seat) g.Node {
					n := strconv.Itoa(seat.Number)
					return g.If(seat.Number != s.view.Me, h.Option(ui.Key(n), h.Value(n), g.Text(seat.Name+" #"+n)))
				}))),
		h.Div(h.Class("entry"), h.Label(h.For("key"), g.Text("Key")),
			h.Div(h.Class("row"),
				h.Input(h.ID("key"), h.Type("text"), widget.Verbatim(), h.Aria("describedby", problems), ui.Value(s.key),
					ui.On("input", func(_ ui.Context, e ui.Event) { setKey(e.Value) })),
				widget.Button("New key", func(ui.Context) { setKey(modes.RandomKeyIn(127).String()) }))),
		field("message", "Message", problems, &s.message, s.send, g.Attr("dir", "auto")),
		h.Div(h.Class("row"), widget.Button("Send", s.send, h.Class("primary"), g.If(!s.canAsk(), h.Disabled())), hint(rule)),
		feedback(problems, s.sendErr, &s.key,
			g.If(s.view.Unsent > 1 || s.view.Unsent > 0 && (s.view.Paused || s.view.Phase != classroom.Live), hint(fmt.Sprint(s.view.Unsent, " waiting to go"))),
			g.If(s.view.Refusal != "", widget.Note(s.view.Refusal))))
}

func (s *studying) renderMessages() g.Node {
	return h.Div(h.Class("log"), h.Role("log"), h.Aria("label", "Messages"), h.TabIndex("0"), ui.Key("messages"),
		h.Div(g.Map(s.view.Wire, func(e classroom.Entry) g.Node {
			if !s.concerns(e) {
				return nil
			}
			class, text := "item", h.P(h.Class("text"), g.Attr("dir", "auto"), g.Text(s.read[e.Number]))
			if e.From == s.view.Me {
				class += " mine"
			}
			if s.read[e.Number] == "" {
				text = hint("Your key does not open this. Type the agreed key above.")
			}
			return h.Div(h.Class(class), ui.Key(strconv.Itoa(e.Number)), text, h.P(h.Class("meta"), h.Span(s.renderRoute(e))))
		})))
}

func (s *studying) renderAnswer(c classroom.Challenge) g.Node {
	a, result, id := s.answers[c.Number], s.view.Seat(s.view.Me).Result(c.Number), "answer-"+strconv.Itoa(c.Number)
	submit := func(ui.Context) {
		switch {
		case !s.canAsk() || s.view.Unsent > 0 && a.err == nil && a.key+a.message == a.sent: // a double click is one try
		case c.Kind == classroom.GivenKey || a.key == "" && a.message != "":
			a.err = s.student.AnswerMessage(c, a.message)
		default:
			var key *cipher.Key
			if key, a.err = cipher.ParseKey(a.key); a.err == nil {
				a.err = s.student.AnswerKey(c, key)
			}
		}
		a.sent = a.key + a.message
	}
	var verdict g.Node
	switch left := classroom.MaxTries - result.Wrong; {
	case result.Solved:
		verdict = h.P(h.Class("solved"), g.Textf("Right: %d of %d points.", result.Points(), classroom.MaxTries))
	case result.Wrong > 0:
		verdict = h.P(h.Class("failed"), g.Textf("Not right. Tries left: %d.", left))
	}
	open := !c.Closed && !result.Solved && result.Wrong < classroom.MaxTries && !s.view.Ended
	return g.Group{
		g.If(open, h.Div(h.Class("stack"), ui.Key("answer"), renderMethod(c),
			g.If(c.Kind != classroom.GivenKey, field(id+"-key", "Its key", id, &a.key, submit, h.Placeholder(fmt.Sprintf("q=%d t=… r=…", c.Field.Order())))),
			g.If(c.Kind != classroom.KnownBlock, field(id+"-message", "Its message", id, &a.message, submit, g.If(c.Kind == classroom.CiphertextOnly, h.Placeholder("Or this, instead")))),
			h.Div(h.Class("row"), widget.Button("Answer", submit, h.Class("primary"), g.If(!s.canAsk(), h.Disabled())), hint("Only the teacher’s page sees your answer.")))),
		feedback(id, a.err, &a.key, verdict),
	}
}
