package hill

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/core/hill"
)

const lastSheet = 9999

func isSheet(number, size int) bool {
	return number >= 1 && number <= lastSheet && size >= hill.MinSize && size <= byHand
}

// A sheetName is all that a worksheet depends on.
type sheetName struct {
	number, size int
	hill.Convention
}

// A sheet is the worksheet on show, with the reader's answers so far.
type sheet struct {
	name      sheetName
	exercise  *exercise
	questions []quiz.Question

	// progress is kept for each sheet that was opened, so that a slip on a control loses no answers.
	progress map[sheetName][]progress

	// numberText is what the box for the sheet's number holds while that is no such number.
	numberText *string

	printer quiz.Printer
}

type progress struct {
	quiz.Attempt
	revealed bool
}

func (p *Page) computeSheet() {
	s := &p.sheet
	name := sheetName{p.sheetNumber, p.sheetSize, p.options.Convention}
	if p.part != sheetPart || name == s.name {
		return
	}
	s.name = name
	s.numberText = nil
	s.exercise = newExercise(name.number, name.size, name.Convention, p.switchTo)
	s.questions = s.exercise.questions()
	if s.progress == nil {
		s.progress = map[sheetName][]progress{}
	}
	if s.progress[name] == nil {
		s.progress[name] = make([]progress, len(s.questions))
	}
}

func (p *Page) renderSheet() g.Node {
	s := &p.sheet
	var forms g.Group
	right := 0
	for i, q := range s.questions {
		state := &s.progress[s.name][i]
		form := quiz.Form{
			ID: fmt.Sprint("answer-", i+1), Question: q, Attempt: &state.Attempt,
			Revealed: state.revealed, Reveal: func(ui.Context) { state.revealed = true },
		}
		forms = append(forms, h.Li(form.Render()))
		if state.Right() {
			right++
		}
	}
	reference := h.Section(h.Class("stack reading"), h.Aria("label", "What the questions use"),
		s.renderReference(), h.P(h.Class("hint"), widget.Phrase("%d of %d right.", right, len(forms))))
	return g.Group{
		p.renderSheetControls(),
		h.Div(h.Class("top exercises"), reference, h.Ol(h.Class("questions"), forms)),
	}
}

func (p *Page) renderSheetControls() g.Node {
	size := func(n int) g.Node {
		choose := func(ctx ui.Context) { p.change(ctx, func() { p.sheetSize = n }) }
		return widget.Radio("hill-size", fmt.Sprintf("%d×%[1]d", n), p.sheetSize == n, choose)
	}
	another := func(ctx ui.Context) { p.change(ctx, func() { p.sheetNumber = 1 + rand.IntN(lastSheet) }) }
	var err error
	if p.sheet.numberText != nil {
		err = errors.New("a sheet's number is from 1 to " + strconv.Itoa(lastSheet))
	}
	return h.Div(h.Class("stack"),
		h.Div(h.Class("row choices"),
			p.renderSheetNumber(), widget.Button("Another sheet", another),
			widget.Segments("Key size", g.Group{size(2), size(3)}), p.renderConvention(),
			p.sheet.printer.Buttons(), p.renderShareButton()),
		widget.Feedback("sheet-feedback", problem(err)),
		p.renderShare())
}

func (p *Page) renderSheetNumber() g.Node {
	s := &p.sheet
	typed := func(ctx ui.Context, e ui.Event) {
		number, _ := strconv.Atoi(strings.TrimSpace(e.Value))
		if !isSheet(number, p.sheetSize) {
			s.numberText = &e.Value
			return
		}
		s.numberText = nil
		p.change(ctx, func() { p.sheetNumber = number })
	}
	text := strconv.Itoa(p.sheetNumber)
	if s.numberText != nil {
		text = *s.numberText
	}
	box := h.Input(h.ID("sheet-number"), h.Type("text"), g.Attr("inputmode", "numeric"), widget.Verbatim(),
		h.MaxLength("10"), invalidIf(s.numberText != nil), h.Aria("describedby", "sheet-feedback"),
		ui.Value(text), ui.On("input", typed))
	return h.Label(h.Class("check"), g.Text("Sheet"), box)
}

func (s *sheet) renderReference() g.Node {
	block := "column"
	if s.name.Rows {
		block = "row"
	}
	return g.Group{
		widget.Prose("A block of %d letters is a %s $M$ of numbers, and its ciphertext is ${%s}$ mod 26. "+
			"In a line of text, semicolons part the rows of a matrix.", s.name.size, block, rule(s.name.Convention)),
		equation(named("K=", matrix(s.exercise.key.Rows()))),
		alphabetTable(s.exercise.alphabet, s.name.Convention, nil),
	}
}

func (p *Page) renderPrinted() g.Node {
	s := &p.sheet
	origin := widget.Phrase("Sheet %d, %d×%d, %v.", s.name.number, s.name.size, s.name.size, s.name.Convention)
	return s.printer.Render(quiz.Sheet{
		Title: "the Hill cipher", Origin: h.P(origin), Reference: s.renderReference(), Questions: s.questions,
	})
}
