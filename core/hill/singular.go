package hill

import "fmt"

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
