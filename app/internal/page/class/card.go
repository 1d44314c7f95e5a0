package class

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// A medium is where a challenge is shown.
type medium int

const (
	onDevice medium = iota // with buttons, and in tables that a phone can hold
	onBoard                // with neither: on a projector, or on paper
)

// renderCard shows all of a question but its boxes.
func (p *Page) renderCard(q challenge.Question, card challenge.Card, on medium) g.Node {
	return g.Group{
		h.Div(h.Class("task"), widget.Prose("%s", card.Task)),
		p.renderFacts(q, card.Facts, on),
		renderTable(card.Table, on, nil),
		g.If(card.Lettered, renderAlphabet(q.Alphabet)),
		renderFormulas("method", card.Method),
		g.If(card.Aside != "", h.Div(h.Class("hint"), widget.Prose("%s", card.Aside))),
	}
}

func renderFormulas(class string, formulas []string) g.Node {
	items := g.Map(formulas, func(text string) g.Node { return h.Li(widget.Formula("%s", text)) })
	return g.If(len(formulas) > 0, h.Ul(h.Class("formulas "+class), items))
}

func (p *Page) renderFacts(q challenge.Question, facts []challenge.Fact, on medium) g.Node {
	items := g.Map(facts, func(f challenge.Fact) g.Node {
		var actions g.Node
		if on == onDevice {
			actions = p.renderFactActions(q, f)
		}
		long := g.If(len(f.Value) > longFact, h.Class("long"))
		return h.Div(long, h.Dt(g.Text(f.Name)), h.Dd(renderFactValue(f), actions))
	})
	return g.If(len(facts) > 0, h.Dl(h.Class("facts"), items))
}

// longFact is the most characters that leave room for another fact on the line.
const longFact = 20

func renderFactValue(f challenge.Fact) g.Node {
	switch {
	case f.Matrix:
		entries := strings.Fields(f.Value)
		row := func(cells []string) g.Node {
			return h.Tr(g.Map(cells, func(cell string) g.Node { return h.Td(g.Text(cell)) }))
		}
		return h.Table(h.Class("square"), widget.Untranslated(), h.TBody(row(entries[:2]), row(entries[2:])))
	case f.Name == "Alphabet" && f.Copy:
		return verbatim(challenge.Visible(f.Value))
	}
	return verbatim(f.Value, g.Attr("dir", "auto"))
}

func (p *Page) renderFactActions(q challenge.Question, f challenge.Fact) g.Node {
	name := strings.ToLower(f.Name)
	openInBreak := func(ctx ui.Context) { p.breaker(ctx, f.Value, job.Clues{Alphabet: q.Alphabet}) }
	return g.Group{
		g.If(f.Copy, p.copier.Button(name, f.Value)),
		g.If(f.Break, widget.Button("Open in Break", openInBreak, widget.Unseen(": "+name))),
	}
}

// renderTable sets a block's rows in strips. On a device a long block is cut into equal strips,
// which stand side by side where there is room. mark may be nil.
func renderTable(rows []challenge.Row, on medium, mark func(row, place int) stepper.Mark) g.Node {
	if len(rows) == 0 {
		return nil
	}
	places := len(rows[0].Cells)
	widest := 9
	if on == onBoard {
		widest = 19
	}
	count := (places + widest - 1) / widest
	width := (places + count - 1) / count
	var strips g.Group
	for first := 0; first < places; first += width {
		strip := make([]stepper.Row, len(rows))
		for i, row := range rows {
			strip[i].Name = row.Name
			strip[i].Cell = func(at int) stepper.Cell {
				cell := stepper.Cell{Text: row.Cells[first+at]}
				if mark != nil {
					cell.Mark = mark(i, first+at)
				}
				return cell
			}
		}
		strips = append(strips, stepper.WholeStrip(min(width, places-first), strip...))
	}
	return h.Div(h.Class("strips"), strips)
}

// renderAlphabet numbers the characters, for working by hand.
func renderAlphabet(chars string) g.Node {
	if chars == "" {
		return hint("Each number is a character’s code point.")
	}
	var letters g.Group
	for i, c := range []rune(challenge.Visible(chars)) {
		letters = append(letters, h.Li(h.Code(g.Text(string(c))), h.Span(g.Text(strconv.Itoa(i)))))
	}
	return h.Ul(h.Class("letters"), h.Aria("label", "Alphabet"), widget.Untranslated(), letters)
}

// renderSolution steps through a variant's worked solution.
func (p *Page) renderSolution(v challenge.Variant, place *stepper.Solution) g.Node {
	lines := v.Solution()
	return place.Render(len(lines), v.Arithmetic(), func(step int) g.Node {
		return p.renderLine(v.Question, lines[step], onDevice)
	})
}

// renderLine shows one step of a worked solution.
func (p *Page) renderLine(q challenge.Question, line challenge.Line, on medium) g.Node {
	mark := func(row, place int) stepper.Mark {
		last := row == len(line.Table)-1
		if len(line.Places) == 0 {
			return stepper.MarkIf(last, false)
		}
		return stepper.MarkIf(slices.Contains(line.Places, place), last)
	}
	return g.Group{
		widget.Prose("%s", line.Text),
		renderTable(line.Table, on, mark),
		renderFormulas("worked", line.Formulas),
		p.renderFacts(q, line.Facts, on),
	}
}

// renderStepName adds words to a formula, since not every screen reader takes MathML for a name.
func renderStepName(step challenge.Step) g.Node {
	if step.Formula != "" {
		return g.Group{widget.Unseen(step.Name), h.Span(h.Aria("hidden", "true"), widget.Formula("%s", step.Formula))}
	}
	return g.Text(step.Name)
}

func title(n int, kind challenge.Kind) string { return fmt.Sprintf("%d. %v", n, kind) }

// plural counts things whose name takes an s.
func plural(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
