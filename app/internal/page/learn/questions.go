package learn

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"

	"github.com/orthocipher/orthocipher/core/field"
)

// A question's text and working are prose, with formulas between $ signs.
type question struct {
	text    string
	answer  field.Elem
	working string
}

// questions depend only on the key and the seed, so a printed sheet can be made again.
func questions(l *lesson, seed string) []question {
	f, random := l.f, rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(seed))), 0)
	draw := func() field.Elem { return field.Elem(2 + random.Uint64()%uint64(l.q-2)) } // neither 0 nor 1
	ask := func(answer field.Elem, text, working string, args ...any) question {
		args = append([]any{answer}, args...)
		return question{fmt.Sprintf(text, args...), answer, fmt.Sprintf(working, args...)}
	}
	a, b, c, i, symbol, s0, s1 := draw(), draw(), draw(), int(draw()), draw(), draw(), draw()
	j := (i + int(draw()) - 1) % l.q
	return []question{
		l.arithmetic("+", a, b, f.Add(a, b), a+b),
		l.arithmetic("·", b, c, f.Mul(b, c), b*c),
		ask(f.Inv(a), "What is the inverse of %[2]d?", "%[3]s $%[2]d·%[1]d=1$.", a, l.euclidLines(a)),
		ask(l.z[i], "What is $z_%[2]d$?", "It is element %[2]d to the power $t$: $%[2]d^%[3]d=%[1]d$.", i, l.t),
		ask(l.w.At(i, j), "What is $W_{%[2]d,%[3]d}$?", "Off the diagonal it is $z_%[3]d−z_%[2]d=%[4]d−%[5]d=%[1]d$.", i, j, l.z[j], l.z[i]),
		ask(l.w.RowProduct(j, j), "What is the inner product of row %[2]d of $W$ with itself?", "For every row it is the weight, $r^2=%[3]d^2=%[1]d$.", j, l.r),
		ask(l.byShortcut(j, symbol, s0, s1), "A message has $S_0=%[2]d$, $S_1=%[3]d$ and $M_%[4]d=%[5]d$. What is $C_%[4]d$?",
			"By the shortcut, $rM_%[4]d+S_1−z_%[4]dS_0=%[6]d·%[5]d+%[3]d−%[7]d·%[2]d=%[1]d$.", s0, s1, j, symbol, l.r, l.z[j]),
		ask(c, "Under some other key, a message adds up to %[2]d and its ciphertext to %[3]d. What is that key's $r$?",
			"The ciphertext adds up to $rS_0$, so $r=%[3]d/%[2]d=%[3]d·%[4]d=%[1]d$.", s1, f.Mul(c, s1), f.Inv(s1)),
	}
}

// arithmetic asks for a sum or a product, which as integers would be whole.
func (l *lesson) arithmetic(sign string, a, b, answer, whole field.Elem) question {
	q := question{text: fmt.Sprintf("What is $%d%s%d$?", a, sign, b), answer: answer}
	if q.working = fmt.Sprintf("As integers it is %d, which leaves %d mod %d.", whole, answer, l.q); l.f.Degree() > 1 {
		q.working = fmt.Sprintf("As polynomials, ${(%v)}%s{(%v)}={%v}$, with coefficients mod %d and modulo $P$. That is element %d.",
			l.poly(uint64(a)), sign, l.poly(uint64(b)), l.poly(uint64(answer)), l.f.Char(), answer)
	}
	return q
}

func (l *lesson) euclidLines(a field.Elem) string {
	lines, _ := l.f.Euclid(a)
	text := ""
	for _, d := range lines {
		line, _ := l.division(d)
		text += "$" + line + "$; "
	}
	if text == "" {
		return "It is a constant, and"
	}
	return "By Euclid's algorithm, " + text + "and working back,"
}
