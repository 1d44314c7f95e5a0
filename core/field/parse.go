package field

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// maxPolyText bounds the text of a polynomial, in bytes.
const maxPolyText = 1024

// ParsePoly reads a polynomial over GF(p). It accepts terms in any order and in
// the usual notations (x^2+2x+2, 2 + 2*X + X**2, x^{2}-x-1, x²+2x+2), and
// numbers as [NewPoly] reads them (285, 0x11D, 0b100011101). Coefficients are
// reduced modulo p.
//
// A list of coefficients is refused unless it reads the same from both ends,
// because programs differ on which end comes first.
func ParsePoly(p int, s string) (Poly, error) {
	if err := checkPrime(p); err != nil {
		return Poly{}, err
	}
	if len(s) > maxPolyText {
		return Poly{}, fmt.Errorf("a polynomial can be at most %d bytes long", maxPolyText)
	}
	text := strings.Trim(spelling.Fold(s), " \t\n$\"'")
	for len(text) >= 2 && slices.Contains([]string{"()", "[]", "{}"}, text[:1]+text[len(text)-1:]) {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	if text == "" {
		return Poly{}, errors.New("the polynomial is empty")
	}
	if n, ok := spelling.Number(text); ok {
		return NewPoly(p, uint64(n))
	}
	if list, ok := coefficientList(p, text); ok {
		return fromList(p, list)
	}
	return parseTerms(p, text)
}

func coefficientList(p int, text string) (list []uint32, ok bool) {
	for _, item := range strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(",; \t\n", c) }) {
		magnitude, negative := strings.CutPrefix(item, "-")
		n, ok := spelling.Number(magnitude)
		if !ok {
			return nil, false
		}
		list = append(list, residue(n, negative, p))
	}
	return list, len(list) > 1
}

func residue(n int64, negative bool, p int) uint32 {
	n %= int64(p)
	if negative {
		n = (int64(p) - n) % int64(p)
	}
	return uint32(n)
}

func fromList(p int, list []uint32) (Poly, error) {
	if len(list) > maxDegree(p)+1 {
		return Poly{}, degreeError(p)
	}
	var rising, falling digits
	copy(rising[:], list)
	slices.Reverse(list)
	copy(falling[:], list)
	a, b := Poly{p, falling.number(p)}, Poly{p, rising.number(p)}
	if a != b {
		return Poly{}, &AmbiguousPolyError{[2]Poly{a, b}}
	}
	return a, nil
}

// An AmbiguousPolyError reports a list of coefficients that has two readings.
type AmbiguousPolyError struct {
	// Readings has the highest power first, and then the constant term first.
	Readings [2]Poly
}

func (e *AmbiguousPolyError) Error() string {
	return fmt.Sprintf("the list could mean %v or %v; write the one you mean", e.Readings[0], e.Readings[1])
}

var termNotation = strings.NewReplacer("**", "^", `\cdot`, "*", `\times`, "*", `\,`, " ", `\ `, " ")

func parseTerms(p int, text string) (Poly, error) {
	var sum digits
	s := termScanner{rest: termNotation.Replace(text)}
	for first := true; first || s.rest != ""; first = false {
		start := s.rest
		negative := s.take("-")
		signed := negative || s.take("+")
		coefficient, power, ok := s.term()
		if !ok || !signed && !first {
			return Poly{}, fmt.Errorf("cannot read %s as a term of a polynomial, such as 2x^3", spelling.Quote(start))
		}
		if power > int64(maxDegree(p)) {
			return Poly{}, degreeError(p)
		}
		sum[power] = (sum[power] + residue(coefficient, negative, p)) % uint32(p)
	}
	return Poly{p, sum.number(p)}, nil
}

// A termScanner consumes tokens and the space after them.
type termScanner struct {
	rest     string
	variable string // the first letter met, which all terms must use
}

func (s *termScanner) take(token string) bool {
	rest, ok := strings.CutPrefix(s.rest, token)
	s.rest = strings.TrimLeft(rest, " \t\n")
	return ok
}

func (s *termScanner) number() (int64, bool) {
	text := s.rest[:spelling.Span(s.rest, spelling.IsDigit)]
	s.take(text)
	n, ok := spelling.Number(text)
	return n, ok && n < 1<<62
}

func (s *termScanner) letter() bool {
	for _, name := range []string{"x", "X", "y", "Y", "z", "Z", "a", "A", "α"} {
		if folded := strings.ToLower(name); (s.variable == "" || s.variable == folded) && s.take(name) {
			s.variable = folded
			return true
		}
	}
	return false
}

// term reads [coefficient [*]] [x [^ power]].
func (s *termScanner) term() (coefficient, power int64, ok bool) {
	coefficient = 1
	times := false
	if s.rest != "" && spelling.IsDigit(s.rest[0]) {
		coefficient, ok = s.number()
		if !ok {
			return 0, 0, false
		}
		times = s.take("*")
	}
	if !s.letter() {
		return coefficient, 0, ok && !times
	}
	if !s.take("^") {
		return coefficient, 1, true
	}
	closing := ""
	if s.take("{") {
		closing = "}"
	} else if s.take("(") {
		closing = ")"
	}
	power, ok = s.number()
	return coefficient, power, ok && s.take(closing)
}
