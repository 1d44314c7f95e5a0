package exchange

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/words"
)

// A wordBox is where a guest types an invite's words.
type wordBox struct {
	join func(ctx ui.Context, spoken string, secret [32]byte)

	list    words.List // empty until the worker has given it
	text    string
	edition int  // counts the buttons' edits, after each of which the box takes the focus back
	waiting bool // whether Join was pressed before the list came
	job     *job.Job
	err     error
}

const (
	wordsFeedback  = "words-feedback"
	maxSuggestions = 6
)

func (b *wordBox) fetchList(ctx ui.Context) {
	b.job = job.StartWordList(ctx, func(ctx ui.Context, list words.List, err error) {
		b.job = nil
		b.list, b.err = list, err
		if b.waiting && err == nil {
			b.submit(ctx)
		}
	})
}

// midWord reports whether the last word may still be going on.
func (b *wordBox) midWord() bool {
	last, _ := utf8.DecodeLastRuneInString(b.text)
	return unicode.IsLetter(last)
}

func (b *wordBox) onInput(_ ui.Context, e ui.Event) {
	added := len(e.Value) > len(b.text) && strings.HasPrefix(e.Value, b.text)
	b.text = e.Value
	if len(b.list) == 0 {
		return
	}
	b.job.Cancel()
	b.job, b.err = nil, nil
	if whole := b.list.Complete(b.text); added && !b.midWord() && !slices.Equal(whole, b.list.Split(b.text)) {
		b.text = strings.Join(whole, " ") + " "
	}
}

// replace puts a word of the list in a place.
func (b *wordBox) replace(place int, word string) {
	typed := b.list.Complete(b.text)
	typed[place] = word
	b.text = strings.Join(typed, " ") + " "
	b.err = nil
	b.edition++
}

func (b *wordBox) submit(ctx ui.Context) {
	b.waiting = len(b.list) == 0
	switch {
	case b.job != nil:
		return
	case b.waiting:
		b.fetchList(ctx)
		return
	}
	b.text = strings.Join(b.list.Complete(b.text), " ") + " "
	spoken, err := b.list.Parse(b.text)
	b.err = err
	if err != nil {
		return
	}
	b.job = job.StartStretch(ctx, spoken, func(ctx ui.Context, secret [32]byte, err error) {
		b.job, b.err = nil, err
		if err == nil {
			b.join(ctx, spoken, secret)
		}
	})
}

// render warns, if erases is set, that joining drops what was queued under other words.
func (b *wordBox) render(cancel func(ui.Context), erases bool) g.Node {
	submit := func(ctx ui.Context, _ ui.Event) { b.submit(ctx) }
	box := h.Textarea(h.ID("words"), h.Rows("3"), widget.Verbatim(), ui.Value(b.text), ui.Focus(),
		h.MaxLength("200"), g.Attr("enterkeyhint", "go"), h.Aria("describedby", wordsFeedback),
		ui.On("input", b.onInput), ui.OnKeys(submit, "Enter"))
	return h.Div(h.Class("welcome"), ui.Key("words"),
		h.P(g.Text("Type the six words that the other end shows. Three letters and a space are enough for each.")),
		h.Div(h.Class("stack"),
			h.Label(h.For("words"), g.Text("Words")),
			h.Div(h.Class("stack"), ui.Key(strconv.Itoa(b.edition)), box),
			widget.Feedback(wordsFeedback, b.renderFeedback())),
		g.If(erases, widget.Note("with other words, you will have to send again what is waiting to go")),
		h.Div(h.Class("row"), widget.Button("Join", b.submit, h.Class("primary")), widget.Button("Back", cancel)))
}

func (b *wordBox) renderFeedback() g.Node {
	switch {
	case b.job != nil && len(b.list) == 0:
		return h.P(h.Class("hint"), g.Text("Fetching the list of words…"))
	case b.job != nil:
		return h.P(h.Class("hint"), g.Text("Working out the secret…"))
	case len(b.list) == 0:
		return g.Iff(b.err != nil, func() g.Node { return widget.Problem(b.err) })
	}
	typed := b.list.Split(b.text)
	_, err := b.list.Parse(b.text)
	unknown, isUnknown := errors.AsType[*words.UnknownError](err)
	switch {
	case isUnknown && unknown.Place == len(typed)-1 && b.err == nil && len(b.list.Starting(unknown.Word)) > 0:
		return b.renderSuggestions(unknown.Place, b.list.Starting(unknown.Word))
	case isUnknown:
		use := func(ui.Context) { b.replace(unknown.Place, unknown.Nearest) }
		return widget.Problem(err, widget.Fix{Label: "Use ", Value: unknown.Nearest, Apply: use})
	case b.err != nil:
		return widget.Problem(b.err)
	}
	return h.P(h.Class("hint"), widget.Phrase("%d of %d words", len(typed), words.Count))
}

func (b *wordBox) renderSuggestions(place int, starting words.List) g.Node {
	suggest := func(word string) g.Node {
		return widget.Button(word, func(ui.Context) { b.replace(place, word) }, widget.Untranslated())
	}
	return h.Div(h.Class("row"), h.Role("group"), h.Aria("label", "Suggestions"),
		g.Map(starting[:min(len(starting), maxSuggestions)], suggest))
}
