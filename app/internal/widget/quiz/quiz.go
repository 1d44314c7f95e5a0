// Package quiz asks questions whose answers are numbers, on the screen and on paper. On the
// screen, a wrong answer gets a hint and another try.
package quiz

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// A Question's Text, Hint and Working are prose, with formulas between $ signs. None may hold
// a user's own text.
type Question struct {
	Text   string
	Answer []int // one value, or a block of them
	Read   Reader

	Hint    string // helps, and does not give the answer
	Working string // leads to the answer

	// Long leaves as much room on paper as a block of answers gets.
	Long bool

	// Letters, if set, has the capital for each value. The answer is then a word, though its numbers are taken too.
	Letters string

	// Columns, if set, makes the answer a matrix of that width, row by row.
	Columns int

	// Mistakes are wrong answers that can be foreseen.
	Mistakes []Mistake
}

// A Mistake is a wrong answer that has a remark of its own, and perhaps a button.
type Mistake struct {
	Answer []int
	Remark string
	Fixes  []widget.Fix
}

func (q Question) writeAnswer() string {
	if q.Letters == "" {
		var rows []string
		for row := range slices.Chunk(q.Answer, cmp.Or(q.Columns, len(q.Answer), 1)) {
			rows = append(rows, strings.Trim(fmt.Sprint(row), "[]"))
		}
		return strings.Join(rows, "; ")
	}
	var word []byte
	for _, value := range q.Answer {
		word = append(word, q.Letters[value])
	}
	return string(word)
}

// asNumbers writes out the values of a word's letters.
func (q Question) asNumbers(word string) (string, error) {
	var values []int
	for _, c := range strings.ToUpper(word) {
		if value := strings.IndexRune(q.Letters, c); value >= 0 {
			values = append(values, value)
		} else if !unicode.IsSpace(c) && !unicode.IsPunct(c) {
			return "", fmt.Errorf("“%c” is not a letter of the alphabet", c)
		}
	}
	if len(values) != len(q.Answer) {
		return "", fmt.Errorf("the answer has %d letters, and this has %d", len(q.Answer), len(values))
	}
	return fmt.Sprint(values), nil
}

// A verdict is what checking an answer found.
type verdict struct {
	right  bool
	remark string
	err    error // the text is not an answer at all

	mistake *Mistake // if the answer is a foreseen one
}

func (q Question) check(text string) verdict {
	text = strings.TrimRight(strings.TrimSpace(text), ".")
	if q.Letters != "" && strings.ContainsFunc(text, unicode.IsLetter) {
		numbers, err := q.asNumbers(text)
		if err != nil {
			return verdict{err: err}
		}
		text = numbers
	}
	parts := []string{text}
	if len(q.Answer) > 1 {
		parts = strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;[]()", c) })
	}
	if text == "" {
		return verdict{err: errors.New("type an answer first")}
	} else if len(parts) != len(q.Answer) {
		return verdict{err: fmt.Errorf("the answer has %d numbers, and this has %d", len(q.Answer), len(parts))}
	}
	values := make([]int, len(parts))
	reduction := ""
	for i, part := range parts {
		value, remark, err := q.Read(part)
		if err != nil {
			return verdict{err: err}
		}
		values[i] = value
		if reduction == "" && remark != "" {
			reduction = ": " + remark
		}
	}
	if slices.Equal(values, q.Answer) {
		return verdict{right: true, remark: "Right" + reduction + "."}
	}
	for _, mistake := range q.Mistakes {
		if slices.Equal(values, mistake.Answer) {
			return verdict{remark: mistake.Remark, mistake: &mistake}
		}
	}
	if len(values) == 1 {
		return verdict{remark: "Not yet" + reduction + "."}
	}
	wrong := 0
	for values[wrong] == q.Answer[wrong] {
		wrong++
	}
	return verdict{remark: "Not yet: look again at " + q.place(wrong) + "."}
}

// place names one value of the answer. Words and matrices count from 1, and blocks from 0, as the paper's do.
func (q Question) place(index int) string {
	switch {
	case q.Letters != "":
		return fmt.Sprintf("letter %d", index+1)
	case q.Columns > 0:
		return fmt.Sprintf("row %d, column %d", index/q.Columns+1, index%q.Columns+1)
	}
	return fmt.Sprintf("place %d, counting from 0", index)
}

// An Attempt is what a reader has typed for one question.
type Attempt struct {
	text    string
	verdict *verdict // nil until the text is checked
}

// Right reports whether the attempt has been checked, and is right.
func (a *Attempt) Right() bool { return a.verdict != nil && a.verdict.right }

// A Form is a question with a box for its answer.
type Form struct {
	ID string
	Question
	*Attempt

	// Revealed shows the answer and its working. Reveal is called to set it, when the reader is
	// right or gives up.
	Revealed bool
	Reveal   func(ui.Context)
}

func (f Form) submit(ctx ui.Context) {
	v := f.check(f.text)
	f.verdict = &v
	if v.right {
		f.Reveal(ctx)
	}
}

// Render returns the form.
func (f Form) Render() g.Node {
	feedback := f.ID + "-feedback"
	box := h.Input(h.ID(f.ID), h.Type("text"), widget.Verbatim(), h.MaxLength("200"), ui.Value(f.text),
		h.Aria("label", "Your answer"), h.Aria("describedby", f.ID+"-question "+feedback),
		g.If(len(f.Answer) > 1, h.Class("block")),
		ui.On("input", func(_ ui.Context, e ui.Event) { *f.Attempt = Attempt{text: e.Value} }),
		ui.OnKeys(func(ctx ui.Context, _ ui.Event) { f.submit(ctx) }, "Enter"))
	giveUp := widget.Button("Show the answer", f.Reveal, h.Class("quiet"))
	return h.Div(h.Class("question"), ui.Key("question"),
		h.Div(h.ID(f.ID+"-question"), widget.Prose("%s", f.Text)),
		h.Div(h.Class("answering"), box, widget.Button("Check", f.submit), g.If(!f.Revealed, giveUp)),
		widget.Feedback(feedback, f.renderVerdict()))
}

func (f Form) renderVerdict() g.Node {
	switch {
	case f.Revealed:
		lead := widget.Phrase("It is %s.", f.writeAnswer())
		if f.Right() {
			lead = g.Text(f.verdict.remark)
		}
		return h.Div(h.Class("told"), h.Strong(lead), g.Text(" "), widget.Prose("%s", f.Working))
	case f.verdict == nil || f.verdict.right:
		return nil
	case f.verdict.err != nil:
		return widget.Problem(f.verdict.err)
	case f.verdict.mistake != nil:
		return widget.Note(f.verdict.remark, f.verdict.mistake.Fixes...)
	}
	return h.Div(h.Class("told"), h.Strong(h.Class("failed"), g.Text(f.verdict.remark)), g.Text(" "),
		widget.Prose("%s", f.Hint))
}
