package class

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// boxes are where a student types the steps of one challenge.
type boxes struct {
	id     string
	steps  []challenge.Step
	texts  []string
	locked bool

	// remark returns what to say beside a step, or nil, and whether that is a fault.
	remark  func(step int) (note g.Node, fault bool)
	changed func()
	enter   func(ui.Context)
}

func (b boxes) render() g.Node {
	var rows g.Group
	for i := range b.steps {
		rows = append(rows, b.renderStep(i))
	}
	return h.Div(h.Class("boxes"), ui.Key(b.id), rows)
}

func (b boxes) renderStep(i int) g.Node {
	step := b.steps[i]
	id := fmt.Sprint(b.id, "-", i)
	note, fault := b.remark(i)
	class := "step"
	if step.Short {
		class += " short"
	}
	typed := func(_ ui.Context, e ui.Event) {
		b.texts[i] = e.Value
		b.changed()
	}
	input := h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.MaxLength(strconv.Itoa(challenge.MaxAnswer)),
		h.Aria("label", step.Name), h.Aria("describedby", id+"-remark"), h.Aria("invalid", strconv.FormatBool(fault)),
		g.If(step.Short, g.Attr("inputmode", "numeric")),
		g.If(step.Example != "" && !b.locked, h.Placeholder(step.Example)),
		g.If(b.locked, h.ReadOnly()), ui.Value(b.texts[i]), ui.On("input", typed),
		ui.OnKeys(func(ctx ui.Context, _ ui.Event) { b.enter(ctx) }, "Enter"))
	if note == nil {
		note = h.Span(h.Class("hint"), g.Text(plural(step.Marks, "point")))
	}
	return h.Div(h.Class(class), ui.Key(id),
		h.Label(h.For(id), renderStepName(step)), input, h.P(h.ID(id+"-remark"), note))
}

func renderFault(err error) g.Node {
	return h.Span(h.Class("failed"), g.Text(widget.Sentence(err.Error())))
}

// renderVerdict gives nil for a blank.
func renderVerdict(v challenge.Verdict) g.Node {
	switch v {
	case challenge.Right:
		return h.Span(h.Class("solved"), g.Text("✓ right"))
	case challenge.Wrong:
		return h.Span(h.Class("failed"), g.Text("✗ wrong"))
	case challenge.Unmarked:
		return h.Span(h.Class("hint"), g.Text("not marked: too easy to guess after a wrong step"))
	}
	return nil
}
