package class

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

var kinds = []classroom.Kind{classroom.GivenKey, classroom.KnownBlock, classroom.CiphertextOnly}

const postFeedback = "post-feedback"

func (t *teaching) postOwn(ui.Context) {
	t.own.Key, t.postErr = cipher.ParseKey(t.ownKey)
	if t.postErr == nil {
		t.postErr = t.teacher.Post(t.own)
	}
	if t.postErr == nil {
		t.writing = false
		t.own.Message = ""
		t.ownKey = ""
	}
}

func (t *teaching) toggleWriting(ui.Context) {
	t.writing = !t.writing
	t.postErr = nil
	if t.ownKey == "" {
		t.ownKey = modes.RandomKeyIn(127).String()
	}
}

func (t *teaching) renderPosting() g.Node {
	presets := g.Map(kinds, func(k classroom.Kind) g.Node {
		return widget.Button(k.String(), func(ui.Context) { t.postErr = t.teacher.Post(classroom.Preset(k)) })
	})
	own := widget.Button("Write your own", t.toggleWriting, h.Aria("expanded", strconv.FormatBool(t.writing)))
	return h.Div(h.Class("stack"), ui.Key("posting"),
		h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Post a challenge"), presets, own),
		g.Iff(t.writing, t.renderOwn),
		feedback(postFeedback, t.postErr, &t.ownKey))
}

func (t *teaching) renderOwn() g.Node {
	choose := func(_ ui.Context, e ui.Event) {
		n, _ := strconv.Atoi(e.Value) // one of the options
		t.own.Kind = kinds[n]
	}
	options := g.Map(kinds, func(k classroom.Kind) g.Node {
		return h.Option(h.Value(strconv.Itoa(int(k))), g.Text(k.String()))
	})
	kind := h.Select(h.ID("kind"), ui.Value(strconv.Itoa(int(t.own.Kind))), ui.On("change", choose), options)
	return h.Div(h.Class("stack card"),
		hint("The answer shows while you type, so blank the projector first."),
		h.Div(h.Class("entry"), h.Label(h.For("kind"), g.Text("Kind")), kind),
		field("key", "Key", postFeedback, &t.ownKey, t.postOwn),
		field("alphabet", "Alphabet", postFeedback, &t.own.Alphabet, t.postOwn, h.Placeholder("Code points")),
		field("message", "Message", postFeedback, &t.own.Message, t.postOwn),
		h.Div(widget.Button("Post", t.postOwn, h.Class("primary"))))
}

func (t *teaching) renderClose(c classroom.Challenge) g.Node {
	students := t.view.Students()
	solved := 0
	for _, s := range students {
		if s.Result(c.Number).Solved {
			solved++
		}
	}
	closeIt := widget.Button("Close and show the answer", func(ui.Context) { t.teacher.Close(c.Number) })
	return h.Div(h.Class("row"),
		h.P(g.Textf("Solved by %d of %d", solved, len(students))),
		g.If(!c.Closed && t.view.Phase != classroom.Stopped, closeIt))
}
