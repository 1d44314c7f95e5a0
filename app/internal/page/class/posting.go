package class

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// A group is some presets under a heading.
type group struct {
	name  string
	kinds []challenge.Kind
}

var groups = []group{
	{"By hand", challenge.ByHand},
	{"Hill, by hand", challenge.HillByHand},
	{"With the tools", challenge.WithTools},
}

// A lastPost is what makes a double click post one challenge.
type lastPost struct {
	draft string
	at    time.Time
}

func (t *teaching) post(d challenge.Draft) error {
	if t.last.draft == d.Encode() && time.Since(t.last.at) < time.Second {
		return nil
	}
	if err := t.teacher.Post(d); err != nil {
		return err
	}
	t.last = lastPost{d.Encode(), time.Now()}
	t.refresh()
	t.setScene(scene{topic: challengeTopic})
	return nil
}

// postNow posts a draft with the timer that is in the box.
func (t *teaching) postNow(d challenge.Draft) (err error) {
	d.Minutes, err = challenge.ParseMinutes(t.minutes)
	if err != nil {
		return err
	}
	return t.post(d)
}

func (t *teaching) renderPosting() g.Node {
	const problems = "post-feedback"
	rows := g.Map(groups, func(gr group) g.Node {
		presets := g.Map(gr.kinds, func(k challenge.Kind) g.Node {
			post := func(ui.Context) { t.postErr = t.postNow(challenge.Draft{Kind: k}) }
			return widget.Button(k.String(), post, ui.Once())
		})
		return h.Div(h.Class("entry"), h.Role("group"), h.Aria("label", gr.name),
			hint(gr.name), h.Div(h.Class("examples"), presets))
	})
	minutes := minutesBox("minutes", "Minutes", t.minutes, func(text string) {
		t.minutes = text
		_, t.postErr = challenge.ParseMinutes(text)
	})
	return section("posting", "Post a challenge", minutes, rows,
		h.Div(h.Class("entry"), hint("One for all"), h.Div(t.own.button())),
		t.own.render("Post", t.postNow),
		feedback(problems, t.postErr, nil))
}

func minutesBox(id, name, value string, set func(string)) g.Node {
	box := h.Input(h.ID(id), h.Type("text"), g.Attr("inputmode", "numeric"), h.MaxLength("10"), widget.Verbatim(),
		h.Aria("label", name), h.Placeholder("none"), ui.Value(value),
		ui.On("input", func(_ ui.Context, e ui.Event) { set(e.Value) }))
	return h.Label(h.Class("minutes hint"), g.Text("Timer"), box, g.Text("min"))
}
