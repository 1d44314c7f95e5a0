// Package widget holds the small pieces of interface that pages share.
package widget

import (
	"fmt"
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
	changed := func(ctx ui.Context, e ui.Event) { set(ctx, e.Checked) }
	box := h.Input(h.Type("checkbox"), g.If(checked, h.Checked()), g.Group(more), ui.On("change", changed))
	return h.Label(h.Class("check"), ui.Key(label), box, g.Text(label))
}

// FilePicker is a button that passes the files that the user picks to handler.
func FilePicker(label string, handler ui.Handler, more ...g.Node) g.Node {
	return h.Label(h.Class("picker"), h.Input(h.Type("file"), ui.On("change", handler), g.Group(more)), g.Text(label))
}

// FolderPicker is a [FilePicker] for a folder and all the files under it.
func FolderPicker(label string, handler ui.Handler, more ...g.Node) g.Node {
	return FilePicker(label, handler, g.Attr("webkitdirectory"), g.Group(more))
}

// Segments is a labelled group of [Radio] buttons, side by side.
func Segments(label string, radios g.Node) g.Node {
	return h.Div(h.Class("segments"), h.Role("radiogroup"), h.Aria("label", label), radios)
}

// Radio is one choice in a group.
func Radio(group, label string, chosen bool, choose func(ui.Context)) g.Node {
	changed := func(ctx ui.Context, _ ui.Event) { choose(ctx) }
	button := h.Input(h.Type("radio"), h.Name(group), g.If(chosen, h.Checked()), ui.On("change", changed))
	return h.Label(ui.Key(label), button, g.Text(label))
}

// Verbatim stops the browser from correcting or translating what is typed in a control,
// and from sending it to a spelling service.
func Verbatim() g.Node {
	return g.Group{
		g.Attr("spellcheck", "false"),
		h.AutoComplete("off"),
		g.Attr("autocapitalize", "off"),
		g.Attr("autocorrect", "off"),
		Untranslated(),
	}
}

// Unseen is text for screen readers alone.
func Unseen(text string) g.Node { return h.Span(h.Class("unseen"), g.Text(text)) }

// A Fix is a button that mends a problem.
type Fix struct {
	Label string
	Value string // if set, a key or the like that follows the label and is not translated
	Apply func(ui.Context)
}

func (f Fix) button() g.Node {
	return h.Button(h.Type("button"), ui.Key(f.Label+f.Value), ui.OnClick(f.Apply),
		g.Text(f.Label), g.If(f.Value != "", Literal(f.Value)))
}

// Problem says what is wrong, and offers the fixes.
func Problem(err error, fixes ...Fix) g.Node { return remark("problem", err.Error(), fixes) }

// Note says something that the user should know, and offers the fixes.
func Note(text string, fixes ...Fix) g.Node { return remark("note", text, fixes) }

func remark(class, text string, fixes []Fix) g.Node {
	return h.Div(h.Class(class), h.P(g.Text(Sentence(text))), g.Map(fixes, Fix.button))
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

// Size prints a number of bytes.
func Size(bytes int64) string {
	if bytes == 1 {
		return "1 byte"
	} else if bytes < 1000 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	size := float64(bytes) / 1000
	unit := 0
	for size >= 999.95 && unit < 3 { // from there it would round to 1000.0
		size /= 1000
		unit++
	}
	return fmt.Sprintf("%.1f %cB", size, "kMGT"[unit])
}

// Progress is a bar that shows done out of total, or activity alone while done is 0.
func Progress(label string, done, total int64) g.Node {
	value := g.If(done > 0, h.Value(fmt.Sprint(done)))
	return h.Progress(h.Aria("label", label), h.Max(fmt.Sprint(max(total, 1))), value)
}

// Feedback is the place for the problems and notes of a control, which names it
// in aria-describedby. Screen readers announce what appears there.
func Feedback(id string, content ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("feedback"), h.Role("status"), g.Group(content))
}
