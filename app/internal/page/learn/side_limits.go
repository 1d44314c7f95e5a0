package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

func (p *Page) powerSums() view {
	generator := p.f.Generator()
	last := p.q - 1
	shuffled := computed(fmt.Sprintf("%d·i", generator), func(i int) field.Elem {
		return p.f.Mul(generator, field.Elem(i))
	})
	sums := computed("∑i^k", func(i int) field.Elem { return p.powerSum(i + 1) })
	return view{
		text: g.Group{
			w.Prose("Take a generator $g$, here %d: its powers reach every element but 0, and first return to 1 "+
				"at $g^{%d}$.", generator, last),
			w.Prose("Multiplying every element by $g$ only shuffles them, so it leaves $∑i^k$ alone. Yet it multiplies " +
				"each term by $g^k$. So the sum is 0, unless $g^k=1$."),
		},
		figure: g.Group{
			stepper.Strip(p.q, 0, stepper.Counting("i", 0), shuffled),
			stepper.Strip(last, last-1, stepper.Counting("k", 1), sums.With(last-1, p.secret(p.powerSum(last)))),
		},
		question: p.ask(p.powerSum(last),
			fmt.Sprintf("What is $∑i^{%d}$ %s?", last, p.ring.Name),
			"Every term but the first is 1.",
			fmt.Sprintf("There are %d ones, which make $−1=%d$.", last, p.powerSum(last))),
		conclusion: w.Prose("Our two sums have $k=t$ and $k=2t$. A key keeps both below %d, so both vanish.", last),
	}
}

// works reports whether the transpose would undo a W that was made with any exponent t.
func (l *lesson) works(t int) bool { return l.powerSum(t) == 0 && l.powerSum(2*t) == 0 }

func (p *Page) badT() view {
	failing := 1
	for p.works(failing) {
		failing++
	}
	verdicts := stepper.Row{Name: `"works"`, Cell: func(i int) stepper.Cell {
		if p.works(i + 1) {
			return stepper.Cell{Text: "yes"}
		}
		return stepper.Cell{Text: "no", Mark: stepper.Now}
	}}
	return view{
		text: g.Group{
			w.Prose("$WW^T=r^2I$ needs both $∑z_i$ and $∑{z_i}^2$ to be 0. What if $t$ could be anything?"),
			w.Prose("In a field of $q$ elements, that fails exactly when $q−1$ divides $2t$."),
		},
		figure: stepper.Strip(p.q-1, failing-1,
			stepper.Counting("t", 1),
			p.afterReveal(computed("∑z_i", func(i int) field.Elem { return p.powerSum(i + 1) })),
			p.afterReveal(computed("∑{z_i}^2", func(i int) field.Elem { return p.powerSum(2 * (i + 1)) })),
			p.afterReveal(verdicts)),
		question: quiz.Question{
			Text:    fmt.Sprintf("What is the least $t$, from 1 up, that fails in %v?", p.f),
			Answer:  []int{failing},
			Read:    quiz.Whole,
			Hint:    fmt.Sprintf("Look for the least even multiple of %d.", p.q-1),
			Working: fmt.Sprintf("%d divides $2·%d$.", p.q-1, failing),
		},
		conclusion: w.Prose("The paper keeps $t$ below $(q−1)/2$, which avoids every failure. " +
			"It also rules out some larger $t$ that would work."),
	}
}

func (p *Page) badR() view {
	shifted := make([]field.Elem, p.q)
	for i, e := range p.plain {
		shifted[i] = p.f.Add(e, 1)
	}
	timesA := func(name string, block []field.Elem) stepper.Row {
		return computed(name, func(i int) field.Elem {
			return p.sum(func(j int) field.Elem { return p.f.Mul(p.a.At(i, j), block[j]) })
		})
	}
	return view{
		steps: 2,
		text: g.Group{
			w.Prose("With $r=0$, the matrix $W$ would be $A$ alone."),
			w.Prose("Take the message $M$, and make another, $N$, by adding 1 to each symbol. " +
				"Multiply both by $A$. What do you expect to see?"),
		},
		figure: stepper.Strip(p.q, 0,
			stepper.Numbers("M", p.plain), stepper.Numbers("N", shifted),
			timesA("AM", p.plain), p.afterReveal(timesA("AN", shifted))),
		conclusion: g.Group{
			w.Prose("Each row of $A$ adds up to 0, so the ones that we added leave no trace."),
			w.Prose("Two messages give one ciphertext, and nothing could decrypt it. A key must have $r≠0$."),
		},
	}
}
