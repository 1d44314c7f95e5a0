package class

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
)

// renderChallenges lists the challenges, newest first, each above what this side does with it.
func (p *Page) renderChallenges(below func(classroom.Challenge) g.Node) g.Node {
	var cards g.Group
	for _, c := range slices.Backward(p.view.Challenges) {
		title := h.H3(g.Textf("%d. %v", c.Number, c.Kind), g.If(c.Closed, h.Span(h.Class("hint"), g.Text(" closed"))))
		card := h.Article(h.Class("stack card"), ui.Key(strconv.Itoa(c.Number)), title, p.renderFacts(c), below(c))
		cards = append(cards, card)
	}
	news := ""
	if n := len(p.view.Challenges); n > 0 {
		news = "Challenge " + strconv.Itoa(n) + " is posted."
	}
	return h.Div(h.Class("stack"), ui.Key("list"), h.P(h.Class("unseen"), h.Role("status"), g.Text(news)),
		g.If(len(cards) == 0, hint("None has been posted yet.")), cards)
}

func fact(name string, value ...g.Node) g.Node { return g.Group{h.Dt(g.Text(name)), h.Dd(value...)} }

func (p *Page) renderFacts(c classroom.Challenge) g.Node {
	n := strconv.Itoa(c.Number)
	poly := g.Group{g.Text(", "), verbatim("P=" + c.Field.Poly().String())}
	copyAlphabet := p.copier.Button("alphabet "+n, c.Alphabet)
	openInBreak := widget.Button("Open in Break", func(ctx ui.Context) {
		p.breaker(ctx, c.Ciphertext, job.Clues{Alphabet: c.Alphabet})
	})
	facts := g.Group{
		fact("Field", g.Text(c.Field.String()), g.If(c.Field.Degree() > 1, poly)),
		fact("Alphabet", renderAlphabet(c.Alphabet), g.If(c.Alphabet != "", copyAlphabet)),
	}
	if c.Key != nil {
		facts = append(facts, fact("Key", verbatim(c.Key.String())))
	}
	if c.Known != "" {
		facts = append(facts, fact("First block", verbatim(c.Known)))
	}
	facts = append(facts, fact("Ciphertext",
		verbatim(c.Ciphertext, h.Class("numbers")),
		p.copier.Button("ciphertext "+n, c.Ciphertext),
		g.If(c.Kind == classroom.CiphertextOnly || c.Closed, openInBreak)))
	if c.Closed && c.Key != nil {
		solution := h.Strong(g.Attr("dir", "auto"), widget.Untranslated(), g.Text(c.Solution()))
		facts = append(facts, fact("Message", solution))
	}
	return h.Dl(h.Class("facts"), facts)
}

// renderAlphabet numbers the characters, for working by hand.
func renderAlphabet(chars string) g.Node {
	if chars == "" {
		return g.Text("Code points")
	}
	var letters g.Group
	for i, c := range []rune(chars) {
		if c == ' ' {
			c = '␣'
		}
		letters = append(letters, h.Span(h.Code(g.Text(string(c))), h.Sub(g.Text(strconv.Itoa(i))), g.Text(" ")))
	}
	return h.Span(h.Class("letters"), widget.Untranslated(), letters)
}

// renderMethod gives the formulas for a challenge that is small enough to work by hand.
func renderMethod(c classroom.Challenge) g.Node {
	const largest = 31
	var method g.Node
	switch q := c.Field.Order(); {
	case q > largest || c.Field.Degree() > 1 || c.Kind == classroom.CiphertextOnly:
		return nil
	case c.Kind == classroom.GivenKey:
		method = widget.Prose("Modulo %d, with places $i$ from 0: "+
			"$S_0=(∑C_i)/r$, $S_1=(∑i^tC_i)/r$, and $M_i=(C_i−S_1+i^tS_0)/r$.", q)
	default:
		method = widget.Prose("Modulo %d, in the first block, with places from 0: "+
			"$S_0=∑M_i$, $r=(∑C_i)/S_0$, $S_1=C_0−rM_0$, and $2^t=(rM_2+S_1−C_2)/S_0$.", q)
	}
	return h.Div(h.Class("hint display"), method)
}
