package matrices

import (
	"errors"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/matrix"
	"github.com/orthocipher/orthocipher/internal/task/construct"
)

// maxPasted is the most characters in the box for a Hadamard matrix.
const maxPasted = 400_000

// set returns an action that puts text in one input of the form.
func (p *Page) set(value *string, text string) func(ui.Context) {
	return func(ctx ui.Context) {
		*value = text
		p.refresh(ctx)
	}
}

// control binds a text box to one input of the recipe.
func (p *Page) control(input string, value *string) g.Node {
	typed := func(ctx ui.Context, e ui.Event) {
		if len(e.Files) > 0 {
			err := fmt.Errorf("this box holds %d characters; the orthocipher command takes more", maxPasted)
			p.err = &construct.InputError{Input: input, Err: err}
			return
		}
		p.set(value, e.Value)(ctx)
	}
	return g.Group{
		h.ID(input), widget.Verbatim(), ui.Value(*value), ui.On("input", typed),
		h.Aria("describedby", input+"-feedback"),
		g.If(p.faultIn(input) != nil, h.Aria("invalid", "true")),
	}
}

func (p *Page) feedback(input string) g.Node {
	var problem g.Node
	if err := p.faultIn(input); err != nil {
		problem = widget.Problem(err, p.fixes(input, err)...)
	}
	var notes []string
	if input == "OwnHadamard" && p.err == nil && p.plan != nil {
		notes = p.plan.Notes
	}
	note := func(text string) g.Node { return widget.Note(text) }
	return widget.Feedback(input+"-feedback", problem, g.Map(notes, note))
}

func (p *Page) input(input string, label g.Node, value *string, more ...g.Node) g.Node {
	return h.Div(h.Class("entry"), ui.Key(input),
		h.Label(h.For(input), label),
		h.Input(h.Type("text"), p.control(input, value), g.Group(more)),
		p.feedback(input))
}

func (p *Page) fixes(input string, err error) []widget.Fix {
	badOrder := errors.Is(err, matrix.ErrImpossibleOrder) || errors.Is(err, matrix.ErrUnknownOrder)
	switch {
	case input == "Poly":
		return []widget.Fix{{Label: "Use the Conway polynomial", Apply: p.set(&p.form.Poly, "")}}
	case input == "T":
		return []widget.Fix{{Label: "Use ", Value: "1", Apply: p.set(&p.form.T, "1")}}
	case input == "Hadamard" && badOrder:
		asked, _ := strconv.Atoi(p.form.Hadamard)
		near := strconv.Itoa(buildableOrder(asked))
		return []widget.Fix{{Label: "Use order ", Value: near, Apply: p.set(&p.form.Hadamard, near)}}
	}
	return nil
}

// buildableOrder returns the greatest order up to n for which a Hadamard matrix can be
// built here, and at least 4.
func buildableOrder(n int) int {
	for order := min(max(n, 4), matrix.MaxHadamard) / 4 * 4; ; order -= 4 {
		if _, err := matrix.NewHadamard(order); err == nil {
			return order
		}
	}
}

func (p *Page) renderForm() g.Node {
	f := &p.form
	kind := func(label string, double bool) g.Node {
		return widget.Radio("kind", label, f.Double == double, func(ctx ui.Context) {
			f.Double = double
			p.refresh(ctx)
		})
	}
	return h.Div(h.Class("recipe"),
		p.input("Field", widget.Phrase("Field order %s", "q"), &f.Field),
		p.input("Poly", widget.Phrase("Polynomial %s", "P"), &f.Poly, h.Placeholder("Conway")),
		p.input("T", widget.Phrase("Exponent %s", "t"), &f.T),
		widget.Segments("Construction", g.Group{kind("From a weight", false), kind("From r and s", true)}),
		g.Iff(!f.Double, p.renderWeight),
		g.Iff(f.Double, p.renderDouble),
		p.renderFactor(),
		h.P(h.Class("hint"), widget.Phrase("This page builds up to order %d.", job.MaxOrder)))
}

func (p *Page) renderWeight() g.Node {
	weight := &p.form.Weight
	classes := h.Div(h.Class("examples"), ui.Key("classes"),
		widget.Button("Self-orthogonal", p.set(weight, "0")),
		widget.Button("Orthogonal", p.set(weight, "1")),
		widget.Button("Anti-orthogonal", p.set(weight, "-1")))
	return g.Group{p.input("Weight", widget.Phrase("Weight %s", "k"), weight), classes}
}

// renderDouble has the inputs of the construction of order 2q.
func (p *Page) renderDouble() g.Node {
	return g.Group{
		p.input("R", widget.Literal("r"), &p.form.R),
		p.input("S", widget.Literal("s"), &p.form.S),
		p.input("U", widget.Phrase("Exponent of %s", "B"), &p.form.U),
	}
}

func (p *Page) renderFactor() g.Node {
	choice := func(label string) g.Node {
		return widget.Radio("factor", label, p.factor == label, p.set(&p.factor, label))
	}
	own := h.Textarea(p.control("OwnHadamard", &p.form.OwnHadamard), ui.MaxText(maxPasted),
		h.Rows("5"), h.Class("armor"), h.Aria("label", "Your Hadamard matrix"),
		h.Placeholder("A row to a line, as 1 and -1,\n+ and -, or 1 and 0"))
	return g.Group{
		h.H2(g.Text("Hadamard factor")),
		widget.Segments("Hadamard factor", g.Map([]string{noFactor, builtFactor, ownFactor}, choice)),
		g.If(p.factor == builtFactor, p.input("Hadamard", g.Text("Its order"), &p.form.Hadamard)),
		g.If(p.factor == ownFactor, h.Div(ui.Key("own"), own, p.feedback("OwnHadamard"))),
	}
}
