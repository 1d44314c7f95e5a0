package learn

import (
	"fmt"
	"math/rand/v2"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A leak is what an attacker works out from a block and its ciphertext, in order, without the key.
type leak struct {
	s0, total field.Elem // the sums of the block and of its ciphertext
	r, s1     field.Elem
	g, z      field.Elem // a generator, and the z at its place
	t         int
}

// leakOf reports false if S0 is 0, when this way to the key is closed.
func (l *lesson) leakOf(plain, encrypted []field.Elem) (k leak, ok bool) {
	f := l.f
	k.s0 = l.sum(func(i int) field.Elem { return plain[i] })
	k.total = l.sum(func(i int) field.Elem { return encrypted[i] })
	if k.s0 == 0 {
		return k, false
	}
	k.r = l.divide(k.total, k.s0)
	k.s1 = f.Sub(encrypted[0], f.Mul(k.r, plain[0]))
	k.g = f.Generator()
	k.z = l.divide(f.Sub(f.Add(f.Mul(k.r, plain[k.g]), k.s1), encrypted[k.g]), k.s0)
	for f.Pow(k.g, k.t) != k.z {
		k.t++
	}
	return k, true
}

// intercepted is the ciphertext to attack: the reader's own, or that under a key which is not shown.
func (p *Page) intercepted() []field.Elem {
	if p.demo.stranger == 0 {
		return p.encrypted
	}
	d := drawing{p.lesson, rand.NewPCG(p.demo.stranger, 0)}
	encrypted, _ := d.drawKey(matrix.MaxT(p.f)).Encrypt(p.plain) // it is one whole block
	return encrypted
}

func (p *Page) renderChoiceOfVictim() g.Node {
	choose := func(label string, stranger uint64) g.Node {
		return w.Button(label, p.edit(func() {
			p.demo.stranger = stranger
			p.step = 0
		}))
	}
	if p.demo.stranger == 0 {
		return actions(choose("Attack a key that nobody has seen", 1+rand.Uint64N(1<<32)))
	}
	return actions(h.Span(h.Class("hint"), g.Text("This is not the key below.")), choose("Attack our own key", 0))
}

// knownBlock shows what the attacker has, with one place marked unless that is −1.
func (l *lesson) knownBlock(sent []field.Elem, marked int) g.Node {
	plain, encrypted := stepper.Numbers("M_i", l.plain), stepper.Numbers("C_i", sent)
	if marked >= 0 {
		plain, encrypted = plain.Marked(marked, stepper.Line), encrypted.Marked(marked, stepper.Line)
	}
	return stepper.Strip(l.q, marked, stepper.Counting("i", 0), plain, encrypted)
}

// noLeak stands in for the steps of the attack while the message has S0 = 0.
func (p *Page) noLeak() view {
	changed := slices.Clone(p.plain)
	changed[0] = p.f.Add(changed[0], 1)
	return view{
		text: g.Group{
			w.Prose("The attack divides by $S_0$, the sum of a known block. This block has $S_0=0$, " +
				"so it cannot be used in this way."),
			w.Prose("Of all the blocks, one in %d is like that. An attacker would take another.", p.q),
			actions(p.loader("Change one symbol", p.keyText, cipher.FormatNumbers(changed))),
		},
		figure: p.knownBlock(p.intercepted(), -1),
	}
}

func (p *Page) leakR() view {
	sent := p.intercepted()
	k, ok := p.leakOf(p.plain, sent)
	if !ok {
		return p.noLeak()
	}
	known := "the field"
	if !p.isPrime() {
		known = "the field, with its polynomial $P$"
	}
	return view{
		text: g.Group{
			w.Prose("Be an attacker. You know %s, and you have one block and its ciphertext. You want $r$ and $t$.", known),
			w.Prose("Add up the shortcut over all $i$. The %d copies of $S_1$ make 0, and $∑z_i=0$. "+
				"What is left is $∑C_i=rS_0$.", p.q),
		},
		figure: g.Group{
			p.knownBlock(sent, -1),
			p.renderChoiceOfVictim(),
			w.Display("C_i=rM_i+S_1−z_iS_0"),
			w.Display(`S_0=%s=%d"  %s"`, added(p.plain), k.s0, p.ring.Name),
			w.Display(`∑C_i=%s=%d"  %s"`, added(sent), k.total, p.ring.Name),
		},
		question: p.ask(k.r,
			fmt.Sprintf("So $%d=r·%d$ %s. What is $r$?", k.total, k.s0, p.ring.Name),
			fmt.Sprintf("Multiply both sides by the inverse of %d, which is %d.", k.s0, p.f.Inv(k.s0)),
			fmt.Sprintf("$%d/%d=%[1]d·%[3]d=%d$ %s.", k.total, k.s0, p.f.Inv(k.s0), k.r, p.ring.Name)),
		conclusion: w.Prose("That is half of the key. It needed only that $S_0$ is not 0."),
	}
}

// zWorking is the working for z at the generator.
func (k leak) zWorking(plain, encrypted []field.Elem) string {
	return fmt.Sprintf("z_%d=(%d·%d+%d−%d)/%d=%d", k.g, k.r, plain[k.g], k.s1, encrypted[k.g], k.s0, k.z)
}

func (p *Page) leakZ() view {
	sent := p.intercepted()
	k, ok := p.leakOf(p.plain, sent)
	if !ok {
		return p.noLeak()
	}
	return view{
		text: g.Group{
			w.Prose("Whatever $t$ is, $z_0=0$. So the shortcut at place 0 gives $S_1=C_0−rM_0$."),
			w.Prose("At any other place, the only unknown left is $z_i$:"),
			w.Display("z_i=(rM_i+S_1−C_i)/S_0."),
		},
		figure: g.Group{
			p.knownBlock(sent, int(k.g)),
			w.Prose("You have found $S_0=%d$ and $r=%d$, and now", k.s0, k.r),
			w.Display(`S_1=%d−%d·%d=%d"  %s."`, sent[0], k.r, p.plain[0], k.s1, p.ring.Name),
		},
		question: p.ask(k.z,
			fmt.Sprintf("Without using $t$, what is $z_%d$?", k.g),
			fmt.Sprintf("Put in $M_%d=%d$ and $C_%[1]d=%[3]d$. To divide by %d, multiply by %d.",
				k.g, p.plain[k.g], sent[k.g], k.s0, p.f.Inv(k.s0)),
			fmt.Sprintf("$%s$ %s.", k.zWorking(p.plain, sent), p.ring.Name)),
	}
}

func (l *lesson) askForT(k leak, text string) quiz.Question {
	return quiz.Question{
		Text:    text,
		Answer:  []int{k.t},
		Read:    quiz.Modulo(l.q - 1), // the powers of a generator repeat after q − 1
		Hint:    fmt.Sprintf("Look for %d among the powers of %d.", k.z, k.g),
		Working: fmt.Sprintf("$%d^%d=%d$ %s, and the powers repeat after every %d.", k.g, k.t, k.z, l.ring.Name, l.q-1),
	}
}

func (p *Page) leakT() view {
	sent := p.intercepted()
	k, ok := p.leakOf(p.plain, sent)
	if !ok {
		return p.noLeak()
	}
	powers := computed(fmt.Sprintf("%d^k", k.g), func(i int) field.Elem { return p.f.Pow(k.g, i+1) })
	if p.revealed() {
		powers = powers.Marked(k.t-1, stepper.Now)
	}
	return view{
		text: g.Group{
			w.Prose("We chose place %d for a reason. The powers of %[1]d reach every element but 0 before they repeat. "+
				"Such an element is called a generator.", k.g),
			w.Prose("So only one of the $t$ that a key can have gives the $z_%d$ that you found.", k.g),
		},
		figure:   stepper.Strip(p.q-1, k.t-1, stepper.Counting("k", 1), powers),
		question: p.askForT(k, fmt.Sprintf("You found $z_%d=%[1]d^t=%d$. What is $t$?", k.g, k.z)),
		conclusion: w.Prose("You have the whole key, $t=%d$ and $r=%d$, from one known block. "+
			"Now you can read every message that was encrypted with it.", k.t, k.r),
	}
}
