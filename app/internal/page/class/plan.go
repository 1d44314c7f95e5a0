package class

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// planKey is where the device keeps the plan, as the text of its file.
const planKey = "orthocipher.plan.v1"

// A plan is the teacher's drafts, in order. It outlasts any one room.
type plan struct {
	items   []*planned
	made    int    // how many items there have been, so that each has its own id
	stored  string // what the device held when it was last read or written
	unsaved bool
	filed   string // the text that was last saved as a file

	adding challenge.Kind
	own    ownForm
	err    error
}

type planned struct {
	challenge.Draft
	id      string
	minutes string // as typed
	skipped bool   // it is left out of homework

	preview *challenge.Question // an example of it, while that is on show
}

func (pl *plan) drafts() (drafts []challenge.Draft) {
	for _, item := range pl.items {
		drafts = append(drafts, item.Draft)
	}
	return drafts
}

// add appends all of some drafts, or none.
func (pl *plan) add(drafts ...challenge.Draft) error {
	if len(pl.items)+len(drafts) > challenge.MaxDrafts {
		return fmt.Errorf("a plan has at most %d challenges", challenge.MaxDrafts)
	}
	for _, d := range drafts {
		if err := d.Check(); err != nil {
			return err
		}
	}
	for _, d := range drafts {
		pl.made++
		item := &planned{Draft: d, id: fmt.Sprint("draft-", pl.made)}
		if d.Minutes > 0 {
			item.minutes = strconv.Itoa(d.Minutes)
		}
		pl.items = append(pl.items, item)
	}
	return nil
}

// loadPlan reads the device's plan, if another tab or an earlier visit has changed it.
func (p *Page) loadPlan() {
	pl := &p.plan
	text := p.platform.Device().Get(planKey)
	if text == pl.stored {
		return
	}
	pl.stored = text
	pl.items = nil
	if text != "" {
		drafts, err := challenge.ParsePlan(text)
		pl.err = errors.Join(err, pl.add(drafts...))
	}
}

func (p *Page) keepPlan() {
	device, text := p.platform.Device(), ""
	if len(p.plan.items) == 0 {
		device.Delete(planKey)
	} else {
		text = challenge.FormatPlan(p.plan.drafts())
		device.Store(planKey, text)
	}
	p.plan.stored = device.Get(planKey)
	p.plan.unsaved = p.plan.stored != text || text != "" && !device.Lasts()
}

func (p *Page) addToPlan(drafts ...challenge.Draft) error {
	err := p.plan.add(drafts...)
	p.keepPlan()
	return err
}

// openPlan adds a file's drafts after those in the plan, unless they are the plan.
func (p *Page) openPlan(drafts []challenge.Draft) error {
	if challenge.FormatPlan(drafts) == challenge.FormatPlan(p.plan.drafts()) {
		return nil
	}
	return p.addToPlan(drafts...)
}

// move takes an item some places down the plan.
func (p *Page) move(item *planned, by int) {
	items := p.plan.items
	if from := slices.Index(items, item); from >= 0 && from+by >= 0 && from+by < len(items) {
		items[from], items[from+by] = items[from+by], items[from]
		p.keepPlan()
	}
}

func (p *Page) savePlan(ctx ui.Context) {
	p.plan.filed = challenge.FormatPlan(p.plan.drafts())
	ctx.Save(ctx.NewBlob([]byte(p.plan.filed)), planFile)
}

const planFile = "challenge-plan.txt"

// togglePreview deals from a seed that no room or homework has.
func (item *planned) togglePreview(ui.Context) {
	if item.preview != nil {
		item.preview = nil
	} else if deck, err := item.Deck("preview"); err == nil { // the plan holds only drafts that can be dealt
		example := deck.Variant(0).Question
		item.preview = &example
	}
}

func (p *Page) renderExample(item *planned) g.Node {
	card := item.preview.Card()
	asked := g.Map(card.Steps, func(step challenge.Step) g.Node {
		return h.Li(renderStepName(step), h.Span(h.Class("hint"), g.Text(" ("+plural(step.Marks, "point")+")")))
	})
	return h.Div(h.Class("stack inset"), g.If(!item.Shared(), hint("An example. Each student gets other numbers.")),
		p.renderCard(*item.preview, card, onBoard),
		h.Ul(h.Class("formulas"), h.Aria("label", "What it asks for"), asked))
}

// renderPlan takes what else can be done with each item, in order.
func (p *Page) renderPlan(action func(*planned) g.Node) g.Node {
	pl := &p.plan
	var items g.Group
	for i, item := range pl.items {
		items = append(items, p.renderPlanned(i+1, item, action(item)))
	}
	files := h.Div(h.Class("examples"),
		g.If(len(items) > 0, widget.Button("Save the plan", p.savePlan, ui.Once())),
		widget.FilePicker("Open a plan", p.onFiles))
	filed := pl.filed == challenge.FormatPlan(pl.drafts())
	addOwn := func(d challenge.Draft) error { return p.addToPlan(d) }
	return section("plan", "Plan", files,
		widget.Feedback("plan-saved", g.If(filed, hint("The plan is in your browser’s downloads, as "+planFile+"."))),
		g.If(len(items) == 0, hint("Draft challenges here. The plan stays on this device, for any room and for homework.")),
		p.renderAdding(),
		pl.own.render("Add to the plan", addOwn),
		g.If(len(items) > 0, h.Ol(h.Class("drafts"), ui.Key("drafts"), items)),
		feedback("plan-feedback", pl.err, nil,
			g.If(pl.unsaved, widget.Note("this device cannot keep the plan, so save it to a file"))))
}

func (p *Page) renderAdding() g.Node {
	pl := &p.plan
	options := g.Map(groups, func(gr group) g.Node {
		return h.OptGroup(g.Attr("label", gr.name), g.Map(gr.kinds, kindOption))
	})
	choose := func(n int) { pl.adding = challenge.Kind(n) }
	add := func(ui.Context) { pl.err = p.addToPlan(challenge.Draft{Kind: pl.adding}) }
	return h.Div(h.Class("row"), ui.Key("adding"),
		menu("adding", int(pl.adding), choose, h.Aria("label", "Challenge to add"), options),
		widget.Button("Add", add, ui.Once()), pl.own.button(widget.Unseen(" for the plan")))
}

func (p *Page) renderPlanned(n int, item *planned, action g.Node) g.Node {
	which := fmt.Sprint(" draft ", n)
	_, minutesErr := challenge.ParseMinutes(item.minutes)
	minutes := minutesBox(item.id, "Minutes for"+which, item.minutes, func(text string) {
		item.minutes = text
		item.Minutes, _ = challenge.ParseMinutes(text) // the error is shown beside the box
		p.keepPlan()
	})
	arrow := func(sign, name string, by int) g.Node {
		return widget.Button(sign, func(ui.Context) { p.move(item, by) }, h.Aria("label", name+which))
	}
	remove := func(ui.Context) {
		p.plan.items = slices.DeleteFunc(p.plan.items, func(other *planned) bool { return other == item })
		p.keepPlan()
	}
	name := h.P(g.Text(item.Kind.String()), h.Span(h.Class("hint"), g.Text(" "+item.Kind.Manner(item.Shared()))),
		g.If(item.Shared(), g.Group{g.Text(" "), verbatim(fmt.Sprintf("%.12s…", item.Message))}))
	preview := widget.Button("Preview", item.togglePreview, h.Class("quiet"), widget.Unseen(which),
		h.Aria("expanded", strconv.FormatBool(item.preview != nil)))
	tools := h.Div(h.Class("examples"), preview, minutes, arrow("↑", "Move up", -1), arrow("↓", "Move down", 1),
		widget.Button("Delete", remove, ui.Once(), h.Class("quiet"), widget.Unseen(which)), action)
	return h.Li(ui.Key(item.id), h.Div(h.Class("intro"), name, tools),
		g.Iff(item.preview != nil, func() g.Node { return p.renderExample(item) }),
		g.Iff(minutesErr != nil, func() g.Node { return widget.Problem(minutesErr) }))
}

// renderRoomPlan is the plan in a room, where each draft can be posted once.
func (t *teaching) renderRoomPlan() g.Node {
	// Drafts that differ only in their timers stand for each other.
	identity := func(d challenge.Draft) string {
		d.Minutes = 0
		return d.Encode()
	}
	posted := map[string]int{}
	for _, d := range t.teacher.Drafts() {
		posted[identity(d)]++
	}
	n := 0
	return t.renderPlan(func(item *planned) g.Node {
		n++
		if posted[identity(item.Draft)] > 0 {
			posted[identity(item.Draft)]--
			return h.Span(h.Class("hint done"), g.Text("posted"))
		}
		_, err := challenge.ParseMinutes(item.minutes)
		return widget.Button("Post", func(ui.Context) { t.plan.err = t.post(item.Draft) }, ui.Once(),
			h.Class("primary"), widget.Unseen(fmt.Sprint(" draft ", n)), g.If(err != nil, h.Disabled()))
	})
}
