package attack

import (
	"math"
	"unicode"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// english is the usual share of each letter in English, in thousandths.
var english = [26]float64{
	82, 15, 28, 43, 127, 22, 20, 61, 70, 2, 8, 40, 24,
	67, 75, 19, 1, 60, 63, 91, 28, 10, 24, 2, 20, 1,
}

// A model scores a symbol by log₂ of how much likelier it is in a message than in
// noise. The likelihoods sum to 1, which is what bounds the score of a wrong key.
type model struct {
	chars   []rune // what each symbol stands for
	bits    []float64
	padding field.Elem

	// These score the symbol that follows four padding symbols. In a message, that is
	// padding again in all but one case in q.
	morePadding, endOfPadding float64
}

func newModel(f *field.Field, alphabet *cipher.Alphabet) *model {
	q := f.Order()
	m := &model{bits: make([]float64, q), morePadding: math.Log2(float64(q - 1)), endOfPadding: -math.Log2(float64(q))}
	chars := make([]rune, q)
	m.chars = chars
	hasSmall := false
	for e := range chars {
		text, err := alphabet.Decode([]field.Elem{field.Elem(e)})
		if err == nil && text == "" {
			chars[e] = alphabet.Padding()
			m.padding = field.Elem(e)
		} else if err == nil {
			chars[e] = []rune(text)[0]
		}
		hasSmall = hasSmall || chars[e] == 'e'
	}
	total := 0.0
	for e, c := range chars {
		m.bits[e] = weight(c, hasSmall, q)
		total += m.bits[e]
	}
	for e, w := range m.bits {
		m.bits[e] = math.Log2(w / total * float64(q))
	}
	return m
}

func weight(c rune, hasSmall bool, q int) float64 {
	switch {
	case c == ' ':
		return 230
	case c >= 'a' && c <= 'z':
		return english[c-'a']
	case c >= 'A' && c <= 'Z' && hasSmall:
		return 1 + english[c-'A']/6
	case c >= 'A' && c <= 'Z':
		return english[c-'A']
	case c == '.' || c == ',' || c == '\n' || unicode.IsDigit(c) && c < unicode.MaxASCII:
		return 7
	case unicode.IsLetter(c) && q < 128: // a small field has letters beyond English only in a custom alphabet
		return 35
	case c < unicode.MaxASCII && (unicode.IsPrint(c) || c == '\t'):
		return 1.5
	case unicode.IsPrint(c):
		return 100 / float64(q)
	}
	return 0.002
}

// A tally is the score of a text so far.
type tally struct {
	bits float64
	run  int // how many padding symbols in a row end the text
}

func (m *model) add(t *tally, e field.Elem) {
	switch {
	case t.run < 4:
		t.bits += m.bits[e]
	case e == m.padding:
		t.bits += m.morePadding
	default:
		t.bits += m.endOfPadding + m.bits[e]
	}
	t.run++
	if e != m.padding {
		t.run = 0
	}
}
