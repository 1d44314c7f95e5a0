// Package widget holds the small pieces of interface that pages share.
package widget

import (
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// Button is a button that runs action.
func Button(label string, action func(ui.Context), more ...g.Node) g.Node {
	return h.Button(h.Type("button"), ui.Key(label), ui.OnClick(action), g.Text(label), g.Group(more))
}

// Checkbox is a labelled checkbox.
func Checkbox(label string, checked bool, set func(ui.Context, bool), more ...g.Node) g.Node {
	return h.Label(h.Class("check"), ui.Key(label),
		h.Input(h.Type("checkbox"), g.If(checked, h.Checked()), g.Group(more), ui.On("change", func(ctx ui.Context, e ui.Event) { set(ctx, e.Checked) })),
		g.Text(label))
}

// Verbatim stops the browser from correcting what is typed in a control, and from
// sending it to a spelling service.
func Verbatim() g.Node {
	return g.Group{g.Attr("spellcheck", "false"), h.AutoComplete("off"), g.Attr("autocapitalize", "off"), g.Attr("autocorrect", "off")}
}

// Unseen is text for screen readers alone.
func Unseen(text string) g.Node { return h.Span(h.Class("unseen"), g.Text(text)) }

// A Fix is a button that mends a problem.
type Fix struct {
	Label string
	Apply func(ui.Context)
}

// Problem says what is wrong, and offers the fixes.
func Problem(err error, fixes ...Fix) g.Node { return remark("problem", err.Error(), fixes) }

// Note says something that the user should know, and offers the fixes.
func Note(text string, fixes ...Fix) g.Node { return remark("note", text, fixes) }

func remark(class, text string, fixes []Fix) g.Node {
	return h.Div(h.Class(class), h.P(g.Text(Sentence(text))), g.Map(fixes, func(f Fix) g.Node { return Button(f.Label, f.Apply) }))
}

// Sentence sets an error's text as a sentence. A symbol such as p or r at its
// start keeps its case, since P is something else.
func Sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	next, _ := utf8.DecodeRuneInString(text[size:])
	if unicode.IsLetter(next) || strings.HasPrefix(text, "a ") {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

// Feedback is the place for the problems and notes of a control, which names it
// in aria-describedby. Screen readers announce what appears there.
func Feedback(id string, content ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("feedback"), h.Role("status"), g.Group(content))
}
