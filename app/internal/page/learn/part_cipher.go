package learn

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

func (p *Page) encrypt() view {
	return view{
		text: w.Prose("A block $M$ is now %d elements, its symbols. Take this one. Its ciphertext is $C=WM$. "+
			"For $C_i$, go along row $i$ of $W$ and down $M$, multiplying and adding.", p.q),
		product: &stepper.Product{
			Ring: p.ring, Matrix: "W", Column: "M", Result: "C", Entry: p.entryOfW, In: ints(p.plain),
		},
		sides: []string{"example"},
	}
}

// transposed is Wᵀ times the ciphertext.
func (l *lesson) transposed() *stepper.Product {
	return &stepper.Product{
		Ring: l.ring, Matrix: "{W^T}", Column: "C", Result: "M", In: ints(l.encrypted),
		Entry: func(i, j int) int { return l.entryOfW(j, i) },
	}
}

func (p *Page) transpose() view {
	product := p.transposed()
	question := p.ask(p.weight,
		"Every symbol of $M$ has been multiplied by the same element. Which?",
		"Take a place where $M$ is not 0, and divide the symbol of $W^TC$ by that of $M$.",
		fmt.Sprintf("And that is $r^2=%d^2$ %s.", p.r, p.ring.Name))
	if slices.Max(p.plain) == 0 {
		question.Text = "Every symbol of $M$ has been multiplied by $r^2$, though zeros do not show it. What is $r^2$?"
		question.Hint = fmt.Sprintf("The key has $r=%d$.", p.r)
	}
	return view{
		text: g.Group{
			w.Prose("To decrypt, Hill had to invert a matrix. That is a lot of work at %d×%[1]d.", p.q),
			w.Prose("Try the transpose $W^T$ instead, which has the rows of $W$ as its columns. " +
				"Multiply the ciphertext by it, and compare with the message."),
		},
		figure: stepper.Strip(p.q, max(0, slices.IndexFunc(p.plain, func(e field.Elem) bool { return e != 0 })),
			stepper.Counting("i", 0),
			stepper.Numbers("C", p.encrypted),
			computed("W^TC", func(i int) field.Elem { return field.Elem(product.Out(i)) }),
			stepper.Numbers("M", p.plain)),
		question:   question,
		conclusion: w.Prose("So $W^TC=r^2M$. To get the message back, we only have to divide by $r^2$."),
	}
}

func (p *Page) decrypt() view {
	product := p.transposed()
	product.ScaleName = "ℓ"
	product.Scale = int(p.l)
	return view{
		text: w.Prose("Write $ℓ$ for the inverse of $r^2=%d$. It is %d, as $%[1]d·%[2]d=1$ %[3]s. "+
			"Then $M=ℓW^TC$: the same work as before, with each sum multiplied by $ℓ$.", p.weight, p.l, p.ring.Name),
		product: product,
		sides:   []string{"euclid"},
	}
}
