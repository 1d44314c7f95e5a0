package field

import (
	"errors"
	"fmt"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// ErrOutside reports a number or a polynomial that is too large to be an element.
var ErrOutside = errors.New("outside the field")

// ParseElem reads an element: its number, the negative of one, or a polynomial in x.
func (f *Field) ParseElem(s string) (Elem, error) {
	text := strings.TrimSpace(spelling.Fold(s[:min(len(s), maxPolyText+1)]))
	magnitude, negative := strings.CutPrefix(text, "-")
	n, isNumber := spelling.Number(magnitude)
	if !isNumber || len(s) > maxPolyText {
		if !strings.ContainsAny(text, "xX") {
			return 0, fmt.Errorf("%s is neither a whole number nor a polynomial in x", spelling.Quote(s))
		}
		poly, err := ParsePoly(f.p, s)
		if err != nil {
			return 0, err
		}
		n, negative = int64(poly.n), false
	}
	if n >= int64(f.q) {
		return 0, fmt.Errorf("%s is %w, whose elements run from 0 to %d", spelling.Quote(text), ErrOutside, f.q-1)
	}
	if negative {
		return f.Neg(Elem(n)), nil
	}
	return Elem(n), nil
}
