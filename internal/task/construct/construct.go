// Package construct builds, checks and exports the matrix that a user describes.
// The command and the page share it.
package construct

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A Recipe describes a matrix, in the user's own text.
type Recipe struct {
	Field, Poly, T string

	// Weight asks for a weight, unless Double asks for the 2q form from R, S and U,
	// the second exponent.
	Weight  string
	Double  bool
	R, S, U string

	// Hadamard is an order, and OwnHadamard a matrix. Both may be empty.
	Hadamard, OwnHadamard string
}

// A Plan is a recipe that has been read, and fits the limit.
type Plan struct {
	Field *field.Field
	Order int

	// How says in words what is built.
	How string

	// Notes say what was skipped in the text of a Hadamard matrix.
	Notes []string

	t, u     int
	r, s     field.Elem
	double   bool
	hadamard *matrix.Hadamard
}

// An InputError names the input at fault, as a field of [Recipe].
type InputError struct {
	Input string
	Err   error
}

func (e *InputError) Error() string { return e.Err.Error() }

// Unwrap returns e.Err.
func (e *InputError) Unwrap() error { return e.Err }

// ParseField reads a field's order, and its P unless that is "", in any way that a
// key can give them.
func ParseField(order, poly string) (*field.Field, error) {
	if strings.TrimSpace(order) == "" {
		return nil, errors.New("the field's order is missing")
	}
	text := "t=1 r=1 q=" + order
	if poly != "" {
		text += " poly=" + poly
	}
	key, err := cipher.ParseKey(text)
	if err != nil {
		return nil, errors.Unwrap(err) // without the keys that it suggests
	}
	return key.Field(), nil
}

// Read checks a recipe without building anything large.
func (r Recipe) Read(maxOrder int) (*Plan, error) {
	f, err := ParseField(r.Field, "")
	if err != nil {
		return nil, &InputError{"Field", err}
	}
	if r.Poly != "" {
		f, err = ParseField(r.Field, r.Poly)
		if err != nil {
			return nil, &InputError{"Poly", err}
		}
	}
	p := &Plan{Field: f, Order: f.Order(), double: r.Double}
	if err := p.readBase(r); err != nil {
		return nil, err
	}
	if p.Order > maxOrder {
		return nil, &InputError{"Field", limitError(p.Order, maxOrder)}
	}
	input := "OwnHadamard"
	switch n, numberErr := strconv.Atoi(strings.TrimSpace(r.Hadamard)); {
	case r.OwnHadamard != "":
		p.hadamard, p.Notes, err = matrix.ReadHadamard(r.OwnHadamard)
	case strings.TrimSpace(r.Hadamard) == "":
		return p, nil
	case numberErr != nil:
		input = "Hadamard"
		err = errors.New("the Hadamard order must be a whole number")
	default:
		input = "Hadamard"
		p.hadamard, err = matrix.NewHadamard(n)
	}
	if err != nil {
		return nil, &InputError{input, err}
	}
	n := p.hadamard.Order()
	p.Order *= n
	if p.Order > maxOrder {
		return nil, &InputError{input, limitError(p.Order, maxOrder)}
	}
	p.How += fmt.Sprintf(" Its Kronecker product with a Hadamard matrix of order %d (%s) "+
		"multiplies the weight by %d mod %d = %d.", n, p.hadamard.Method(), n, f.Char(), n%f.Char())
	return p, nil
}

func limitError(order, most int) error {
	return fmt.Errorf("this matrix would have order %d, and the limit is %d", order, most)
}

func (p *Plan) readBase(r Recipe) (err error) {
	f := p.Field
	exponent := func(input, text string) int {
		t, _ := strconv.Atoi(strings.TrimSpace(text)) // text that is not a number gives 0, which CheckT refuses
		if bad := matrix.CheckT(f, t); bad != nil && err == nil {
			err = &InputError{input, bad}
		}
		return t
	}
	element := func(input, text string) field.Elem {
		e, bad := f.ParseElem(text)
		if bad != nil && err == nil {
			err = &InputError{input, bad}
		}
		return e
	}
	p.t = exponent("T", cmp.Or(r.T, "1"))
	p.u = p.t
	if r.Double {
		p.u = exponent("U", cmp.Or(r.U, strconv.Itoa(p.t)))
		p.r = element("R", r.R)
		p.s = element("S", r.S)
	} else {
		k := element("Weight", r.Weight)
		p.r, p.s = matrix.SumOfSquares(f, k)
		p.double = p.s != 0
		if p.double {
			p.How = fmt.Sprintf("In %v, %d is not a square, but it is %d² + %d². ", f, k, p.r, p.s)
		} else {
			p.How = fmt.Sprintf("In %v, %d is the square of %d. This is W = A + rI, with t = %d and r = %[3]d.",
				f, k, p.r, p.t)
		}
	}
	if p.double {
		p.Order *= 2
		p.How += fmt.Sprintf("This is the block matrix of A + rI and B + sI, "+
			"with r = %d, s = %d, and exponents %d and %d.", p.r, p.s, p.t, p.u)
	}
	return err
}

// Build makes the matrix.
func (p *Plan) Build() (m *matrix.Matrix, err error) {
	if p.double {
		m, err = matrix.Double(p.Field, p.t, p.u, p.r, p.s)
	} else {
		m, err = matrix.W(p.Field, p.t, p.r)
	}
	if err != nil || p.hadamard == nil {
		return m, err
	}
	return matrix.Kronecker(p.hadamard.Over(p.Field), m)
}

// MaxExact is the greatest order at which [Check] computes every inner product.
const MaxExact = 256

// Check computes the weight of a square matrix.
func Check(m *matrix.Matrix) (field.Elem, error) {
	weigh := m.ProbableWeight
	if order, _ := m.Size(); order <= MaxExact {
		weigh = m.Weight
	}
	k, ok := weigh()
	if !ok {
		return 0, errors.New("the check failed: the matrix times its transpose is not a multiple of I")
	}
	return k, nil
}

// Method says how [Check] treats a matrix of an order.
func Method(order int) string {
	if order <= MaxExact {
		return fmt.Sprintf("Checked by computing all %d inner products of rows.", order*(order+1)/2)
	}
	return fmt.Sprintf("Above order %d the check is randomised: "+
		"a wrong matrix would pass it at most once in 2⁴⁰ times.", MaxExact)
}
