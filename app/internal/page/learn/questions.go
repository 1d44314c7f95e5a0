package learn

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"

	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/core/field"
)

// A drawing gives the numbers of one sheet. Sheets that were printed or linked to must come out
// the same again, so a new question takes its numbers after all of these.
type drawing struct {
	*lesson
	random *rand.PCG
}

// draw returns an element that is neither 0 nor 1.
func (d drawing) draw() field.Elem { return field.Elem(2 + d.random.Uint64()%uint64(d.q-2)) }

// questions depend only on the key and the seed.
func (l *lesson) questions(seed string) []quiz.Question {
	d := drawing{l, rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(seed))), 0)}
	questions := d.shortQuestions()
	questions = append(questions, d.encryptABlock())
	questions = append(questions, d.decryptABlock())
	return append(questions, d.breakABlock()...)
}

func (d drawing) shortQuestions() []quiz.Question {
	a, b, c, i, symbol, s0, s1 := d.draw(), d.draw(), d.draw(), int(d.draw()), d.draw(), d.draw(), d.draw()
	j := (i + int(d.draw()) - 1) % d.q
	encrypted := d.byShortcut(j, symbol, s0, s1)
	total := d.f.Mul(c, s1)
	return []quiz.Question{
		d.arithmetic("+", a, b),
		d.arithmetic("·", b, c),
		d.ask(d.f.Inv(a),
			fmt.Sprintf("What is the inverse of %d %s?", a, d.ring.Name),
			fmt.Sprintf("Look for the multiple of %d that is 1, by trying or by Euclid's algorithm.", a),
			fmt.Sprintf("%s$%d·%d=1$ %s.", d.euclidLines(a), a, d.f.Inv(a), d.ring.Name)),
		d.ask(d.z[i],
			fmt.Sprintf("What is $z_%d$?", i),
			fmt.Sprintf("Raise %d to the power $t$.", i),
			fmt.Sprintf("$%d^%d=%d$ %s.", i, d.t, d.z[i], d.ring.Name)),
		d.ask(d.w.At(i, j),
			fmt.Sprintf("What is $W_{%d,%d}$?", i, j),
			fmt.Sprintf("Find $z_%d$, and take $z_%d$ from it.", j, i),
			fmt.Sprintf("Off the diagonal it is $z_%d−z_%d=%d−%d=%d$.", j, i, d.z[j], d.z[i], d.w.At(i, j))),
		d.ask(d.w.RowProduct(j, j),
			fmt.Sprintf("What is the inner product of row %d of $W$ with itself?", j),
			"It is on the diagonal of $WW^T$, and is the same for every row.",
			fmt.Sprintf("For every row it is the weight, $r^2=%d^2=%d$.", d.r, d.weight)),
		d.ask(encrypted,
			fmt.Sprintf("A block has $S_0=%d$, $S_1=%d$ and $M_%d=%d$. What is $C_%[3]d$?", s0, s1, j, symbol),
			fmt.Sprintf("Find $z_%d$, and use the formula for encrypting.", j),
			fmt.Sprintf("$rM_%d+S_1−z_%[1]dS_0=%d·%d+%d−%d·%d=%d$.", j, d.r, symbol, s1, d.z[j], s0, encrypted)),
		d.ask(c,
			fmt.Sprintf("%s, a block adds up to %d and its ciphertext to %d. What is that key's $r$?",
				d.underUnknownKey(), s1, total),
			"The ciphertext adds up to $rS_0$.",
			fmt.Sprintf("$r=%d/%d=%[1]d·%[3]d=%d$.", total, s1, d.f.Inv(s1), c)),
	}
}

// underUnknownKey fixes the field, since a quotient depends on P.
func (l *lesson) underUnknownKey() string {
	if l.isPrime() {
		return "Under an unknown key " + l.ring.Name
	}
	return "Under an unknown key with the same $P$"
}

// arithmetic asks for a sum or a product.
func (l *lesson) arithmetic(sign string, a, b field.Elem) quiz.Question {
	answer, whole := l.f.Add(a, b), a+b
	if sign != "+" {
		answer, whole = l.f.Mul(a, b), a*b
	}
	text := fmt.Sprintf("What is $%d%s%d$ %s?", a, sign, b, l.ring.Name)
	if l.isPrime() {
		return l.ask(answer, text,
			fmt.Sprintf("Work it out as usual, and keep the remainder on division by %d.", l.q),
			fmt.Sprintf("As integers it is %d, which leaves %d mod %d.", whole, answer, l.q))
	}
	polyA, polyB := l.poly(uint64(a)), l.poly(uint64(b))
	result := fmt.Sprintf("%v$", l.poly(uint64(answer)))
	if product := l.unreduced(a, b); sign != "+" && product.Degree() >= l.f.Degree() {
		result = fmt.Sprintf("%v$, which on division by $P$ leaves $%s", product, result)
	}
	return l.ask(answer, text,
		fmt.Sprintf("Element %d is $%v$, and element %d is $%v$.", a, polyA, b, polyB),
		fmt.Sprintf("With coefficients mod %d, $(%v)%s(%v)=%s. That is element %d.",
			l.f.Char(), polyA, sign, polyB, result, answer))
}

// unreduced multiplies two elements' polynomials, and does not divide by P.
func (l *lesson) unreduced(a, b field.Elem) field.Poly {
	p := uint64(l.f.Char())
	coefficients := make([]uint64, 2*l.f.Degree())
	for i, x := 0, uint64(a); x > 0; i, x = i+1, x/p {
		for j, y := 0, uint64(b); y > 0; j, y = j+1, y/p {
			coefficients[i+j] += x % p * (y % p)
		}
	}
	var number uint64
	for _, c := range slices.Backward(coefficients) {
		number = number*p + c%p
	}
	return l.poly(number)
}

// euclidLines leads up to an inverse, in a prime field that is too large to try its elements.
func (l *lesson) euclidLines(a field.Elem) string {
	if !l.isPrime() || l.q <= wholeBlock {
		return ""
	}
	divisions, _ := l.f.Euclid(a)
	text := "By Euclid's algorithm, "
	for _, d := range divisions {
		text += "$" + l.division(d) + "$; "
	}
	return text + "and working back, "
}
