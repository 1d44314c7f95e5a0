package residue

import "slices"

// A Space is a set of rows: Base, plus any multiple of each step. Different multiples give different rows.
type Space struct {
	Base  []int
	Steps []Step
}

// A Step is a row that comes back to zero when it is taken Order times, and no sooner.
type Step struct {
	Row   []int
	Order int
}

// Multiples returns the space of rows that are base plus a multiple of stride in each entry. stride must divide m.
func (m Ring) Multiples(base []int, stride int) Space {
	s := Space{Base: base}
	for j := range base {
		row := make([]int, len(base))
		row[j] = stride
		s.Steps = append(s.Steps, Step{row, int(m) / stride})
	}
	return s
}

// Size returns the number of rows in the space. It is exact up to 2⁵³.
func (s Space) Size() float64 {
	size := 1.0
	for _, step := range s.Steps {
		size *= float64(step.Order)
	}
	return size
}

// Member returns the row of a space that takes each step so many times.
func (m Ring) Member(s Space, times []int) []int {
	row := slices.Clone(s.Base)
	for i, step := range s.Steps {
		m.Subtract(row, -times[i], step.Row)
	}
	return row
}

// Solve returns every row x of n entries for which a·x = b in each equation, an equation being a followed by b.
// It solves modulo each prime power of m, and joins the answers.
func (m Ring) Solve(n int, equations [][]int) (solutions Space, ok bool) {
	solutions.Base = make([]int, n)
	for _, factor := range m.PrimePowers() {
		part, ok := factor.Power.solvePrimePower(n, factor.Power.ReduceRows(equations))
		if !ok {
			return Space{}, false
		}
		lift := m.Lift(1, factor.Power)
		m.Subtract(solutions.Base, -lift, part.Base)
		for _, step := range part.Steps {
			m.Scale(step.Row, lift)
			solutions.Steps = append(solutions.Steps, step)
		}
	}
	return solutions, true
}

// solvePrimePower brings the equations to Smith's diagonal form, in place. Modulo a prime power, the entry that
// shares least with the modulus divides every other, so it serves as a pivot even if it has no inverse.
//
// The unknown is x = Σ y_t·basis[t], and equation t ends as pivot·y_t = b.
func (m Ring) solvePrimePower(n int, equations [][]int) (solutions Space, ok bool) {
	solutions.Base = make([]int, n)
	basis := m.Multiples(solutions.Base, 1).Steps
	rank := 0
	for ; rank < n; rank++ {
		pivot := m.choosePivot(equations, basis, rank)
		if pivot == int(m) {
			break
		}
		equation := equations[rank]
		unit, _ := m.Inverse(equation[rank] / pivot)
		m.Scale(equation, unit)
		if equation[n]%pivot != 0 {
			return Space{}, false
		}
		for _, below := range equations[rank+1:] {
			m.Subtract(below, below[rank]/pivot, equation)
		}
		for j := rank + 1; j < n; j++ {
			m.Subtract(basis[j].Row, equation[j]/pivot, basis[rank].Row)
		}
		m.Subtract(solutions.Base, -equation[n]/pivot, basis[rank].Row)
		if pivot > 1 {
			m.Scale(basis[rank].Row, int(m)/pivot)
			solutions.Steps = append(solutions.Steps, Step{basis[rank].Row, pivot})
		}
	}
	for _, equation := range equations[rank:] {
		if equation[n] != 0 {
			return Space{}, false
		}
	}
	solutions.Steps = append(solutions.Steps, basis[rank:]...)
	return solutions, true
}

// choosePivot moves to row and column t the entry from there on that shares least with m, and returns what it
// shares. That is m itself if they are all zero.
func (m Ring) choosePivot(equations [][]int, basis []Step, t int) (shared int) {
	shared = int(m)
	var row, column int
	for i := t; i < len(equations) && shared > 1; i++ {
		for j := t; j < len(basis) && shared > 1; j++ {
			if candidate := m.Shared(equations[i][j]); candidate < shared {
				shared = candidate
				row, column = i, j
			}
		}
	}
	if shared == int(m) {
		return shared
	}
	equations[t], equations[row] = equations[row], equations[t]
	basis[t], basis[column] = basis[column], basis[t]
	for _, equation := range equations[t:] {
		equation[t], equation[column] = equation[column], equation[t]
	}
	return shared
}
