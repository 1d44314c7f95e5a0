package widget

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Presenter is the state of a Present button. While an element has the class
// "presenting", the site's header and footer are gone, and a rem is large enough to be
// read on a projector: the screen is at least 47 of them wide and 29 high.
type Presenter struct{ On bool }

// Button starts or stops presenting.
func (p *Presenter) Button() g.Node {
	label := "Present"
	if p.On {
		label = "Stop presenting"
	}
	toggle := func(ui.Context) { p.On = !p.On }
	return h.Button(h.Type("button"), ui.Key("present"), ui.OnClick(toggle), g.Text(label))
}

// Class is the class attribute of a page's outermost element.
func (p *Presenter) Class(others string) g.Node {
	if p.On {
		others += " presenting"
	}
	return h.Class(others)
}

// Caution stands in for the warning in the site's header while that is hidden.
func (p *Presenter) Caution() g.Node {
	return g.If(p.On, h.P(h.Class("caution"), g.Text("For study: it can be broken.")))
}
