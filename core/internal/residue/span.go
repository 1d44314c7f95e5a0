package residue

import "slices"

// A Span is all combinations of some rows, modulo a prime. A Span never changes.
type Span struct {
	prime Ring

	// Each row of the basis starts with a 1 after its zeros, and the later rows are 0 in that column.
	basis [][]int
}

// NewSpan returns the span of some rows, which may be none.
func NewSpan(prime int, rows ...[]int) Span {
	s := Span{prime: Ring(prime)}
	for _, row := range rows {
		s, _ = s.With(row)
	}
	return s
}

// Rank returns the number of independent rows in the span.
func (s Span) Rank() int { return len(s.basis) }

// With returns the span with one more row, and whether that is larger.
func (s Span) With(row []int) (with Span, grew bool) {
	row = slices.Clone(row)
	s.prime.Scale(row, 1)
	for _, earlier := range s.basis {
		s.prime.Subtract(row, row[leading(earlier)], earlier)
	}
	column := leading(row)
	if column < 0 {
		return s, false
	}
	inverse, _ := s.prime.Inverse(row[column])
	s.prime.Scale(row, inverse)
	return Span{s.prime, append(slices.Clip(s.basis), row)}, true
}

func leading(row []int) int { return slices.IndexFunc(row, func(x int) bool { return x != 0 }) }

// A Frame is the start of an invertible matrix: rows that are independent modulo every prime of the modulus.
type Frame []Span

// NewFrame returns the frame that has no rows yet.
func (m Ring) NewFrame() (f Frame) {
	for _, factor := range m.PrimePowers() {
		f = append(f, NewSpan(factor.Prime))
	}
	return f
}

// With returns the frame with one more row, or reports that no invertible matrix has them all.
func (f Frame) With(row []int) (with Frame, ok bool) {
	with = make(Frame, len(f))
	for i, span := range f {
		with[i], ok = span.With(row)
		if !ok {
			return nil, false
		}
	}
	return with, true
}
