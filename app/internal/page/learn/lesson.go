package learn

import (
	"fmt"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// maxOrder keeps every table of the lesson quick to make.
const maxOrder = 257

// A lesson is everything that follows from the reader's key and message.
type lesson struct {
	key  *cipher.Key
	f    *field.Field
	q, t int
	r    field.Elem

	z    []field.Elem
	a, w *matrix.Matrix

	// plain and encrypted are the message's first block.
	plain, encrypted []field.Elem
	reading          string

	// l is r⁻², by way of euclid.
	weight, l field.Elem
	euclid    []field.Division

	primitive map[field.Poly]bool // for each irreducible P
	polys     []field.Poly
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
	l := &lesson{key: key, f: f, q: f.Order(), t: key.T(), r: key.R(), weight: f.Mul(key.R(), key.R()), primitive: map[field.Poly]bool{}}
	l.z, _ = matrix.Z(f, l.t) // a key's t is valid, and q is small
	l.a, _ = matrix.A(f, l.t)
	l.w, _ = matrix.W(f, l.t, l.r)
	l.euclid, l.l = f.Euclid(l.weight)
	for n := l.q; n < 2*l.q && f.Degree() > 1; n++ {
		if poly := l.poly(uint64(n)); poly.Irreducible() {
			l.polys, l.primitive[poly] = append(l.polys, poly), poly.Primitive()
		}
	}
	return l, l.setMessage("")
}

func (l *lesson) poly(n uint64) field.Poly {
	poly, _ := field.NewPoly(l.f.Char(), n) // its degree is at most α
	return poly
}

// setMessage reads numbers if the text is nothing else, and otherwise characters.
func (l *lesson) setMessage(text string) (err error) {
	var symbols []field.Elem
	reading := "Read as element numbers, filled up with zeros."
	if strings.Trim(text, "0123456789,;[] \t") == "" {
		symbols, err = cipher.ParseNumbers(l.f, text)
	} else {
		codes, _ := cipher.NewAlphabet(l.f, "") // code points need no checking
		symbols, err = codes.Encode(text)
		reading = "Read as code points, filled up with spaces."
	}
	if err != nil {
		return err
	}
	if l.reading = reading; len(symbols) > l.q {
		l.reading = fmt.Sprintf("The lesson follows the first block, of %d symbols.", l.q)
	}
	l.plain = make([]field.Elem, l.q)
	copy(l.plain, symbols)
	l.encrypted, err = l.key.Encrypt(l.plain)
	return err
}

// sums returns S0 and S1 of a block.
func (l *lesson) sums(block []field.Elem) (s0, s1 field.Elem) {
	for j, e := range block {
		s0, s1 = l.f.Add(s0, e), l.f.Add(s1, l.f.Mul(l.z[j], e))
	}
	return s0, s1
}

func (l *lesson) powerSum(k int) (sum field.Elem) {
	for a := range field.Elem(l.q) {
		sum = l.f.Add(sum, l.f.Pow(a, k))
	}
	return sum
}

// series joins n terms with +, and leaves out the middle of a long one.
func series(n int, term func(i int) string) string {
	const most = 9
	var terms []string
	for i := range n {
		if n <= most || i < most-3 || i == n-1 {
			terms = append(terms, term(i))
		} else if i == most-3 {
			terms = append(terms, "⋯")
		}
	}
	return strings.Join(terms, "+")
}
