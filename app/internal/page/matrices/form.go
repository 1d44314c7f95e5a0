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

func (p *Page) set(value *string, text string) func(ui.Context) {
	return func(ctx ui.Context) {
		*value = text
		p.refresh(ctx)
	}
}

// control binds a text box to one input of the recipe.
func (p *Page) control(input string, value *string) g.Node {
	return g.Group{
		h.ID(input), widget.Verbatim(), ui.Value(*value), h.Aria("describedby", input+"-feedback"), g.If(p.faultIn(input) != nil, h.Aria("invalid", "true")),
		ui.On("input", func(ctx ui.Context, e ui.Event) {
			if len(e.Files) > 0 {
				p.err = &construct.InputError{Input: input, Err: fmt.Errorf("this box holds %d characters; the orthocipher command takes more", maxPasted)}
				return
			}
			p.set(value, e.Value)(ctx)
		}),
	}
}

func (p *Page) feedback(input string) g.Node {
	err := p.faultIn(input)
	return widget.Feedback(input+"-feedback", g.Iff(err != nil, func() g.Node { return widget.Problem(err, p.fixes(input, err)...) }))
}

func (p *Page) input(input, label string, value *string, more ...g.Node) g.Node {
	return h.Div(h.Class("entry"), ui.Key(input),
		h.Label(h.For(input), g.Text(label)), h.Input(h.Type("text"), p.control(input, value), g.Group(more)), p.feedback(input))
}

func (p *Page) fixes(input string, err error) (fixes []widget.Fix) {
	switch {
	case input == "Poly":
		fixes = append(fixes, widget.Fix{Label: "Use the Conway polynomial", Apply: p.set(&p.form.Poly, "")})
	case input == "T":
		fixes = append(fixes, widget.Fix{Label: "Use 1", Apply: p.set(&p.form.T, "1")})
	case input == "Hadamard" && (errors.Is(err, matrix.ErrImpossibleOrder) || errors.Is(err, matrix.ErrUnknownOrder)):
		n, _ := strconv.Atoi(p.form.Hadamard)
		for near := min(max(n, 4), matrix.MaxHadamard) &^ 3; len(fixes) == 0; near -= 4 {
			if _, err := matrix.NewHadamard(near); err == nil {
				fixes = append(fixes, widget.Fix{Label: fmt.Sprint("Use order ", near), Apply: p.set(&p.form.Hadamard, strconv.Itoa(near))})
			}
		}
	}
	return fixes
}

func (p *Page) renderForm() g.Node {
	f := &p.form
	kind := func(label string, double bool) g.Node {
		return widget.Radio("kind", label, f.Double == double, func(ctx ui.Context) {
			f.Double = double
			p.refresh(ctx)
		})
	}
	factor := func(label string) g.Node {
		return widget.Radio("factor", label, p.factor == label, p.set(&p.factor, label))
	}
	return h.Div(h.Class("recipe"),
		p.input("Field", "Field order q", &f.Field),
		p.input("Poly", "Polynomial P", &f.Poly, h.Placeholder("Conway")),
		p.input("T", "Exponent t", &f.T),
		widget.Segments("Construction", g.Group{kind("From a weight", false), kind("From r and s", true)}),
		g.If(!f.Double, g.Group{
			p.input("Weight", "Weight k", &f.Weight),
			h.Div(h.Class("examples"), ui.Key("classes"),
				widget.Button("Self-orthogonal", p.set(&f.Weight, "0")), widget.Button("Orthogonal", p.set(&f.Weight, "1")),
				widget.Button("Anti-orthogonal", p.set(&f.Weight, "-1"))),
		}),
		g.If(f.Double, g.Group{p.input("R", "r", &f.R), p.input("S", "s", &f.S), p.input("U", "Exponent of B", &f.U)}),
		h.H2(g.Text("Hadamard factor")),
		widget.Segments("Hadamard factor", g.Map([]string{noFactor, builtFactor, ownFactor}, factor)),
		g.If(p.factor == builtFactor, p.input("Hadamard", "Its order", &f.Hadamard)),
		g.If(p.factor == ownFactor, h.Div(ui.Key("own"),
			h.Textarea(p.control("OwnHadamard", &f.OwnHadamard), ui.MaxText(maxPasted), h.Rows("5"), h.Class("armor"), h.Aria("label", "Your Hadamard matrix"),
				h.Placeholder("A row to a line, as 1 and -1,\n+ and -, or 1 and 0")),
			p.feedback("OwnHadamard"))),
		h.P(h.Class("hint"), g.Textf("This page builds up to order %d.", job.MaxOrder)))
}
