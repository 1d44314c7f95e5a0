package hill

import (
	"errors"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// maxAlphabet is the most characters that the Alphabet box takes.
const maxAlphabet = 10_000

type namedAlphabet struct{ name, letters string }

var alphabets = []namedAlphabet{
	{"A–Z", ""},
	{"With space", hill.Latin + " "},
	{"With . ? space", hill.Latin + ".? "},
	{"With digits", hill.Latin + "0123456789"},
	{"Both cases", hill.Latin + strings.ToLower(hill.Latin)},
	{"Spanish", "ABCDEFGHIJKLMNÑOPQRSTUVWXYZ"},
	{"Russian", "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"},
}

// switchTo is the button that changes to another convention.
func (p *Page) switchTo(other hill.Convention) widget.Fix {
	apply := func(ctx ui.Context) { p.change(ctx, func() { p.options.Convention = other }) }
	return widget.Fix{Label: "Switch to " + other.String(), Apply: apply}
}

func (p *Page) renderConvention() g.Node {
	choice := func(group, label string, flag *bool, value bool) g.Node {
		choose := func(ctx ui.Context) { p.change(ctx, func() { *flag = value }) }
		return widget.Radio(group, label, *flag == value, choose)
	}
	rows, fromOne := &p.options.Rows, &p.options.FromOne
	return g.Group{
		widget.Segments("Blocks",
			g.Group{choice("hill-blocks", "Columns", rows, false), choice("hill-blocks", "Rows", rows, true)}),
		widget.Segments("Numbering",
			g.Group{choice("hill-first", "A = 0", fromOne, false), choice("hill-first", "A = 1", fromOne, true)}),
	}
}

// rule returns the convention's formula for encrypting.
func rule(c hill.Convention) string {
	if c.Rows {
		return "C=MK"
	}
	return "C=KM"
}

// ruleInUse returns the formula for the direction that the page is working in.
func (p *Page) ruleInUse() string {
	switch {
	case p.part != cipherPart || p.source == message:
		return rule(p.options.Convention)
	case p.options.Rows:
		return "M=CK^{−1}"
	}
	return "M=K^{−1}C"
}

// renderOptions shows the convention, and the rest on request or when something there is wrong.
func (p *Page) renderOptions() g.Node {
	badPadding := p.part == cipherPart && errors.Is(p.bench.keyErr, hill.ErrPadding)
	open := p.moreOptions || p.bench.alphabetErr != nil || badPadding
	toggle := widget.Button("Alphabet and more", func(ui.Context) { p.moreOptions = !open },
		h.Class("quiet"), h.Aria("expanded", strconv.FormatBool(open)))
	var summary g.Node
	if p.bench.alphabet != nil {
		summary = h.Span(h.Class("rule"), widget.Formula(`{%s" mod "%d}`, p.ruleInUse(), p.bench.alphabet.Len()))
	}
	return h.Div(h.Class("stack"),
		h.Div(h.Class("row choices"), p.renderConvention(), summary, toggle),
		g.Iff(open, func() g.Node { return p.renderMoreOptions(badPadding) }))
}

func (p *Page) renderMoreOptions(badPadding bool) g.Node {
	preset := func(a namedAlphabet) g.Node {
		choose := func(ctx ui.Context) { p.change(ctx, func() { p.options.Letters = a.letters }) }
		return widget.Button(a.name, choose, h.Aria("pressed", strconv.FormatBool(p.options.Letters == a.letters)))
	}
	keep := func(ctx ui.Context, on bool) { p.change(ctx, func() { p.options.Keep = on }) }
	return h.Div(h.Class("more stack"), ui.Key("more"),
		p.renderOption("alphabet", "Alphabet", hill.Latin, &p.options.Letters, p.bench.alphabetErr),
		h.Div(h.Class("examples"), h.Role("group"), h.Aria("label", "Alphabets"), g.Map(alphabets, preset)),
		g.Iff(p.part == cipherPart, func() g.Node { return p.renderPadding(badPadding) }),
		widget.Checkbox("Keep other characters in place", p.options.Keep, keep))
}

func (p *Page) renderPadding(bad bool) g.Node {
	var err error
	if bad {
		err = hill.ErrPadding
	}
	return p.renderOption("padding", "Padding", "X, or else the last letter", &p.options.Padding, err)
}

func (p *Page) renderOption(id, label, placeholder string, text *string, err error) g.Node {
	typed := func(ctx ui.Context, e ui.Event) {
		p.moreOptions = true // so that mending an error does not take the box away
		p.typing(text)(ctx, e)
	}
	return h.Div(h.Class("entry"),
		h.Label(h.For(id), g.Text(label)),
		h.Input(h.ID(id), h.Type("text"), widget.Verbatim(), h.Placeholder(placeholder), invalidIf(err != nil),
			h.MaxLength(strconv.Itoa(maxAlphabet)), h.Aria("describedby", id+"-feedback"),
			ui.Value(*text), ui.On("input", typed)),
		widget.Feedback(id+"-feedback", problem(err)))
}
