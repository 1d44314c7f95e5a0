package learn

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/matrix"
)

func (p *Page) double() view {
	const r, s = 1, 3
	doubled, _ := matrix.Double(p.f, p.t, p.t, r, s) // t is a key's, and the field is small
	weight := doubled.RowProduct(0, 0)
	return view{
		text: g.Group{
			w.Prose("A matrix has weight $k$ if it times its transpose is $kI$. The weight of $W$ is always a square."),
			w.Prose("Take a second matrix $B$, made as $A$ is, and a second element $s$. " +
				"Four blocks then make a matrix $D$ of twice the size, with weight $r^2+s^2$."),
		},
		figure: h.Div(h.Class("blocks"),
			stepper.Side(blocks("D", [2][2]string{{"A+rI", "B+sI"}, {"−{(B+sI)}^T", "{(A+rI)}^T"}}))),
		question: p.ask(weight,
			fmt.Sprintf("What is the weight of $D$ %s, if $r=%d$ and $s=%d$?", p.ring.Name, r, s),
			"Square each, and add.",
			fmt.Sprintf("$%d^2+%d^2=%d$ %s.", r, s, weight, p.ring.Name)),
		conclusion: w.Prose("Every element of a finite field is a sum of two squares, so $D$ can have any weight."),
	}
}

func (p *Page) kronecker() view {
	weight := p.f.Add(p.weight, p.weight)
	return view{
		text: g.Group{
			w.Prose("A Hadamard matrix $H$ has $n$ rows, entries 1 and $−1$, and $HH^T=nI$."),
			w.Prose("Replace each entry by that multiple of $W$. The result is written $H⊗W$, and its weight is " +
				"$n$ copies of $r^2$, added up."),
		},
		figure: h.Div(h.Class("blocks"), stepper.Side(
			blocks("H", [2][2]string{{"1", "1"}, {"1", "−1"}}),
			blocks("H⊗W", [2][2]string{{"W", "W"}, {"W", "−W"}}))),
		question: p.ask(weight,
			fmt.Sprintf("Here $n=2$ and $r^2=%d$. What is the weight, %s?", p.weight, p.ring.Name),
			"Add two copies of $r^2$.",
			fmt.Sprintf("$%d+%[1]d=%d$ %s.", p.weight, weight, p.ring.Name)),
		conclusion: g.Group{
			w.Prose("When %d divides $n$, the weight is 0, and the matrix is called self-orthogonal.", p.f.Char()),
			h.P(p.pageLink("matrices/", "Build and check these matrices")),
		},
	}
}
