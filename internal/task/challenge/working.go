package challenge

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/field"
)

// These write the right-hand sides of a worked solution's formulas.

// result writes what whole numbers give, and then its remainder if that is another number: 12≡5.
// The lesson's stepper does the same. In an extension field, whole numbers explain nothing.
func (q Question) result(whole, reduced int) string {
	if whole == reduced || q.Field != nil && q.Field.Degree() > 1 {
		return strconv.Itoa(reduced)
	}
	if whole < 0 {
		return fmt.Sprintf("{−%d}≡%d", -whole, reduced) // the braces keep the sign close to its number
	}
	return fmt.Sprintf("%d≡%d", whole, reduced)
}

// product writes a·b and its result.
func (q Question) product(a, b field.Elem) string {
	return fmt.Sprintf("%d·%d=%s", a, b, q.result(int(a)*int(b), int(q.Field.Mul(a, b))))
}

// addition writes the sum of some numbers and its result. It leaves out the middle of a long one.
func (q Question) addition(numbers []int) string {
	whole := 0
	for _, n := range numbers {
		whole += n
	}
	terms := spaced(numbers)
	if n := len(numbers); n > maxByHand {
		terms = fmt.Sprintf("%s … %d", spaced(numbers[:3]), numbers[n-1])
	}
	return strings.ReplaceAll(terms, " ", "+") + "=" + q.result(whole, int(sum(q.Field, numbers)))
}

// dot writes a·b + c·d and its result, for Hill's cipher.
func (q Question) dot(a, b, c, d int) string {
	whole := a*b + c*d
	return fmt.Sprintf("%d·%d+%d·%d=%s", a, b, c, d, q.result(whole, whole%q.modulus()))
}

// power writes g^t as the power before it times g, and its result.
func (q Question) power(g field.Elem, t int) string {
	if t == 1 {
		return element(g)
	}
	return q.product(q.Field.Pow(g, t-1), g)
}
