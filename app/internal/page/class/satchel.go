package class

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/homework"
)

// The device keeps homework under these prefixes until it is erased. docs/formats.md describes them.
const (
	assignmentPrefix = "orthocipher.homework.v1."
	paperPrefix      = "orthocipher.paper.v1."
)

// A keptWork is a teacher's assignment or a student's paper that is on the device.
type keptWork struct {
	key         string
	name, facts string
	loss        string
	open        func()
}

func (p *Page) listHomework() {
	device := p.platform.Device()
	p.keptWork = nil
	for key, text := range device.Stored(assignmentPrefix) {
		if sum, ok := homework.Summarize(text); ok {
			p.keptWork = append(p.keptWork, keptWork{
				key: key, name: sum.Title, loss: "Without its file, the hand-ins could never be marked.",
				facts: fmt.Sprintf("You set it on %s, for %s.", sum.Set.Format("2 January 2006"), plural(sum.Students, "student")),
				open:  func() { p.markKept(sum.ID) },
			})
		}
	}
	for key, text := range device.Stored(paperPrefix) {
		v, _ := url.ParseQuery(text) // a damaged one is no paper
		if paper, err := homework.ParsePaper(v); err == nil {
			p.keptWork = append(p.keptWork, keptWork{
				key: key, name: paper.Title + ", for " + paper.Name, facts: "Your answers so far are kept.",
				loss: "That erases your answers.", open: func() { p.sit(paper) },
			})
		}
	}
	slices.SortFunc(p.keptWork, func(a, b keptWork) int { return strings.Compare(a.name+a.key, b.name+b.key) })
}

func (p *Page) renderKeptHomework() g.Node {
	return g.If(len(p.keptWork) > 0,
		section("satchel", "Homework on this device", nil, g.Map(p.keptWork, p.renderKeptWork)))
}

func (p *Page) renderKeptWork(k keptWork) g.Node {
	actions := g.Group{
		widget.Button("Open", func(ui.Context) { k.open() }, h.Class("primary")),
		widget.Button("Erase", func(ui.Context) { p.entrance.erasing = k.key }, ui.Once()),
	}
	if p.entrance.erasing == k.key {
		erase := func(ui.Context) {
			p.platform.Device().Delete(k.key)
			p.listHomework()
		}
		actions = p.renderErasing(k.loss, erase)
	}
	return renderOffered(k.key, g.El("bdi", widget.Untranslated(), g.Text(k.name)), k.facts, actions)
}
