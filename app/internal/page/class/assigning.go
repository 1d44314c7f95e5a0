package class

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/homework"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/spreadsheet"
)

// assigning is the form that sets the plan as homework.
type assigning struct {
	title, list string

	students []homework.Student
	notes    []string
	err      error
	legacy   []byte // a list in a code page, until the teacher says which
}

func (a *assigning) setList(text string) {
	*a = assigning{title: a.title, list: text}
	if strings.TrimSpace(text) != "" {
		a.students, a.notes, a.err = homework.ParseList(text)
	}
}

func (a *assigning) onListFile(ctx ui.Context, e ui.Event) {
	readFiles(ctx, e.Files[:min(len(e.Files), 1)], func(_ ui.Context, files []file) { a.takeList(files[0]) })
}

func (a *assigning) takeList(f file) {
	a.legacy = nil
	_, encoding := errors.AsType[*modes.EncodingError](f.err)
	switch {
	case bytes.HasPrefix(f.data, []byte("PK\x03\x04")) || bytes.HasPrefix(f.data, []byte("\xd0\xcf\x11\xe0")):
		a.err = errors.New("that is a spreadsheet's own file; copy its cells and paste them here, or save it as CSV")
	case len(f.data) > homework.MaxList:
		a.err = errors.New("that file is too long to be a class list")
	case encoding:
		a.err = fmt.Errorf("%w. Paste the cells from the spreadsheet, or save it as CSV UTF-8", f.err)
		a.legacy = f.data
	case f.err != nil:
		a.err = f.err
	default:
		a.setList(f.text)
	}
}

func (p *Page) assign(ui.Context) {
	form := &p.assigning
	if p.marking != nil { // the first click of two has set it
		return
	}
	form.students, form.notes, form.err = homework.ParseList(form.list)
	if form.err != nil {
		return
	}
	var drafts []challenge.Draft
	for _, item := range p.plan.items {
		if !item.skipped {
			drafts = append(drafts, item.Draft)
		}
	}
	a, err := homework.New(form.title, drafts, form.students)
	form.err = err
	if err == nil {
		p.mark(a)
	}
}

// renderPreparing is the screen for what comes before a lesson.
func (p *Page) renderPreparing() g.Node {
	include := func(item *planned) g.Node {
		return widget.Checkbox("homework", !item.skipped, func(_ ui.Context, on bool) { item.skipped = !on })
	}
	return h.Div(h.Class("welcome"), ui.Key("preparing"),
		h.Div(h.Class("pair"), p.renderPlan(include), p.renderAssigning()), p.renderKeptHomework())
}

func (p *Page) renderAssigning() g.Node {
	const problems = "list-feedback"
	const about = "Each student gets their own questions, as a link or a printed sheet. " +
		"It needs no relay, no open tab and no timer."
	a := &p.assigning
	list := h.Textarea(h.ID("list"), h.Rows("6"), widget.Verbatim(), h.Aria("describedby", problems),
		h.Placeholder("One name on each line, or cells from a spreadsheet"), ui.Value(a.list),
		ui.MaxText(homework.MaxList), ui.On("input", a.onListInput))
	return section("assigning", "Set the plan as homework", nil, hint(about),
		field("title", "Title", problems, &a.title, p.assign, h.Placeholder("Homework")),
		h.Div(h.Class("intro"), h.Label(h.For("list"), g.Text("Class list")), widget.FilePicker("Open a list", a.onListFile)),
		list,
		widget.Feedback(problems, a.renderTrouble(), g.Map(a.notes[:min(len(a.notes), 20)], func(note string) g.Node {
			return widget.Note(note)
		})),
		a.renderPreview(),
		h.Div(widget.Button("Set the homework", p.assign, h.Class("primary"))))
}

func (a *assigning) onListInput(_ ui.Context, e ui.Event) {
	if len(e.Files) > 0 {
		a.err = errors.New("that is too long to be a class list")
	} else {
		a.setList(e.Value)
	}
}

func (a *assigning) renderTrouble() g.Node {
	switch {
	case a.err == nil:
		return nil
	case a.legacy == nil:
		return widget.Problem(a.err)
	}
	western := func(ui.Context) { a.setList(spreadsheet.Western(a.legacy)) }
	return widget.Problem(a.err, widget.Fix{Label: "Read it as Windows-1252", Apply: western})
}

// renderPreview shows how the list was read.
func (a *assigning) renderPreview() g.Node {
	if len(a.students) == 0 {
		return nil
	}
	items := g.Map(a.students, func(s homework.Student) g.Node { return h.Li(renderStudent(s)) })
	return g.Group{
		h.P(h.Strong(g.Text(plural(len(a.students), "student")))),
		h.Ul(h.Class("roster preview"), h.TabIndex("0"), h.Aria("label", "The students"), items),
	}
}

func renderStudent(s homework.Student) g.Node {
	return g.Group{
		g.El("bdi", widget.Untranslated(), g.Text(s.Name)),
		g.If(s.Number != "", h.Small(widget.Untranslated(), g.Text(" "+s.Number))),
	}
}
