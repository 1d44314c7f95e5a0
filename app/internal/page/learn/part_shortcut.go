package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

func (p *Page) twoSums() view {
	s0, s1 := p.sums(p.plain)
	products := make([]field.Elem, p.q)
	for j := range products {
		products[j] = p.f.Mul(p.z[j], p.plain[j])
	}
	return view{
		text: g.Group{
			w.Prose("Row $i$ of $A$ times the message is $∑(z_j−z_i)M_j$, summed over $j$. That is $S_1−z_iS_0$, where"),
			w.Display("S_0=∑M_j"),
			w.Display("S_1=∑z_jM_j."),
		},
		figure: stepper.Strip(p.q, 0, stepper.Counting("j", 0),
			stepper.Numbers("M_j", p.plain), stepper.Numbers("z_j", p.z), stepper.Numbers("z_jM_j", products)),
		question: p.ask(s0,
			fmt.Sprintf("What is $S_0$ for this message, %s?", p.ring.Name),
			"Add all the symbols of the message.",
			fmt.Sprintf("$%s=%d$ %s.", added(p.plain), s0, p.ring.Name)),
		conclusion: g.Group{
			w.Display("S_1=%s=%d", added(products), s1),
			w.Prose("Both sums are %s, and neither depends on $i$. Worked out once, they serve for every row.", p.ring.Name),
		},
	}
}

func (p *Page) shortcut() view {
	const i = askedColumn
	s0, s1 := p.sums(p.plain)
	encrypted := computed("C_i", func(i int) field.Elem { return p.byShortcut(i, p.plain[i], s0, s1) })
	answer := p.byShortcut(i, p.plain[i], s0, s1)
	return view{
		text: g.Group{
			w.Prose("Since $W=A+rI$, each symbol of the ciphertext is one short line. We call it the shortcut:"),
			w.Display("C_i=rM_i+S_1−z_iS_0."),
			w.Prose("Here $r=%d$, $S_0=%d$ and $S_1=%d$.", p.r, s0, s1),
		},
		figure: stepper.Strip(p.q, i,
			stepper.Counting("i", 0),
			stepper.Numbers("M_i", p.plain).Marked(i, stepper.Line),
			stepper.Numbers("z_i", p.z).Marked(i, stepper.Line),
			p.afterReveal(encrypted).With(i, p.secret(answer))),
		question: p.ask(answer,
			fmt.Sprintf("What is $C_%d$?", i),
			fmt.Sprintf("Put $M_%d=%d$ and $z_%[1]d=%[3]d$ into the shortcut.", i, p.plain[i], p.z[i]),
			fmt.Sprintf("$rM_%d+S_1−z_%[1]dS_0=%d·%d+%d−%d·%d=%d$ %s.",
				i, p.r, p.plain[i], s1, p.z[i], s0, answer, p.ring.Name)),
		conclusion: w.Prose("That is the same ciphertext as before, from %d multiplications in place of %d.",
			3*p.q, p.q*p.q),
	}
}
