package learn

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
)

func newSeed() string { return strconv.Itoa(1000 + rand.IntN(9000)) }

func (p *Page) setSeed(ctx ui.Context, seed string) {
	p.edit(func() {
		p.seed = seed
		p.step &^= 1 // another question is not answered yet
	})(ctx)
}

// practise shows the sheet's questions one at a time, with two steps for each.
func (p *Page) practise() view {
	questions := p.questions(p.seed)
	var numbers g.Group
	for n, q := range questions {
		attempt := p.attempts[q.Text]
		right := attempt != nil && attempt.Right()
		numbers = append(numbers, w.Button(strconv.Itoa(n+1), func(ctx ui.Context) { p.goToStep(ctx, 2*n) },
			h.Aria("label", fmt.Sprint("Question ", n+1)),
			g.If(n == p.step/2, h.Aria("current", "true")),
			g.If(right, g.Text(" ✓"))))
	}
	seed := h.Input(h.ID("seed"), h.Type("text"), w.Verbatim(), h.MaxLength("40"), ui.Value(p.seed),
		ui.On("input", func(ctx ui.Context, e ui.Event) { p.setSeed(ctx, e.Value) }))
	another := w.Button("New questions", func(ctx ui.Context) { p.setSeed(ctx, newSeed()) })
	return view{
		steps:    2 * len(questions),
		text:     actions(numbers),
		question: questions[p.step/2],
		figure: g.Group{
			actions(h.Label(h.Class("check"), g.Text("Sheet"), seed), another, p.printer.Buttons()),
			h.Div(h.Class("reference"), p.reference()),
		},
	}
}

func (p *Page) sheet() quiz.Sheet {
	origin := h.P(g.Text("Key "), h.Code(w.Untranslated(), g.Text(p.key.String())),
		w.Phrase(", sheet %s. The cipher is for study, and can be broken.", p.seed))
	return quiz.Sheet{
		Title:     "a matrix cipher over " + p.f.String(),
		Origin:    origin,
		Reference: g.Group{p.reference(), p.renderTables()},
		Questions: p.questions(p.seed),
	}
}

// renderTables spares the reader a small field's arithmetic of polynomials.
func (l *lesson) renderTables() g.Node {
	if l.isPrime() || l.q > wholeBlock {
		return nil
	}
	tables := stepper.Side(square(`"sums"`, l.q, l.ring.Add), square(`"products"`, l.q, l.ring.Mul))
	return h.Div(h.Class("tables"), tables)
}

// reference defines all that the questions use.
func (l *lesson) reference() g.Node {
	arithmetic := fmt.Sprintf("Work mod %d: keep only the remainder on division by %[1]d.", l.q)
	if !l.isPrime() {
		arithmetic = fmt.Sprintf("In %v, a number stands for the polynomial whose coefficients are its digits in base %d, "+
			"so %d is $x+1$. Work with coefficients mod %[2]d, and keep the remainder on division by $P=%[4]v$.",
			l.f, l.f.Char(), l.f.Char()+1, l.f.Poly())
	}
	return g.Group{
		w.Prose("%s A number times its inverse is 1; to divide, multiply by the inverse.", arithmetic),
		w.Prose("The key is $t=%d$ and $r=%d$, and $z_i=i^t$. Row $i$, column $j$ of the matrix $W$ is $W_{i,j}=z_j−z_i$, "+
			"but $r$ on the diagonal. An inner product is the sum of the products of matching entries.", l.t, l.r),
		w.Prose("A block $M$ and its ciphertext $C$ each have places 0 to %d, and $∑$ adds over them all. "+
			"$S_0=∑M_i$ and $S_1=∑z_iM_i$.", l.q-1),
		w.Prose("To encrypt: $C_i=rM_i+S_1−z_iS_0$."),
		w.Prose("To decrypt, use that $∑C_i=rS_0$ and $∑z_iC_i=rS_1$, and solve that line for $M_i$."),
		w.Prose("To break a block whose $S_0$ is not 0: $r=(∑C_i)/S_0$, $S_1=C_0−rM_0$, and $z_i=(rM_i+S_1−C_i)/S_0$. "+
			"Then $z_%d=%[1]d^t$ gives $t$.", l.f.Generator()),
	}
}
