// Package numeral reads the numbers that students type as answers.
package numeral

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/field"
)

// A Reader turns what was typed for one value into its plainest form. The remark says how it
// was reduced, if it was.
type Reader func(text string) (value int, remark string, err error)

// signs are the ways in which keyboards and word processors write a minus.
var signs = strings.NewReplacer("−", "-", "–", "-", "—", "-", "－", "-")

// Narrow replaces the full-width digits that East Asian keyboards type.
func Narrow(text string) string {
	return strings.Map(func(c rune) rune {
		if c >= '０' && c <= '９' {
			return c - '０' + '0'
		}
		return c
	}, text)
}

// Whole reads a whole number, and reduces nothing.
func Whole(text string) (int, string, error) {
	n, err := strconv.Atoi(Narrow(signs.Replace(text)))
	if errors.Is(err, strconv.ErrRange) {
		return 0, "", errors.New("that number is too long")
	} else if err != nil {
		return 0, "", fmt.Errorf("“%.20s” is not a whole number", text)
	}
	return n, "", nil
}

// Modulo takes every number that is congruent to the answer modulo n.
func Modulo(n int) Reader {
	return func(text string) (int, string, error) {
		typed, _, err := Whole(text)
		value := (typed%n + n) % n
		if err != nil || value == typed {
			return value, "", err
		}
		return value, signed(typed) + fmt.Sprintf(" is %d mod %d", value, n), nil
	}
}

func signed(n int) string { return strings.Replace(strconv.Itoa(n), "-", "−", 1) }

// InField is [Modulo] for a prime field. In any other it takes an element's number, the
// negative of one, or a polynomial, which it reduces modulo P.
func InField(f *field.Field) Reader {
	if f.Degree() == 1 {
		return Modulo(f.Order())
	}
	return func(text string) (int, string, error) {
		e, err := f.ParseElem(text)
		if errors.Is(err, field.ErrOutside) && strings.ContainsAny(text, "xX") {
			e, err = reduce(f, text)
		}
		if err != nil || text == strconv.Itoa(int(e)) {
			return int(e), "", err
		}
		return int(e), fmt.Sprintf("%.20s is element %d", text, e), nil
	}
}

// reduce evaluates a polynomial at the element x, whose number is p.
func reduce(f *field.Field, text string) (value field.Elem, err error) {
	poly, err := field.ParsePoly(f.Char(), text)
	p := uint64(f.Char())
	power := field.Elem(1)
	for digits := poly.Number(); digits > 0; digits /= p {
		value = f.Add(value, f.Mul(field.Elem(digits%p), power))
		power = f.Mul(power, field.Elem(p))
	}
	return value, err
}
