package attack

import (
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// solve attacks a field that is too large to search. It stops at the first message that is
// convincing and anchored, since no other key could be a relabelling of that.
func (a *textAttack) solve(progress Progress) {
	q := a.Order
	a.keys = int64(q-1) * int64(matrix.MaxT(a.f))
	a.polysLeft = a.f.Degree() > 1
	if !a.solveIn(a.f, conwayPairs, progress) && a.f.Degree() > 1 && !a.flat {
		a.keys *= countPolys(a.f.Char(), a.f.Degree())
		list := otherPolys(a.f, a.longestStretch())
		round := func(pairs int, progress Progress) bool {
			return eachField(list, progress, func(f *field.Field) bool { return a.solveIn(f, pairs, nil) })
		}
		if !round(quickPairs, progress.half(0)) {
			round(leastPairs, progress.half(1))
		}
		a.polysLeft = q > maxEveryPoly
	}
	a.saySolved()
	a.judge()
}

// solveIn tries the padding and the crib under one P, and then repeats. It reports whether that settles it.
func (a *textAttack) solveIn(f *field.Field, pairs int, progress Progress) bool {
	settled := func() bool { return a.verdict().convincing() && a.anchored(a.messages[0]) }
	for _, s := range solvePadding(f, a.Symbols) {
		if plain := decrypt(f, s.t, s.r, a.Symbols); a.isPadded(plain) {
			a.consider(f, s.t, s.r, plain)
		}
	}
	for _, s := range a.solveCrib(f) {
		a.consider(f, s.t, s.r, decrypt(f, s.t, s.r, a.Symbols))
	}
	if settled() {
		return true
	}
	// Ciphertext with S0 = 0 is as uneven as its plaintext. If it is even, there is no text to relabel.
	if !a.flat || a.uneven > 0 {
		a.findRepeats(f, pairs, progress)
	}
	return settled()
}

func (a *textAttack) isPadded(plain []field.Elem) bool {
	return !slices.ContainsFunc(plain[len(plain)-leastRun:], func(e field.Elem) bool { return e != a.model.padding })
}

// cribStretch returns the longer of the crib's parts in its first two blocks.
func (a *textAttack) cribStretch() stretch {
	q := a.Order
	at, crib := a.CribAt, a.Crib
	if first := q - at%q; len(crib) > 2*first {
		at, crib = at+first, crib[first:]
	}
	return stretch{a.Symbols[at-at%q:][:q], at % q, crib[:min(len(crib), q-at%q)]}
}

func (a *textAttack) solveCrib(f *field.Field) []solution {
	if len(a.Crib) == 0 {
		return nil
	}
	return a.cribStretch().solve(f)
}

// longestStretch returns the crib if that can test a P, and otherwise the guess that padding can.
func (a *textAttack) longestStretch() stretch {
	if len(a.Crib) > 0 && len(a.cribStretch().plain) >= a.Order/4 {
		return a.cribStretch()
	}
	return lastSymbols(a.Symbols, a.Order, a.Order/4)
}

// saySolved explains where the best key came from, or what was tried.
func (a *textAttack) saySolved() {
	if a.verdict() > skewed && a.sayExact(a.messages[0]) {
		return
	}
	a.Method = "Repeated symbols"
	tried := "padding"
	if len(a.Crib) > 0 {
		tried = "padding or the known symbols"
	}
	a.say("%v is too large to try every key here, and solving from %s gave none that stands out.", a.f, tried)
	if !a.flat {
		a.say("Where places i and j hold the same symbol, C_i − C_j = (z_j − z_i)·S0, and S0 = ΣC/r. " +
			"So for each t, every pair of places votes for one r. The keys with the most votes are scored.")
	}
	a.sayScore()
	if a.f.Degree() > 1 && !a.verdict().convincing() {
		a.sayPolys(a.f, a.flat)
	}
}

// sayExact explains a message that the padding or the crib gave, and reports whether either did.
func (a *textAttack) sayExact(m *message) bool {
	key := m.keys[0]
	isKey := func(s solution) bool { return s.t == key.t && s.r == key.r }
	if a.isPadded(m.plain) && sum(a.f, a.LastBlock) != 0 {
		a.sayPadding(solution{key.t, key.r, sum(a.f, m.plain[len(m.plain)-a.Order:])})
		return true
	}
	solutions := a.solveCrib(key.f)
	i := slices.IndexFunc(solutions, isKey)
	if i >= 0 {
		a.Method = "A crib"
		a.sayRun(solutions[i])
	}
	return i >= 0
}

// sayPolys says which P were tried in a large field.
func (r *Result) sayPolys(f *field.Field, onlyConway bool) {
	switch {
	case onlyConway:
		r.say("Only the Conway polynomial was tried as P.")
	case f.Order() <= maxEveryPoly:
		r.say("Every irreducible P was tried.")
	default:
		r.say("The Conway polynomial was tried as P. Another is found only where a quarter of a block is padding or known.")
	}
}
