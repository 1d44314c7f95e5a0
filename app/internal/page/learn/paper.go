package learn

import (
	"sync"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/cipher"
)

// paper is the lesson for the paper's own key and message.
var paper = sync.OnceValue(func() *lesson {
	l, _ := newLesson(presets[2].key) // the presets are valid
	_ = l.setMessage(presets[2].message)
	return l
})

func (p *Page) paperExample() g.Node {
	l, example := paper(), presets[2]
	codes, _ := cipher.NewAlphabet(l.f, "") // code points need no checking
	back, _ := l.key.Decrypt(l.encrypted)   // it is one whole block
	text, _ := codes.Decode(back)
	return g.Group{
		w.Prose("The paper encrypts %s with $p=%d$, $t=%d$ and $r=%d$. Its characters become their ASCII codes, and %d spaces, code 32, fill the block.", example.message, l.q, l.t, l.r, l.q-len(example.message)),
		strip(l.q, computed("i", func(i int) any { return i }), numbers("M_i", l.plain), numbers("C_i", l.encrypted)),
		w.Prose("It prints the ciphertext as characters, with a code in brackets for one that would not show:"),
		h.P(h.Code(g.Text(codes.Format(l.encrypted)))),
		w.Prose("Decrypting with $l=%d$ gives %s again. Notice how the middle reads the same both ways: that is the padding, showing through.", l.l, text),
		h.Div(w.Button("Step through this example", p.edit(func() {
			p.load(example.key, example.message)
			p.show(p.find("encrypt"), 0)
		}))),
	}
}

func (p *Page) readings() g.Node {
	row := func(theirs, ours string) g.Node { return h.Tr(h.Td(w.Prose("%s", theirs)), h.Td(w.Prose("%s", ours))) }
	return h.Table(h.Class("lines"), h.THead(h.Tr(h.Th(g.Text("The paper")), h.Th(g.Text("Here")))), h.TBody(
		row("reduces mod $p$ in every field", "when $α>1$, we compute in GF(q), modulo $P$"),
		row("lets $r$ be any element", "a key cannot have $r=0$"),
		row("mentions $q=3$", "GF(4) is the smallest field with a valid $t$"),
		row("asks for $p$ at least the largest code", "$q$ must be greater than that code"),
		row("solves $25^2x≡1$ in its example", "that should be $5^2x≡1$; its answer is right"),
		row("defines a key as $(p,t,r)$, but sends 89, 5, 2", "bare numbers are $(p,t,r)$, so its key is 89, 2, 5"),
		row("asks for a primitive $P$", "any irreducible $P$ works"),
		row("finds an anti-orthogonal $W$ when $p$ is 1 mod 4", "there is one whenever $−1$ is a square, as in GF(9) and when $p=2$"),
		row("finds $H⊗W$ self-orthogonal when $p$ divides a quarter of the order of $H$", "it is also whenever $p=2$"),
		row("pads one block with spaces", "there can be many blocks; bytes mode loses no trailing space"),
		row("counts $q^{q^2}$ keys", "there are about $q^2/2$ for each $P$")))
}
