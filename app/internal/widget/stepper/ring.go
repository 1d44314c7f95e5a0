package stepper

import (
	"fmt"
	"strconv"

	"github.com/orthocipher/orthocipher/core/field"
)

// A Ring is the arithmetic of a [Product].
type Ring struct {
	Add, Mul func(a, b int) int

	// Name follows an equation, to say where it holds: "mod 7" or "in GF(9)".
	Name string

	// Integers is set if the arithmetic is that of the integers, and then a remainder.
	Integers bool

	// Hex writes elements as bytes, in two hexadecimal digits.
	Hex bool
}

// Modulo is arithmetic on the remainders modulo n.
func Modulo(n int) Ring {
	return Ring{
		Add:      func(a, b int) int { return (a + b) % n },
		Mul:      func(a, b int) int { return int(int64(a) * int64(b) % int64(n)) },
		Name:     "mod " + strconv.Itoa(n),
		Integers: true,
	}
}

// InField is arithmetic on the numbers of a field's elements.
func InField(f *field.Field) Ring {
	if f.Degree() == 1 {
		return Modulo(f.Order())
	}
	return Ring{
		Add:  func(a, b int) int { return int(f.Add(field.Elem(a), field.Elem(b))) },
		Mul:  func(a, b int) int { return int(f.Mul(field.Elem(a), field.Elem(b))) },
		Name: "in " + f.String(),
	}
}

// Cell returns the cell for an element.
func (r Ring) Cell(e int, mark Mark) Cell {
	if r.Hex {
		return Cell{Text: fmt.Sprintf("%02x", e), Mark: mark}
	}
	return Number(e, mark)
}

// write returns an element as part of a formula.
func (r Ring) write(e int) string {
	if r.Hex {
		return fmt.Sprintf(`"%02x"`, e)
	}
	return strconv.Itoa(e)
}
