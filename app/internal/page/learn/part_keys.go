package learn

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// shownKeys is how many decryptions fit on a slide. It is all of GF(7)'s.
const shownKeys = 12

// wordInSeven can be written with the letters A to G.
const wordInSeven = "BAGGAGE"

func (p *Page) everyKey() view {
	choicesOfT := matrix.MaxT(p.f)
	keys := choicesOfT * (p.q - 1)
	inField := p.f.String()
	if !p.isPrime() {
		inField += ", with this $P$,"
	}
	v := view{
		text: g.Group{
			w.Prose("With no known block, an attacker can decrypt with every key, and look for sense."),
			actions(p.renderChoiceOfMessage(), w.Button("Go on and break it", p.handOver)),
		},
		figure: stepper.Strip(p.q, 0, stepper.Counting("i", 0), stepper.Numbers("C_i", p.encrypted)),
		question: quiz.Question{
			Text: fmt.Sprintf("In %s $t$ is from 1 to %d, and $r$ is any element but 0. How many keys are there?",
				inField, choicesOfT),
			Answer:  []int{keys},
			Read:    quiz.Whole,
			Hint:    "Multiply the number of choices for $t$ by the number for $r$.",
			Working: fmt.Sprintf("$%d·%d=%d$. A computer tries them all in a moment.", choicesOfT, p.q-1, keys),
		},
	}
	if p.revealed() {
		v.figure = p.renderDecryptions(keys)
		v.conclusion = w.Prose("The marked row is the message.")
		if p.alphabet == nil {
			v.conclusion = w.Prose("The marked row is the message. Words would stand out unmarked.")
		}
	}
	return v
}

// renderChoiceOfMessage swaps a message of numbers for a word, and back.
func (p *Page) renderChoiceOfMessage() g.Node {
	switch {
	case p.messageText == wordInSeven && p.demo.numbers != "":
		return p.loader("Send the numbers again", p.keyText, p.demo.numbers)
	case p.alphabet != nil || p.q < len(wordInSeven) || p.q > len(letters):
		return nil
	}
	return w.Button("Send a word instead", p.edit(func() {
		p.demo.numbers = p.messageText
		p.load(p.keyText, wordInSeven)
	}))
}

// renderDecryptions lists the keys in order of t and then r, or those around the right one.
func (l *lesson) renderDecryptions(keys int) g.Node {
	right := (l.t-1)*(l.q-1) + int(l.r) - 1
	first := max(0, min(right-shownKeys/2, keys-shownKeys))
	var rows g.Group
	for n := first; n < min(first+shownKeys, keys); n++ {
		key, _ := cipher.NewKey(l.f, n/(l.q-1)+1, field.Elem(n%(l.q-1)+1)) // both are in range
		plain, _ := key.Decrypt(l.encrypted)                               // it is one whole block
		rows = append(rows, h.Tr(h.Class(string(stepper.MarkIf(n == right, true))),
			h.Td(g.Textf("%d", key.T())), h.Td(g.Textf("%d", key.R())), h.Td(h.Code(g.Text(l.preview(plain))))))
	}
	title := "Decrypts to"
	if keys > shownKeys {
		title = fmt.Sprintf("Decrypts to (%d of the keys)", shownKeys)
	}
	head := h.Tr(h.Th(h.Var(g.Text("t"))), h.Th(h.Var(g.Text("r"))), h.Th(g.Text(title)))
	return h.Table(h.Class("decryptions"), h.THead(head), h.TBody(w.Untranslated(), rows))
}

// preview writes the start of a block as the reader wrote the message.
func (l *lesson) preview(block []field.Elem) string {
	const mostNumbers, mostCharacters = 9, 20
	if l.alphabet == nil && l.q <= mostNumbers {
		return cipher.FormatNumbers(block)
	} else if l.alphabet == nil {
		return cipher.FormatNumbers(block[:mostNumbers/2+1]) + " …"
	}
	var text []rune
	for _, e := range block[:min(l.q, mostCharacters)] {
		switch c := rune(e); {
		case l.chars != "":
			text = append(text, rune(l.chars[e]))
		case strconv.IsPrint(c):
			text = append(text, c)
		default:
			text = append(text, '·')
		}
	}
	return string(text)
}

// handOver gives the page that attacks what an eavesdropper has: the ciphertext, and how it is written.
func (p *Page) handOver(ctx ui.Context) {
	clues := job.Clues{Mode: "symbols", Field: strconv.Itoa(p.q)}
	if p.alphabet != nil {
		clues.Mode = "text"
		clues.Alphabet = p.chars
	}
	p.breaker(ctx, cipher.FormatNumbers(p.encrypted), clues)
}
