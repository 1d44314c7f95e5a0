package class

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/fragment"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
)

// marking is the teacher's side of one piece of homework.
type marking struct {
	*Page
	work    *homework.Assignment
	reports []homework.Report
	links   []string // by seat, from 0
	stored  string   // what the device held when it was last read or written
	unsaved bool     // neither the device nor a file has it as it is

	pasted   string
	taken    string // how many hand-ins the last drop added
	looking  int    // the seat whose answers are on show
	solving  *solving
	printout g.Node
}

// mark opens an assignment, together with what the device or the page already has of it.
func (p *Page) mark(a *homework.Assignment) {
	m := &marking{Page: p, work: a}
	if p.marking != nil && p.marking.work.ID == a.ID {
		p.marking.work.Merge(a)
		m.work = p.marking.work
	}
	for seat := range a.Students {
		m.links = append(m.links, p.paperLink(a.Paper(seat+1)))
	}
	p.closeAside()
	p.marking = m
	m.change(func() {})
}

func (p *Page) markKept(id string) {
	text := p.platform.Device().Get(assignmentPrefix + id)
	if text == "" {
		return
	}
	if a, err := homework.Parse(text); err != nil {
		p.remark("", err.Error())
	} else {
		p.mark(a)
	}
}

func (p *Page) paperLink(paper homework.Paper) string {
	return p.site.String() + Path + "#" + fragment.Encode(paper.Values())
}

// change takes in what another tab has added, makes a change, and keeps the result on the device.
func (m *marking) change(apply func()) {
	device, key := m.platform.Device(), assignmentPrefix+m.work.ID
	if text := device.Get(key); text != m.stored {
		if kept, err := homework.Parse(text); err == nil {
			kept.Merge(m.work)
			m.work = kept
		}
	}
	apply()
	m.unsaved = !device.Store(key, m.work.Encode()) || !device.Lasts()
	m.stored = device.Get(key)
	m.reports = m.work.Reports()
	m.printout = nil
}

func (m *marking) take(files []file) {
	if len(files) == 0 {
		return
	}
	total := 0
	m.change(func() {
		for _, f := range files {
			added, remarks := m.work.Take(f.text)
			total += added
			for _, text := range remarks {
				m.remark(f.name, text)
			}
		}
	})
	m.taken = "Marked " + plural(total, "new hand-in") + "."
}

func (m *marking) takePasted(ui.Context) {
	m.remarks = nil
	m.take([]file{{text: m.pasted}})
	if len(m.remarks) == 0 {
		m.pasted = ""
	}
}

// saver returns a button that saves a file whose name starts with the title.
func (m *marking) saver(label, ending string, content func() []byte, more ...g.Node) g.Node {
	save := func(ctx ui.Context) { ctx.Save(ctx.NewBlob(content()), fileName(m.work.Title, ending)) }
	return widget.Button(label, save, ui.Once(), g.Group(more))
}

// fileName joins the words of some text with hyphens, before an ending.
func fileName(text, ending string) string {
	between := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsNumber(c) && !unicode.IsMark(c) }
	return strings.Join(append(strings.FieldsFunc(fmt.Sprintf("%.60s", text), between), ending), "-")
}

func (m *marking) render() g.Node {
	return h.Div(h.Class("welcome"), ui.Key("marking"),
		h.Div(h.Class("pair"), m.renderHandingOut(), m.renderTakingIn()), m.renderMarks(), m.renderSteps())
}

var errUnkept = errors.New("this device cannot keep the homework, so save its file before you leave")

func (m *marking) renderHandingOut() g.Node {
	const keep = "This device keeps the homework. To mark it anywhere else, save its file, " +
		"which holds the answers: do not pass it on."
	const local = "these links point at this computer itself, so students cannot open them. " +
		"Open the app at an address that they can reach from home, and open the homework file there"
	encode := func() []byte {
		m.unsaved = false
		return []byte(m.work.Encode())
	}
	links := func() []byte { return m.work.Links(m.paperLink) }
	return section("handing", "Hand out", nil,
		h.P(g.Textf("%s for %s. Copy each one’s link below, save them all for a mail merge, or print.",
			plural(len(m.work.Drafts), "challenge"), plural(len(m.reports), "student"))),
		h.Div(h.Class("examples"), m.saver("Save the links", "links.csv", links, h.Class("primary")),
			m.printer("Print the sheets", m.renderSheets), m.printer("Print the answers", m.renderAnswerKey)),
		g.If(wire.IsLoopback(m.site), widget.Note(local)),
		h.Div(h.Class("row"), m.saver("Save the homework file", "teacher.txt", encode), hint(keep)),
		g.If(m.unsaved, widget.Problem(errUnkept)))
}

func (m *marking) renderTakingIn() g.Node {
	var missing, doubled []string
	for _, r := range m.reports {
		if r.Missing() {
			missing = append(missing, r.Name)
		} else if r.HandIns > 1 {
			doubled = append(doubled, r.Name)
		}
	}
	named := func(what string, names []string) g.Node {
		return g.If(len(names) > 0, h.P(h.Strong(g.Text(what+": ")), widget.Literal(strings.Join(names, "; "))))
	}
	box := h.Textarea(h.ID("pasted"), h.Rows("2"), widget.Verbatim(), h.Aria("label", "Pasted hand-ins"),
		h.Placeholder("Drop all the hand-ins on this page, or paste them here"), ui.Value(m.pasted),
		ui.On("input", func(_ ui.Context, e ui.Event) { m.pasted = e.Value }))
	started := len(missing) < len(m.reports)
	return section("taking", "Take in", nil, box,
		h.Div(h.Class("examples"), widget.Button("Mark the pasted text", m.takePasted, ui.Once()),
			widget.FilePicker("Open hand-ins", m.onFiles, h.Multiple())),
		h.P(h.Role("status"), g.Text(m.taken+" "), g.Textf("%d of %d are in.", len(m.reports)-len(missing), len(m.reports))),
		m.renderRemarks(),
		g.If(started, named("Missing", missing)), named("Handed in more than once, and the latest counts", doubled))
}

func (m *marking) renderMarks() g.Node {
	column := func(name g.Node) g.Node { return h.Th(h.Scope("col"), name) }
	head := g.Group{column(g.Text("Student")), column(g.Text("Link")), column(g.Text("Handed in"))}
	for n := range m.work.Drafts {
		head = append(head, column(g.Group{widget.Unseen("Challenge "), g.Textf("%d", n+1)}))
	}
	score := g.Textf("Score out of %d", len(m.work.Drafts)*challenge.FullMarks)
	head = append(head, column(score), column(widget.Unseen("Answers")))
	table := h.Table(h.Class("lines"), h.THead(h.Tr(head)), h.TBody(g.Map(m.reports, m.renderReport)))
	export := m.saver("Export CSV", "marks.csv", func() []byte { return m.work.CSV() })
	return section("scoreboard", "Marks", export,
		h.Div(h.Class("scroller"), h.TabIndex("0"), h.Role("group"), h.Aria("label", "Table of marks"), table))
}

func (m *marking) renderReport(r homework.Report) g.Node {
	open := m.looking == r.Seat
	toggle := func(ui.Context) {
		m.solving = nil
		m.printout = nil
		m.looking = r.Seat
		if open {
			m.looking = 0
		}
	}
	when := "not yet"
	if r.HandIns > 0 {
		when = r.At.Format("2 Jan 15:04")
	}
	points := g.Map(r.Results, func(result homework.Result) g.Node {
		return h.Td(g.If(result.Tried() || result.Changed, g.Textf("%d", result.Points)))
	})
	look := widget.Button("Answers and marks", toggle, h.Class("quiet"), widget.Unseen(" of "+r.Name),
		h.Aria("expanded", strconv.FormatBool(open)))
	row := h.Tr(ui.Key(strconv.Itoa(r.Seat)), h.Th(h.Scope("row"), renderStudent(r.Student)),
		h.Td(h.Class("copying"), m.copier.Button("the link of "+r.Name, m.links[r.Seat-1])), h.Td(g.Text(when)), points,
		h.Td(g.If(!r.Missing(), h.Strong(g.Textf("%d", r.Score())))), h.Td(h.Class("actions"), look))
	if !open {
		return row
	}
	return g.Group{row, h.Tr(ui.Key("answers"), h.Td(h.ColSpan(strconv.Itoa(5+len(r.Results))), m.renderAnswers(r)))}
}

func (m *marking) renderAnswers(r homework.Report) g.Node {
	var items g.Group
	for i, result := range r.Results {
		n := i + 1
		v := m.work.Variant(n, r.Seat)
		mark := markMenu{
			id: fmt.Sprint("mark-", n), owner: fmt.Sprint(r.Name, " for challenge ", n),
			earned: result.Marks, points: result.Points, changed: result.Changed,
			change: func(points int) { m.change(func() { m.work.ChangeMark(r.Seat, n, points) }) },
		}
		button, shown := m.renderSolving(&m.solving, "Solution", n, func() challenge.Variant { return v })
		try := h.Ol(h.Class("tries"), h.Li(renderTry(v.Card().Steps, result.Answers, result.Verdicts)))
		items = append(items, h.Li(h.Div(h.Class("row"), h.P(g.Text(title(n, v.Kind))), button, mark.render()), try, shown))
	}
	return h.Ul(h.Class("attempts"), items)
}

// renderSteps shows where the class went wrong.
func (m *marking) renderSteps() g.Node {
	var cards g.Group
	for i, d := range m.work.Drafts {
		var markings []challenge.Marking
		for _, r := range m.reports {
			if r.HandIns > 0 {
				markings = append(markings, r.Results[i].Marking)
			}
		}
		if tally := renderTally(m.work.Variant(i+1, 1).Card().Steps, markings, len(markings)); tally != nil {
			cards = append(cards, h.Div(h.Class("stack card"), h.H3(g.Text(title(i+1, d.Kind))), tally))
		}
	}
	return g.If(len(cards) > 0, section("steps", "Step by step", nil, h.Div(h.Class("pair"), cards)))
}
