package learn

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

func (l *lesson) byShortcut(i int, symbol, s0, s1 field.Elem) field.Elem {
	return l.f.Sub(l.f.Add(l.f.Mul(l.r, symbol), s1), l.f.Mul(l.z[i], s0))
}

func (p *Page) shortcut() g.Node {
	s0, s1 := p.sums(p.plain)
	return g.Group{
		w.Prose("Row $i$ of $A$ is the row of all the $z_j$, less $z_i$ times a row of ones. So two rows make all the others: the rank of $A$ is %d. All that $A$ sees of a message is its inner products with those two:", p.a.Rank()),
		w.Display("S_0={∑}M_j=%s=%d", series(p.q, func(j int) string { return fmt.Sprint(p.plain[j]) }), s0),
		w.Display("S_1={∑}z_jM_j=%s=%d", series(p.q, func(j int) string { return fmt.Sprintf("%d·%d", p.z[j], p.plain[j]) }), s1),
		w.Prose("With them, each symbol of the ciphertext is one short line:"),
		w.Display("C_i=rM_i+S_1−z_iS_0=%d·M_i+%d−z_i·%d", p.r, s1, s0),
		strip(p.q, numbers("M_i", p.plain), numbers("z_i", p.z), computed("C_i", func(i int) any { return p.byShortcut(i, p.plain[i], s0, s1) })),
		w.Prose("That is the same ciphertext, from $3q=%d$ multiplications in place of $q^2=%d$. The matrix is never needed.", 3*p.q, p.q*p.q),
	}
}

func (p *Page) leak() g.Node {
	s0, _ := p.sums(p.plain)
	total, _ := p.sums(p.encrypted)
	found := g.Group{w.Prose("Your message has $S_0=0$, so this one says only $0=0$. Change a symbol of it, and look again.")}
	if s0 != 0 {
		found = g.Group{
			w.Prose("So anyone who knows one message and its ciphertext can divide, and has half of the key:"),
			w.Display("r=%d/%d=%d", total, s0, p.f.Mul(total, p.f.Inv(s0))),
			w.Prose("Now the shortcut has only the $z_i$ left unknown. Solving for them shows which power $t$ they are."),
		}
	}
	return g.Group{
		w.Prose("Add up the shortcut over all $i$. The $q$ copies of $S_1$ make 0, and so do the $z_i$. What is left is:"),
		w.Display("{∑}C_i=rS_0"),
		w.Prose("For your message, $S_0=%d$, and the ciphertext adds up to %d.", s0, total),
		found,
		w.Prose("Even without a known message, %v has only $%d·%d=%d$ keys for each $P$, where the paper counts $q^{q^2}$. A computer tries them all at once. This is why the cipher is for study.",
			p.f, p.q-1, matrix.MaxT(p.f), (p.q-1)*matrix.MaxT(p.f)),
		h.P(h.A(h.Href(p.root+"break/"), ui.Link(), g.Text("Go on and break it"))),
	}
}
