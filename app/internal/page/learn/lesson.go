package learn

import (
	"fmt"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/widget/quiz"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// maxOrder keeps every table of the lesson quick to make.
const maxOrder = 257

const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// A lesson is everything that follows from the reader's key and message.
type lesson struct {
	key  *cipher.Key
	f    *field.Field
	ring stepper.Ring
	q, t int
	r    field.Elem

	z    []field.Elem
	a, w *matrix.Matrix

	// weight is r², and l is its inverse.
	weight, l field.Elem

	// plain and encrypted are the message's first block.
	plain, encrypted []field.Elem
	reading          string

	// A message that was given as text has an alphabet. Its chars are "" for code points.
	alphabet *cipher.Alphabet
	chars    string
}

// newLesson makes a lesson whose message is all zeros.
func newLesson(keyText string) (*lesson, error) {
	key, err := cipher.ParseKey(keyText)
	if err != nil {
		return nil, err
	}
	f := key.Field()
	if f.Order() > maxOrder {
		return nil, fmt.Errorf("the lesson goes up to GF(%d); the workbench takes larger fields", maxOrder)
	}
	l := &lesson{key: key, f: f, ring: stepper.InField(f), q: f.Order(), t: key.T(), r: key.R()}
	l.z, _ = matrix.Z(f, l.t) // a key's t is valid, and q is small
	l.a, _ = matrix.A(f, l.t)
	l.w, _ = matrix.W(f, l.t, l.r)
	l.weight = f.Mul(l.r, l.r)
	l.l = f.Inv(l.weight)
	return l, l.setMessage("")
}

// setMessage reads numbers if the text is nothing else, and otherwise characters.
func (l *lesson) setMessage(text string) (err error) {
	var symbols []field.Elem
	var alphabet *cipher.Alphabet
	var chars, reading string
	switch {
	case strings.Trim(text, "0123456789,;[] \t") == "":
		symbols, err = cipher.ParseNumbers(l.f, text)
		reading = "Read as element numbers, filled up with zeros."
	case l.q <= len(letters):
		chars = letters[:l.q]
		alphabet, _ = cipher.NewAlphabet(l.f, chars) // it has q different characters
		symbols, err = alphabet.Encode(strings.ToUpper(text))
		reading = fmt.Sprintf("Read as letters from A = 0 to %c = %d, filled up with %[1]c.", chars[l.q-1], l.q-1)
		if err != nil {
			err = fmt.Errorf("that does not fit %v, which has the numbers 0 to %d, or the letters A to %c",
				l.f, l.q-1, chars[l.q-1])
		}
	default:
		alphabet, _ = cipher.NewAlphabet(l.f, "") // code points need no checking
		symbols, err = alphabet.Encode(text)
		reading = "Read as code points, filled up with spaces."
	}
	if err != nil {
		return err
	}
	if len(symbols) > l.q {
		reading = fmt.Sprintf("The lesson follows the first block, of %d symbols.", l.q)
	}
	l.alphabet, l.chars = alphabet, chars
	l.reading = reading
	l.plain = l.block(symbols)
	l.encrypted, err = l.key.Encrypt(l.plain)
	return err
}

// block cuts symbols to one block, or fills them up with zeros.
func (l *lesson) block(symbols []field.Elem) []field.Elem {
	block := make([]field.Elem, l.q)
	copy(block, symbols)
	return block
}

func (l *lesson) isPrime() bool { return l.f.Degree() == 1 }

// poly returns the polynomial with a number, which is below q².
func (l *lesson) poly(n uint64) field.Poly {
	poly, _ := field.NewPoly(l.f.Char(), n) // q is small, so its degree is in range
	return poly
}

func (l *lesson) divide(a, b field.Elem) field.Elem { return l.f.Mul(a, l.f.Inv(b)) }

// sum adds a term for each element.
func (l *lesson) sum(term func(i int) field.Elem) (sum field.Elem) {
	for i := range l.q {
		sum = l.f.Add(sum, term(i))
	}
	return sum
}

// sums returns S0 and S1 of a block.
func (l *lesson) sums(block []field.Elem) (s0, s1 field.Elem) {
	s0 = l.sum(func(j int) field.Elem { return block[j] })
	s1 = l.sum(func(j int) field.Elem { return l.f.Mul(l.z[j], block[j]) })
	return s0, s1
}

func (l *lesson) powerSum(k int) field.Elem {
	return l.sum(func(i int) field.Elem { return l.f.Pow(field.Elem(i), k) })
}

// byShortcut returns C_i.
func (l *lesson) byShortcut(i int, symbol, s0, s1 field.Elem) field.Elem {
	return l.f.Sub(l.f.Add(l.f.Mul(l.r, symbol), s1), l.f.Mul(l.z[i], s0))
}

// ask returns a question whose answer is an element.
func (l *lesson) ask(answer field.Elem, text, hint, working string) quiz.Question {
	return quiz.Question{Text: text, Answer: []int{int(answer)}, Read: quiz.InField(l.f), Hint: hint, Working: working}
}
