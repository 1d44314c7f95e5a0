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

	tab        tab
	chosen     int                // the challenge on show, or 0 for the newest
	fresh      int                // a challenge that is announced and has not been seen, or 0
	answers    map[string]*answer // by question
	lastAnswer *answer            // the last thing that was sent, or nil if that was a parcel

	read    map[int]string // the messages, by entry; "" for one that no key opens
	readKey string         // the Key box, when they were read
}

func (p *Page) study(s *classroom.Student) {
	p.end = s
	p.view = s.View()
	p.studying = &studying{
		Page: p, student: s, key: p.view.Keys[0].String(), tab: challengeTab,
		answers: map[string]*answer{}, read: map[int]string{},
	}
	p.studying.update()
}

func (s *studying) concerns(e classroom.Entry) bool {
	return (e.To == 0 || e.To == s.view.Me || e.From == s.view.Me) && !s.view.Seat(e.From).Removed
}

// update decrypts what is new, and tries a new key on what no key has opened.
func (s *studying) update() {
	s.noticeChallenges()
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
	s.sendErr = err
	if err == nil {
		s.message = ""
		s.lastAnswer = nil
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
		s.renderState(live), s.renderTabs(),
		h.Div(h.Class("desk tabbed"), ui.Key("work"), h.Data("tab", string(s.tab)),
			h.Div(h.Class("column"), s.renderChallenge(), s.renderScores(nil, nil)),
			h.Div(h.Class("column"), s.renderParcels(), s.renderWire())))
}

// A tab is one of the sections, by its class. A phone shows one, and a wide screen shows them all.
type tab string

const challengeTab tab = "challenge"

func (s *studying) renderTabs() g.Node {
	button := func(label string, to tab) g.Node {
		return widget.Button(label, func(ui.Context) { s.tab = to },
			h.Role("tab"), h.Aria("selected", strconv.FormatBool(s.tab == to)))
	}
	list := h.Div(h.Role("tablist"), h.Aria("label", "The class"),
		button("Challenge", challengeTab), button("Parcels", "parcels"),
		button("Wire", "wire"), button("Scores", "scoreboard"))
	var timer g.Node // the tabs stay in sight while the card's own timer scrolls away
	if c, ok := s.current(); ok {
		timer = renderTimer(&s.view, c)
	}
	return h.Div(h.Class("tabs"), ui.Key("tabs"), list, timer)
}

// revealed reports whether the challenge on show has its worked solution.
func (s *studying) revealed() bool {
	c, _ := s.current()
	return c.State == classroom.Revealed
}

func (s *studying) renderParcels() g.Node {
	return section("parcels", "Parcels", nil,
		g.If(!s.view.Ended, g.Group{renderWarning(), s.renderComposer()}), s.renderMessages())
}

func (s *studying) renderComposer() g.Node {
	rule := "The key travels with the ciphertext, as in the paper."
	if s.view.HideKeys {
		rule = "The key stays off the wire. Agree on one beforehand, and both type it here."
	}
	if s.view.NoParcels {
		rule = "The teacher has paused parcels."
	}
	heldUp := s.view.Unsent > 1 || s.view.Unsent > 0 && (s.view.Paused || s.view.Phase != classroom.Live)
	send := widget.Button("Send", s.send, h.Class("primary"), g.If(!s.canAsk() || s.view.NoParcels, h.Disabled()))
	return h.Div(h.Class("stack"), ui.Key("composer"),
		s.renderRecipient(),
		s.renderKeyBox(),
		field("message", "Message", sendFeedback, &s.message, s.send, g.Attr("dir", "auto")),
		h.Div(h.Class("row"), send, hint(rule)),
		feedback(sendFeedback, s.sendErr, &s.key,
			g.If(heldUp, hint(fmt.Sprint(s.view.Unsent, " waiting to go"))),
			g.If(s.lastAnswer == nil && s.view.Refusal != "", widget.Note(s.view.Refusal))))
}

const sendFeedback = "send-feedback"

func (s *studying) renderRecipient() g.Node {
	options := g.Group{h.Option(h.Value("0"), g.Text("Everyone"))}
	for _, seat := range s.view.Students() {
		if seat.Number != s.view.Me {
			n := strconv.Itoa(seat.Number)
			options = append(options, h.Option(ui.Key(n), h.Value(n), widget.Untranslated(), g.Text(seat.Name+" #"+n)))
		}
	}
	choose := func(_ ui.Context, e ui.Event) { s.to, _ = strconv.Atoi(e.Value) }
	return h.Div(h.Class("entry"), h.Label(h.For("to"), g.Text("To")),
		h.Select(h.ID("to"), ui.Value(strconv.Itoa(s.to)), ui.On("change", choose), options))
}

func (s *studying) setKey(key string) {
	s.key = key
	s.sendErr = nil
	s.update()
}

func (s *studying) renderKeyBox() g.Node {
	box := h.Input(h.ID("key"), h.Type("text"), widget.Verbatim(), h.Aria("describedby", sendFeedback),
		ui.Value(s.key), ui.On("input", func(_ ui.Context, e ui.Event) { s.setKey(e.Value) }))
	newKey := widget.Button("New key", func(ui.Context) { s.setKey(modes.RandomKeyIn(127).String()) })
	return h.Div(h.Class("entry"), h.Label(h.For("key"), g.Text("Key")), h.Div(h.Class("row"), box, newKey))
}

func (s *studying) renderMessages() g.Node {
	return h.Div(h.Class("log"), h.Role("log"), h.Aria("label", "Messages"), h.TabIndex("0"), ui.Key("messages"),
		h.Div(g.Map(s.view.Wire, s.renderMessage)))
}

func (s *studying) renderMessage(e classroom.Entry) g.Node {
	if !s.concerns(e) {
		return nil
	}
	class := "item"
	if e.From == s.view.Me {
		class += " mine"
	}
	text := h.P(h.Class("text"), g.Attr("dir", "auto"), widget.Untranslated(), g.Text(s.read[e.Number]))
	if s.read[e.Number] == "" {
		text = hint("Your key does not open this. Type the agreed key above.")
	}
	route := h.P(h.Class("meta"), h.Span(renderRoute(&s.view.Room, e)))
	return h.Div(h.Class(class), ui.Key(strconv.Itoa(e.Number)), text, route)
}
