package quiz

import (
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/numeral"
)

// A Reader turns what was typed for one value into its plainest form.
type Reader = numeral.Reader

// Whole reads a whole number, and reduces nothing.
func Whole(text string) (int, string, error) { return numeral.Whole(text) }

// Modulo takes every number that is congruent to the answer modulo n.
func Modulo(n int) Reader { return numeral.Modulo(n) }

// InField takes an element of f in any of the ways that it is written.
func InField(f *field.Field) Reader { return numeral.InField(f) }
