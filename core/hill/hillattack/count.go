package hillattack

import (
	"math/big"
	"slices"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// mostCounted bounds the choices that are tried one by one in counting keys.
const mostCounted = 1 << 16

// countKeys returns the number of invertible matrices that a fit allows or, if that is too hard, an upper bound.
// It is the product of the counts modulo each prime power.
func (p *problem) countKeys(n, place int) (count *big.Int, exact bool) {
	count = big.NewInt(1)
	exact = true
	for _, factor := range p.ring.PrimePowers() {
		part, partExact := p.countModulo(factor, n, place)
		count.Mul(count, part)
		exact = exact && partExact
	}
	return count, exact
}

// countModulo counts the keys modulo one prime power. A matrix is invertible if it is so modulo the prime, and every
// matrix modulo the prime that fits comes from equally many modulo the power, so the counting is modulo the prime.
//
// There, some directions are free in every row: those in which no block that holds a known letter points. If there
// are f of them, and the rest of the matrix has full rank, they can be filled in Π (pⁿ − pⁱ) ways, for i from n−f to
// n−1. When only whole blocks are known, the rest is fixed. A partly known block leaves choices, which are tried.
func (p *problem) countModulo(factor residue.PrimePower, n, place int) (count *big.Int, exact bool) {
	prime := big.NewInt(int64(factor.Prime))
	shared := p.sharedFreedom(factor, n, place)
	count = big.NewInt(1)
	for i := n - shared.Rank(); i < n; i++ {
		ways := new(big.Int).Sub(power(prime, n), power(prime, i))
		count.Mul(count, ways)
	}

	choices := make([]residue.Space, n)
	choiceSteps := 0
	for row := range n {
		space, _ := factor.Power.Solve(n, p.equations(n, row, place, p.known))
		choices[row].Base = space.Base
		span := shared
		for _, step := range space.Steps {
			hidden := step.Order // the multiples of the step that look alike modulo the prime
			if step.Order == int(factor.Power) {
				hidden /= factor.Prime
			}
			count.Mul(count, big.NewInt(int64(hidden)))
			if with, grew := span.With(step.Row); grew {
				span = with
				choices[row].Steps = append(choices[row].Steps, residue.Step{Row: step.Row, Order: factor.Prime})
				choiceSteps++
			}
		}
	}

	all := power(prime, choiceSteps)
	if all.Cmp(big.NewInt(mostCounted)) > 0 {
		return count.Mul(count, all), false
	}
	return count.Mul(count, big.NewInt(countFullRank(residue.Ring(factor.Prime), shared, choices, n))), true
}

func power(base *big.Int, exponent int) *big.Int {
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}

// sharedFreedom returns the directions, modulo the prime, that can be added to any row without changing a known letter.
func (p *problem) sharedFreedom(factor residue.PrimePower, n, place int) residue.Span {
	var equations [][]int
	for block := range slices.Chunk(p.letters[place/n*n:(place+len(p.known)+n-1)/n*n], n) {
		equations = append(equations, append(block, 0)) // Chunk clips its slices, so this copies
	}
	space, _ := factor.Power.Solve(n, equations)
	span := residue.NewSpan(factor.Prime)
	for _, step := range space.Steps {
		span, _ = span.With(step.Row)
	}
	return span
}

// countFullRank counts the ways to take one row from each space so that, with a span, they have rank n.
func countFullRank(prime residue.Ring, span residue.Span, spaces []residue.Space, n int) (count int64) {
	if span.Rank()+len(spaces) < n {
		return 0
	}
	if len(spaces) == 0 {
		return 1
	}
	space := spaces[0]
	times := make([]int, len(space.Steps))
	for index := range int(space.Size()) {
		for i := range times {
			times[i] = index % int(prime)
			index /= int(prime)
		}
		with, _ := span.With(prime.Member(space, times))
		count += countFullRank(prime, with, spaces[1:], n)
	}
	return count
}
