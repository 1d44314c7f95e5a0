package attack

import (
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
)

const (
	// hopeless is the score as English at which a search abandons a key.
	hopeless = -12

	// maxScored is about how many symbols a key is judged on.
	maxScored = 1024
)

// The score is the best of four readings of a plaintext, each less the bits that it costs to
// choose it. They have shares of 1/2, 1/4, 1/8 and 1/8, so that together they are one model.
const (
	proseCost   = 1
	paddingCost = 2
	learnedCost = 3 // for unevenness, and for kinds
)

// sample returns the ciphertext cut down to the blocks that are scored: some that are evenly
// spread from the first to the last, and those of the crib.
func (x Text) sample() Text {
	q := x.Order
	blocks := len(x.Symbols) / q
	wanted := max(2, (maxScored+q-1)/q)
	if blocks <= wanted {
		return x
	}
	chosen := make([]bool, blocks)
	for n := range wanted {
		chosen[int64(n)*int64(blocks-1)/int64(wanted-1)] = true
	}
	for i := range x.Crib {
		chosen[(x.CribAt+i)/q] = true
	}
	sample := x
	sample.Symbols = nil
	for b := range blocks {
		if b == x.CribAt/q {
			sample.CribAt = len(sample.Symbols) + x.CribAt%q
		}
		if chosen[b] {
			sample.Symbols = append(sample.Symbols, x.Symbols[b*q:][:q]...)
		}
	}
	return sample
}

func (a *textAttack) inCrib(i int) bool { return i >= a.CribAt && i < a.CribAt+len(a.Crib) }

func (a *textAttack) fitsCrib(at func(i int) field.Elem) bool {
	for i, e := range a.Crib {
		if at(a.CribAt+i) != e {
			return false
		}
	}
	return true
}

// padding returns how many symbols of padding, up to limit, end a plaintext after any crib.
func (a *textAttack) padding(at func(i int) field.Elem, limit int) (count int) {
	last := len(a.Symbols) - 1
	for count < min(limit, a.Order) && !a.inCrib(last-count) && at(last-count) == a.model.padding {
		count++
	}
	return count
}

// paddingBits is the evidence in so much padding, if half of all messages have none, and the
// others are as likely to have any amount.
func (a *textAttack) paddingBits(count int) float64 {
	return float64(max(0, count-1))*a.learner.symbolBits - 1
}

// proseScore reads up to limit symbols as English, and gives up at floor.
func (a *textAttack) proseScore(at func(i int) field.Elem, limit int, floor float64) float64 {
	var prose tally
	for i := 0; i < min(limit, len(a.Symbols)) && prose.bits > floor; i++ {
		if !a.inCrib(i) {
			a.model.add(&prose, at(i))
		}
	}
	return prose.bits
}

// fixedScore is the better of the two readings that learn nothing: as English from the start,
// and as anything at all that ends in padding.
func (a *textAttack) fixedScore(at func(i int) field.Elem, limit int, floor float64) float64 {
	// Choosing the length of the padding costs as much as one symbol.
	padding := float64(a.padding(at, limit)-1) * a.learner.symbolBits
	return max(a.proseScore(at, limit, floor)-proseCost, padding-paddingCost)
}

// A message is a plaintext, the keys that give it, and the evidence for it in bits.
type message struct {
	plain []field.Elem
	keys  []keyParts

	score     float64
	fixed     float64 // from English, padding and the crib alone
	uneven    float64 // what any relabelling of it would score too
	plausible bool
	shape     shape // without its padding
}

type keyParts struct {
	f *field.Field
	t int
	r field.Elem
}

// count takes the census of the first n symbols, without the crib.
func (a *textAttack) count(symbols []field.Elem, n int) *census {
	a.census.reset()
	for i, e := range symbols[:n] {
		if !a.inCrib(i) {
			a.census.add(e, 1)
		}
	}
	return &a.census
}

// assess scores a plaintext that fits the crib. A symbol of the crib is certain, so it counts in full.
func (a *textAttack) assess(plain []field.Elem) *message {
	at := func(i int) field.Elem { return plain[i] }
	crib := float64(len(a.Crib)) * a.learner.symbolBits
	m := &message{plain: plain, fixed: crib + a.fixedScore(at, maxScored, math.Inf(-1))}
	m.uneven, _ = a.learner.unevenness(a.count(plain, len(plain)))
	m.plausible = a.learner.plausible(&a.census)
	padding := a.padding(at, a.Order)
	unpadded := m.uneven
	if padding > 0 {
		unpadded, _ = a.learner.unevenness(a.count(plain, len(plain)-padding))
	}
	m.shape = a.learner.shape(&a.census)
	learned := max(unpadded, a.learner.byKind(&a.census)) + a.paddingBits(padding) - learnedCost
	m.score = max(m.fixed, crib+learned)
	return m
}

// maxMessages is how many plaintexts are kept, and how many keys for each. It has room for
// all the keys of a field that has few.
const maxMessages = 72

// consider scores a key by its plaintext, and keeps it if that is among the best.
func (a *textAttack) consider(f *field.Field, t int, r field.Elem, plain []field.Elem) {
	if !a.fitsCrib(func(i int) field.Elem { return plain[i] }) {
		return
	}
	key := keyParts{f, t, r}
	sameKey := func(k keyParts) bool { return k.t == t && k.r == r && k.f.Poly() == f.Poly() }
	if i := slices.IndexFunc(a.messages, func(m *message) bool { return slices.Equal(m.plain, plain) }); i >= 0 {
		if m := a.messages[i]; len(m.keys) < maxMessages && !slices.ContainsFunc(m.keys, sameKey) {
			m.keys = append(m.keys, key)
		}
		return
	}
	m := a.assess(plain)
	m.keys = []keyParts{key}
	place := len(a.messages)
	for place > 0 && a.messages[place-1].score < m.score {
		place--
	}
	a.messages = slices.Insert(a.messages, place, m)
	a.messages = a.messages[:min(len(a.messages), maxMessages)]
}
