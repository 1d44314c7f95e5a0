package class

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// renderKept offers the classes that are on the device.
func (p *Page) renderKept() g.Node {
	var offers g.Group
	for _, k := range p.kept {
		if k.Teacher || k.Seated && !k.Ended {
			offers = append(offers, p.renderOffer(k))
		}
	}
	if len(offers) == 0 {
		return nil
	}
	return section("kept", "On this device", nil,
		g.If(p.entrance.moved, widget.Note("this class is now open in another tab; carry on there, or resume it here")),
		offers,
		hint(fmt.Sprintf("Each is kept for %d days after it was last used.", keptDays)))
}

func (p *Page) renderOffer(k keptClass) g.Node {
	title := g.Group{g.Text("Your room " + k.Code.String())}
	facts := fmt.Sprintf("%d joined. ", k.Students)
	loss := "That erases the room and its scores."
	if !k.Teacher {
		title = g.Group{g.El("bdi", widget.Untranslated(), g.Text(k.Name)), g.Text(" in class " + k.Code.String())}
		facts = ""
		loss = "You would lose your seat."
	}
	if k.Ended {
		facts += "Ended. "
	}
	facts += "Last used " + k.used.Format("2 January at 15:04") + "."

	actions := g.Group{
		widget.Button("Resume", func(ctx ui.Context) { p.resumeKept(ctx, k) }, h.Class("primary")),
		widget.Button("Erase", func(ui.Context) { p.entrance.erasing = k.shelf.name }),
	}
	if p.entrance.erasing == k.shelf.name {
		actions = p.renderErasing(loss, func(ui.Context) { p.eraseKept(k) })
	}
	return renderOffered(k.shelf.name, title, facts, actions)
}

func (p *Page) renderErasing(loss string, erase func(ui.Context)) g.Group {
	return g.Group{
		h.P(g.Text(loss)),
		widget.Button("Yes, erase", erase, ui.Once()),
		widget.Button("Keep", func(ui.Context) { p.entrance.erasing = "" }, ui.Focus(), ui.Once()),
	}
}

func renderOffered(name string, title g.Node, facts string, actions g.Node) g.Node {
	id := "kept-" + name
	return h.Div(h.Class("card offer"), ui.Key(id), h.Role("group"), h.Aria("labelledby", id),
		h.Div(h.P(h.ID(id), h.Strong(title)), hint(facts)),
		h.Div(h.Class("row"), actions))
}

func (p *Page) resumeKept(ctx ui.Context, k keptClass) {
	p.leave(ctx) // a try at joining may be under way
	p.entrance = entrance{}
	p.resumeFrom(ctx, k.shelf)
}

func (p *Page) eraseKept(k keptClass) {
	k.shelf.erase()
	p.entrance.erased = true
	p.kept = listKept(p.platform.Device())
}

// renderKeeping says what would become of the class if the tab were closed.
func (p *Page) renderKeeping() g.Node {
	loss := "your seat"
	if p.teaching != nil {
		loss = "the room and its scores"
	}
	switch {
	case !p.platform.Tab().Lasts():
		return widget.Note("the browser blocks this site from storing data, so a reload would lose " + loss)
	case p.view.Unsaved:
		return widget.Note("the browser's storage is full or was cleared, so a reload could lose " + loss)
	case p.shelf == nil:
		return widget.Note("the browser's storage is full, so closing this tab would lose " + loss)
	}
	return nil
}

// keptHint tells a teacher how long a room is kept.
func (p *Page) keptHint() string {
	if p.blocked {
		return "The browser blocks this site from storing data, so a room lasts only until you reload or close the tab."
	}
	return fmt.Sprintf("The room and its scores are kept on this device until you erase them, or for %d days "+
		"after you last use them. If you close the tab, come back to this page and press Resume.", keptDays)
}
