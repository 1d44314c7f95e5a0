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

// Text describes ciphertext from text or symbols mode.
type Text struct {
	Order    int
	Alphabet string
	Symbols  []field.Elem

	// Crib is plaintext that is known to start at symbol CribAt. It may be empty.
	Crib   []field.Elem
	CribAt int

	// Numbers says that the plaintext need not be characters, so that a key which
	// gives plausible text does not win a tie by that.
	Numbers bool
}

// Break attacks the ciphertext. Up to [MaxSearch] it tries every key, and scores the
// text that each gives. In a larger field it solves from the padding, the crib or
// repeated symbols. That covers every P up to GF(2048). Above that it covers the Conway
// polynomial, and any P if a quarter of a block is padding or crib.
func (x Text) Break(progress Progress) (*Result, error) {
	a, err := newTextAttack(x)
	if err != nil {
		return nil, err
	}
	if x.Order <= MaxSearch {
		a.search(progress)
	} else {
		a.solve(progress)
	}
	return a.Result, nil
}

func newTextAttack(x Text) (*textAttack, error) {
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
	a := &textAttack{Text: x.sample(), f: f, model: newModel(f, alphabet)}
	a.Result = &Result{LastBlock: x.Symbols[len(x.Symbols)-x.Order:]}
	a.Numbers = x.Numbers || x.Alphabet == "" && x.Order <= ' '
	a.learner = newLearner(a.model)
	a.census.counts = make([]int, x.Order)
	a.uneven, _ = a.learner.unevenness(a.count(a.Symbols, len(a.Symbols)))
	a.whole = len(a.Symbols) == len(x.Symbols)
	a.flat = true
	for block := range slices.Chunk(a.Symbols, x.Order) {
		a.flat = a.flat && sum(f, block) == 0
	}
	return a, nil
}

// A textAttack works on a sample of the ciphertext. Several quick methods put keys forward,
// and [textAttack.consider] gives them all the same score.
type textAttack struct {
	Text
	*Result
	f       *field.Field // under the Conway polynomial
	model   *model
	learner *learner
	census  census // reused for each plaintext

	whole bool // whether the sample is all of the ciphertext
	flat  bool // whether each of its blocks adds up to 0

	uneven float64 // the unevenness of the sample itself, as if it were a message

	keys      int64      // how many keys had a chance to come first
	polysLeft bool       // whether some P have not been tried
	messages  []*message // the best first
}

// How many pairs of places vote, under each t. A field that is searched has the most that keep
// all its votes within searchVotes. The least still finds base64, where one pair in 64 is equal.
// A language has about four times as many equal pairs, so a large field has a quick round first.
const (
	quickPairs  = 256
	leastPairs  = 2048
	conwayPairs = 4096
	mostPairs   = 16384
	searchVotes = 16 << 20
)

// findRepeats scores the keys in f under which symbols repeat most, or if they repeat
// equally under all, those that give plausible text.
func (a *textAttack) findRepeats(f *field.Field, pairs int, progress Progress) {
	if a.flat {
		a.consider(f, 1, 1, decrypt(f, 1, 1, a.Symbols)) // it shows the counts, if no key is plausible
		if !a.Numbers || len(a.Crib) > 0 {
			a.relabel(f)
		}
		return
	}
	elected := newPoll(f, a.Symbols, pairs).elect(progress)
	for _, n := range elected {
		if n.surplus > elected[0].surplus/2 {
			a.consider(f, n.t, n.r, decrypt(f, n.t, n.r, a.Symbols))
		}
	}
}

// half returns the progress of one of two equal halves of the work.
func (p Progress) half(which float64) Progress {
	if p == nil {
		return nil
	}
	return func(part float64) { p((which + part) / 2) }
}

func (a *textAttack) search(progress Progress) {
	n := len(a.Symbols)
	var at func(int) field.Elem
	begin := func(k *trial) {
		k.need(0, n-1)
		at = k.at
	}
	scoreAll := len(a.Crib) > 0 || hasFewKeys(a.Order)
	promising := func(k *trial) bool {
		if scoreAll {
			return a.fitsCrib(at)
		}
		// Most keys fail on their first three symbols, and this spares them the rest.
		start := a.model.bits[k.at(0)] + a.model.bits[k.at(1)] + a.model.bits[k.at(2)]
		return (start > hopeless || k.at(n-1) == a.model.padding) && a.fixedScore(at, maxScored, hopeless) > 0
	}
	list := everyPoly(a.Order)
	a.keys = int64(search(list, a.Symbols, progress.half(0), begin, func(k *trial) {
		if promising(k) {
			plain := make([]field.Elem, n)
			for i := range plain {
				plain[i] = k.at(i)
			}
			a.consider(k.f, k.t, k.r(), plain)
		}
	}))
	if !scoreAll {
		a.searchRepeats(list, progress.half(1))
	}
	a.saySearch(list)
	a.judge()
	if len(a.Candidates) > 0 {
		score := a.quickScore()
		a.mapScores(a.Symbols, begin, func(*trial) float64 { return score(at) })
	}
}

// searchRepeats looks for repeats under each P. Once English or padding has shown a key, it looks
// only for rivals. Those get part of the same text right, and so nearly always share its P.
func (a *textAttack) searchRepeats(list []field.Poly, progress Progress) {
	if !a.flat && a.verdict().convincing() && a.messages[0].fixed >= a.needed() {
		a.findRepeats(a.messages[0].keys[0].f, leastPairs, nil)
		return
	}
	pairs := min(max(leastPairs, searchVotes/len(list)/matrix.MaxT(a.f)), mostPairs)
	eachField(list, progress, func(f *field.Field) bool {
		a.findRepeats(f, pairs, nil)
		return false
	})
}

func (a *textAttack) saySearch(list []field.Poly) {
	a.Method = "Trying every key"
	a.say("%v has %s. That is %d keys.", a.f, choices(a.f, list), a.keys)
	if len(a.Crib) > 0 {
		a.say("A key is dropped at once if it misses one of the %d known symbols.", len(a.Crib))
	} else if !hasFewKeys(a.Order) {
		a.say("A key is kept if its text starts like English, ends in padding, or repeats symbols unusually often.")
	}
	a.sayScore()
}

func (a *textAttack) sayScore() {
	a.say("A wrong key mostly gives evenly spread symbols, and a message uses a few of them often. " +
		"The score is how many bits likelier a text is than noise: as English, by its padding, or by its own counts.")
}

// quickScore returns a score that is cheap enough to draw for every key: the reading that
// mattered most to the best one, on the start of the text.
func (a *textAttack) quickScore() func(at func(int) field.Elem) float64 {
	const fixedSymbols, countedSymbols = 64, 256
	best := a.messages[0]
	if best.fixed >= a.needed() || len(a.Crib) > 0 {
		return func(at func(int) field.Elem) float64 {
			if !a.fitsCrib(at) {
				return hopeless
			}
			return a.fixedScore(at, fixedSymbols, math.Inf(-1)) + float64(len(a.Crib))*a.learner.symbolBits
		}
	}
	n := min(len(a.Symbols), countedSymbols)
	_, weight := a.learner.unevenness(a.count(best.plain, n))
	gains := make([]float64, n) // for a symbol that has been seen so many times before
	for seen := range gains {
		gains[seen] = math.Log2(weight + float64(seen*a.Order))
	}
	cost := rising(weight, n)
	counts := make([]int, a.Order)
	return func(at func(int) field.Elem) float64 {
		clear(counts)
		bits := -cost
		for i := range n {
			e := at(i)
			bits += gains[counts[e]]
			counts[e]++
		}
		return bits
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
