package attack

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

const (
	// hopeless is the score at which a key is abandoned.
	hopeless = -12
	// maxScored is how many symbols a key is judged on, and mapSymbols how many are
	// scored for each cell of [Result.Scores].
	maxScored  = 1024
	mapSymbols = 64
)

// Text describes ciphertext from text mode.
type Text struct {
	Order    int
	Alphabet string
	Symbols  []field.Elem

	// Crib is plaintext that is known to start at symbol CribAt. It may be empty.
	Crib   []field.Elem
	CribAt int
}

// Break attacks the ciphertext. Up to [MaxSearch] it tries every key, and scores the
// text that each gives. In a larger field it solves from the padding or the crib,
// under the Conway polynomial.
func (x Text) Break(progress Progress) (*Result, error) {
	f, err := checkBlocks(x.Order, x.Symbols)
	if err != nil {
		return nil, err
	}
	alphabet, err := cipher.NewAlphabet(f, x.Alphabet)
	if err != nil {
		return nil, err
	}
	if x.CribAt < 0 || x.CribAt > len(x.Symbols)-len(x.Crib) {
		return nil, errors.New("the known text would lie outside the ciphertext")
	}
	result := &Result{LastBlock: x.Symbols[len(x.Symbols)-x.Order:]}
	a := textAttack{x, f, newModel(f, alphabet), math.Log2(float64(x.Order)), result}
	if x.Order <= MaxSearch {
		a.search(progress)
	} else {
		a.solve()
	}
	return a.Result, nil
}

type textAttack struct {
	Text
	f          *field.Field
	model      *model
	symbolBits float64
	*Result
}

func (a *textAttack) fitsCrib(at func(i int) field.Elem) bool {
	for i, e := range a.Crib {
		if at(a.CribAt+i) != e {
			return false
		}
	}
	return true
}

// score is the better of two readings of a key's plaintext: as prose from its start,
// and as anything at all that ends in padding. A symbol of the crib is certain, so
// it counts in full, and a miss rules the key out.
func (a *textAttack) score(at func(i int) field.Elem, limit int, floor float64) float64 {
	if !a.fitsCrib(at) {
		return hopeless
	}
	inCrib := func(i int) bool { return i >= a.CribAt && i < a.CribAt+len(a.Crib) }
	var prose tally
	for i := 0; i < min(limit, len(a.Symbols)) && prose.bits > floor; i++ {
		if !inCrib(i) {
			a.model.add(&prose, at(i))
		}
	}
	padding := 0.0
	earliest := len(a.Symbols) - min(limit, a.Order)
	for i := len(a.Symbols) - 1; i >= earliest && !inCrib(i) && at(i) == a.model.padding; i-- {
		padding += a.symbolBits
	}
	// Choosing the reading costs one bit, and the length of the padding one symbol.
	return max(prose.bits, padding-a.symbolBits) - 1 + float64(len(a.Crib))*a.symbolBits
}

func (a *textAttack) search(progress Progress) {
	n := len(a.Symbols)
	var at func(int) field.Elem
	begin := func(k *trial) {
		k.need(0, min(n, maxScored)-1)
		k.need(n-1, n-1)
		at = k.at
		if len(a.Crib) > 0 {
			k.need(a.CribAt, a.CribAt+len(a.Crib)-1)
		}
	}
	list := everyPoly(a.Order)
	keys := search(list, a.Symbols, progress, begin, func(k *trial) {
		if hasFewKeys(a.Order) && a.fitsCrib(at) {
			a.offer(k.f, k.t, k.r(), a.score(at, maxScored, math.Inf(-1)))
		}
		// Most keys fail on their first three symbols, and this spares them the full scoring.
		if len(a.Crib) == 0 && a.model.bits[k.at(0)]+a.model.bits[k.at(1)]+a.model.bits[k.at(2)] <= hopeless &&
			k.at(n-1) != a.model.padding {
			return
		}
		if score := a.score(at, maxScored, hopeless); score > 0 {
			a.offer(k.f, k.t, k.r(), score)
		}
	})
	a.Method = "Trying every key"
	a.say("%v has %s. That is %d keys.", a.f, choices(a.f, list), keys)
	if len(a.Crib) > 0 {
		a.say("A key is dropped at once if it misses one of the %d known symbols.", len(a.Crib))
	}
	a.say("Each key decrypts a few symbols, and is abandoned as soon as they are %d bits less likely "+
		"as English than as noise. Padding at the end counts for a key too.", -hopeless)
	a.judge(keys)
	a.mapScores(a.Symbols, begin, func(*trial) float64 { return a.score(at, mapSymbols, math.Inf(-1)) })
}

func (a *textAttack) solve() {
	q := a.Order
	solutions := solvePadding(a.f, a.Symbols)
	fromPadding := len(solutions)
	if len(a.Crib) > 0 {
		at := a.CribAt % q
		block := a.Symbols[a.CribAt-at:][:q]
		solutions = append(solutions, solveRun(a.f, block, at, a.Crib[:min(len(a.Crib), q-at)])...)
	}
	for _, s := range solutions {
		key, _ := cipher.NewKey(a.f, s.t, s.r) // cannot fail: a solution's t and r are in range
		plain, _ := key.Decrypt(a.Symbols)     // cannot fail: the symbols are whole blocks
		if score := a.score(func(i int) field.Elem { return plain[i] }, maxScored, math.Inf(-1)); score > 0 {
			a.offer(a.f, s.t, s.r, score)
		}
	}
	best := slices.IndexFunc(solutions, func(s solution) bool {
		return len(a.Candidates) > 0 && s.t == a.Candidates[0].Key.T() && s.r == a.Candidates[0].Key.R()
	})
	switch {
	case best < 0:
		a.sayTooLarge(a.f)
	case best < fromPadding:
		a.sayPadding(solutions[best])
	default:
		a.Method = "A crib"
		s := solutions[best]
		a.say("For each t, the steps between known symbols give two linear equations in r and S0. "+
			"They agree with ΣC = r·S0 for t = %d, with r = %d and S0 = %d.", s.t, s.r, s.s0)
	}
	a.judge((q - 1) * matrix.MaxT(a.f))
}

func (r *Result) sayTooLarge(f *field.Field) {
	r.Method = "Padding"
	r.say("%v is too large to try every key here, and its last block shows no padding that gives one. "+
		"A whole known block would, unless its symbols add up to 0.", f)
	if f.Degree() > 1 {
		r.say("Only the Conway polynomial was tried as P.")
	}
}

// choices says what a key of f is chosen from.
func choices(f *field.Field, list []field.Poly) string {
	values := fmt.Sprintf("%d values of t and %d of r", matrix.MaxT(f), f.Order()-1)
	if matrix.MaxT(f) == 1 {
		values = fmt.Sprintf("1 value of t and %d of r", f.Order()-1)
	}
	if f.Degree() == 1 {
		return values + ", and needs no P"
	}
	return fmt.Sprintf("%s, and %d irreducible P", values, len(list))
}
