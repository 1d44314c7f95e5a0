package breaking

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// An exhibit is a part of the page that fills the screen while presenting.
type exhibit struct {
	name   string
	render func() g.Node
}

func (p *Page) exhibits() []exhibit {
	list := []exhibit{{"Attack", p.renderAttack}}
	if p.found != nil {
		list = append(list, exhibit{"Steps", p.found.renderSteps})
		list = append(list, p.found.evidence()...)
	}
	return append(list,
		exhibit{"Picture", func() g.Node { return ui.Child(&p.picture) }},
		exhibit{"Forgery", func() g.Node { return ui.Child(&p.forgery) }},
		exhibit{"Real ciphers", renderMoral})
}

// place returns where in the list the exhibit on show is. The first stands in for one that has gone.
func (p *Page) place(list []exhibit) int {
	return max(0, slices.IndexFunc(list, func(e exhibit) bool { return e.name == p.onShow }))
}

// pageKeys are the keys to listen for. They keep their usual meanings until the page is presented.
func (p *Page) pageKeys() g.Node {
	return g.If(p.presenter.On, ui.PageKeys(p.onKey, "Escape", "PageUp", "PageDown", "ArrowLeft", "ArrowRight"))
}

func (p *Page) onKey(_ ui.Context, e ui.Event) {
	list := p.exhibits()
	switch at := p.place(list); e.Key {
	case "Escape":
		p.presenter.On = false
	case "PageDown", "ArrowRight":
		p.onShow = list[min(at+1, len(list)-1)].name
	case "PageUp", "ArrowLeft":
		p.onShow = list[max(at-1, 0)].name
	}
}

func (p *Page) renderPresentation() g.Node {
	list := p.exhibits()
	shown := list[p.place(list)]
	button := func(e exhibit) g.Node {
		current := g.If(e.name == shown.name, h.Aria("current", "step"))
		return widget.Button(e.name, func(ui.Context) { p.onShow = e.name }, current)
	}
	return g.Group{
		h.Div(h.Class("exhibit"), ui.Key(shown.name), h.TabIndex("0"), shown.render()),
		h.Nav(h.Class("examples"), ui.Key("exhibits"), h.Aria("label", "Parts of this page"), g.Map(list, button)),
	}
}
