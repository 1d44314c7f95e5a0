package hill

import (
	"errors"
	"fmt"
	"slices"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// A SingularError reports a matrix that has no inverse, so that different messages would encrypt alike.
type SingularError struct {
	Modulus     int
	Determinant int // reduced
	Factor      int // the greatest that the determinant shares with the modulus

	rows [][]int
}

func (e *SingularError) Error() string {
	return fmt.Sprintf("the key has no inverse: its determinant is %d, which shares the factor %d with the modulus %d",
		e.Determinant, e.Factor, e.Modulus)
}

// Rows returns a copy of the matrix, reduced. It is empty unless this package made the error.
func (e *SingularError) Rows() [][]int { return residue.Ring(e.Modulus).ReduceRows(e.rows) }

// Nearby returns a key that differs little from the matrix. It changes one entry by as little as it can or, if
// no small change to one entry is enough, the diagonal. It is nil unless this package made the error.
func (e *SingularError) Nearby() *Key {
	const furthest = 8
	n := len(e.rows)
	for distance := 1; distance <= furthest; distance++ {
		for _, change := range []int{distance, -distance} {
			for place := n*n - 1; place >= 0; place-- {
				rows := residue.Ring(e.Modulus).ReduceRows(e.rows)
				rows[place/n][place%n] += change
				if key, err := NewKey(e.Modulus, rows); err == nil {
					return key
				}
			}
		}
	}
	return e.withNewDiagonal()
}

// withNewDiagonal makes each leading square invertible in turn. Adding 1 to a square's corner adds the determinant
// of the square before, which is invertible, so its own determinant runs through every value.
func (e *SingularError) withNewDiagonal() *Key {
	ring := residue.Ring(e.Modulus)
	rows := ring.ReduceRows(e.rows)
	for i := range rows {
		for ring.Shared(ring.Determinant(rows[:i+1])) != 1 {
			rows[i][i]++
		}
	}
	key, _ := NewKey(e.Modulus, rows)
	return key
}

// Mend returns a key that [New] accepts and that is close to one that it refuses, in letters if that was a
// keyword. A keyword of the wrong length is filled up from the start of the alphabet, or cut if it is too long.
// The result is empty if the key needs no mending, or nothing is close.
func Mend(key string, o Options) string {
	alphabet, err := o.Alphabet()
	if err != nil {
		return ""
	}
	written, err := readKey(key, alphabet)
	length, wrongLength := errors.AsType[*keywordLengthError](err)
	if wrongLength {
		written.rows = fillSquare(length.numbers, alphabet, o)
	} else if err != nil {
		return ""
	}
	mended, err := NewKey(alphabet.Len(), written.rows)
	if singular, ok := errors.AsType[*SingularError](err); ok {
		mended = singular.Nearby()
	} else if !wrongLength {
		return ""
	}
	keyword := alphabet.Text(slices.Concat(mended.rows...))
	if wrongLength || written.keyword != "" {
		// A keyword of digits and spaces would be read as something else.
		if c, err := New(keyword, o); err == nil && c.key.String() == mended.String() {
			return keyword
		}
	}
	return mended.String()
}

func fillSquare(numbers []int, a *Alphabet, o Options) [][]int {
	n := MinSize
	for n < MaxSize && n*n < len(numbers) {
		n++
	}
	next := 0
	if o.FromOne {
		next = 1
	}
	for ; len(numbers) < n*n; next++ {
		numbers = append(numbers, next%a.Len())
	}
	return square(numbers[:n*n])
}
