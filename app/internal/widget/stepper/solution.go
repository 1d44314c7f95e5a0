package stepper

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Solution is a reader's place in a worked solution. It shows one step at a time, or all of them.
type Solution struct {
	step  int
	whole bool
}

// Render shows the present one of some steps. The buttons come first, so that they stay under the
// finger as the steps change in height. The arithmetic follows "all", as in "modulo 7".
func (s *Solution) Render(steps int, arithmetic string, render func(step int) g.Node) g.Node {
	if steps == 0 {
		return nil
	}
	at := min(s.step, steps-1)
	button := func(label string, to Solution) g.Node {
		// A disabled button would drop the focus, and the keyboard's place with it.
		idle := g.If(to == *s, h.Aria("disabled", "true"))
		return widget.Button(label, func(ui.Context) { *s = to }, idle)
	}
	place := widget.Phrase("Step %d of %d, all %s", at+1, steps, arithmetic)
	shown := g.Group{h.Div(h.Class("stack"), render(at))}
	if s.whole {
		place = widget.Phrase("%d steps, all %s", steps, arithmetic)
		shown = nil
		for step := range steps {
			shown = append(shown, h.Div(h.Class("stack"), render(step)))
		}
	}
	controls := h.Div(h.Class("strides"), h.Role("group"), h.Aria("label", "Steps"),
		button("Step back", Solution{step: max(at-1, 0)}),
		button("Next step", Solution{step: min(at+1, steps-1)}),
		button("All steps", Solution{step: at, whole: true}))
	return h.Div(h.Class("stack solution"), ui.Key("solution"), controls,
		h.Div(h.Class("stack"), h.Role("status"), h.P(h.Class("hint"), place), shown))
}
