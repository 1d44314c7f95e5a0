package learn

import (
	"sync"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
)

// paper is the lesson for the paper's own key and message.
var paper = sync.OnceValue(thePapers.lesson)

func (p *Page) paperExample() view {
	l := paper()
	back, _ := l.key.Decrypt(l.encrypted) // it is one whole block, of code points
	text, _ := l.alphabet.Decode(back)
	stepThrough := w.Button("Step through this example", p.edit(func() {
		p.load(thePapers.key, thePapers.message)
		p.open("encrypt")
	}))
	return view{
		text: g.Group{
			w.Prose("Our cipher is from a paper by Kumari, Mahato and Pushp. It encrypts %s in %v, with $t=%d$ and $r=%d$.",
				thePapers.message, l.f, l.t, l.r),
			w.Prose("The characters become their ASCII codes, and %d spaces, code 32, fill the block. "+
				"Decrypting with $ℓ=%d$ gives %s again.", l.q-len(thePapers.message), l.l, text),
			w.Prose("The middle of the ciphertext reads the same both ways. That is the spaces, showing through."),
			actions(stepThrough),
		},
		figure: g.Group{
			stepper.Strip(l.q, 0, stepper.Counting("i", 0),
				stepper.Numbers("M_i", l.plain), stepper.Numbers("C_i", l.encrypted)),
			w.Prose("The paper prints it as characters, with a code in brackets for one that would not show:"),
			h.P(h.Code(h.Class("printed"), w.Untranslated(), g.Text(l.alphabet.Format(l.encrypted)))),
		},
	}
}

func readings(rows ...[]string) view {
	return view{
		wide:   true,
		text:   w.Prose("The field has $q=p^α$ elements, and when $α>1$ its products are taken modulo a polynomial $P$."),
		figure: table([]string{"The paper", "Here"}, rows...),
	}
}

func (p *Page) readingsOfKeys() view {
	return readings(
		[]string{"lets $r$ be any element", "a key cannot have $r=0$"},
		[]string{"mentions $q=3$", "GF(4) is the smallest field with a valid $t$"},
		[]string{"defines a key as $(p,t,r)$, but sends 89, 5, 2", "bare numbers are $(p,t,r)$, so its key is 89, 2, 5"},
		[]string{"asks for a primitive $P$", "any irreducible $P$ works"},
		[]string{"counts $q^{q^2}$ keys", "there are fewer than $q^2/2$ for each $P$"},
		[]string{"solves $25^2x≡1$ in its example", "that should be $5^2x≡1$; its answer is right"})
}

func (p *Page) otherReadings() view {
	return readings(
		[]string{"reduces mod $p$ in every field", "when $α>1$, we also reduce modulo $P$"},
		[]string{"asks for $p$ at least the largest code", "$q$ must be greater than that code"},
		[]string{"pads one block with spaces", "there can be many blocks, and bytes mode loses no trailing space"},
		[]string{"finds a $W$ of weight $−1$ when $p$ is 1 mod 4", "there is one whenever $−1$ is a square, as in GF(9)"},
		[]string{
			"finds $H⊗W$ of weight 0 when $p$ divides a quarter of the order of $H$",
			"it is so whenever $p$ divides that order",
		})
}
