package attack

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

const (
	// margin is how many bits a score must have beyond log₂ of the number of keys.
	// Random input reaches that with probability at most 2⁻²⁰.
	margin = 20

	// lead is how many bits the best message must be ahead of the next. It takes tieLead
	// when only plausibility tells them apart, which is a guess about the writer.
	lead    = 8
	tieLead = 16

	// maxRanked is how many candidates are listed, unless the field has few keys.
	maxRanked = 10
)

// A verdict is what the scores come to.
type verdict int

const (
	chance    verdict = iota // no key is more than chance
	skewed                   // the ciphertext is as uneven as the best plaintext
	tooClose                 // two messages score about the same
	tied                     // they are equally uneven, and plausibility does not choose
	damaged                  // the best is what a wrong symbol in the ciphertext would give
	tieBroken                // they are equally uneven, and it does
	clearWin
)

func (v verdict) convincing() bool { return v >= tieBroken }

// needed is the score that rules out chance.
//
// In a large field with several P, the Conway polynomial is judged before the others are
// tried. Chance then has two turns, which costs one more bit.
func (a *textAttack) needed() float64 {
	bits := math.Log2(float64(a.keys)) + margin
	if a.Order > MaxSearch && a.f.Degree() > 1 {
		bits++
	}
	return bits
}

// anchored reports whether there is evidence for a message that no relabelling of it would share.
func (a *textAttack) anchored(m *message) bool {
	if a.Numbers && a.flat && len(a.Crib) == 0 {
		return false
	}
	return m.fixed >= a.needed() || m.plausible && !a.Numbers
}

// hasRival reports whether another key could be as uneven as the best.
func (a *textAttack) hasRival(best *message) bool {
	searchedWithCrib := len(a.Crib) > 0 && a.Order <= MaxSearch // then every key that fits was scored
	asUneven := func(m *message) bool { return m.uneven > best.uneven-lead }
	return a.flat && !searchedWithCrib || best.uneven >= margin && slices.ContainsFunc(a.messages[1:], asUneven)
}

// breaksTie reports whether plausibility may choose the best message from among its relabellings.
// The score alone would not do: it knows English, and can prefer Russian renamed into Latin letters.
func (a *textAttack) breaksTie(best *message) bool {
	if len(a.Crib) > 0 || best.shape == words || best.shape == number {
		return true
	}
	isWords := func(m *message) bool { return m.shape == words && m.uneven > best.uneven-lead }
	return best.shape == code && !slices.ContainsFunc(a.messages, isWords)
}

// isSkewed reports whether a message may only owe its score to uneven ciphertext, such as
// numbers from a smaller field. A key whose z takes few values leaves that uneven.
func (a *textAttack) isSkewed(best *message) bool {
	suspect := a.uneven >= a.needed() || a.uneven >= lead && best.fixed < a.needed()
	return suspect && !a.flat && best.uneven < a.uneven+a.needed()
}

func (a *textAttack) verdict() verdict {
	if len(a.messages) == 0 || a.messages[0].score < a.needed() {
		return chance
	}
	best := a.messages[0]
	ahead := math.Inf(1)
	if len(a.messages) > 1 {
		ahead = best.score - a.messages[1].score
	}
	if len(best.keys) > 1 && !a.whole { // they may differ in a block that was not scored
		ahead = 0
	}
	switch rival := a.hasRival(best); {
	case a.isSkewed(best):
		return skewed
	case (rival || a.polysLeft) && !a.anchored(best), rival && (ahead < tieLead || !a.breaksTie(best)):
		return tied
	case ahead < lead:
		return tooClose
	case a.looksDamaged(best):
		return damaged
	case rival:
		return tieBroken
	}
	return clearWin
}

// judge fills in the result from the messages.
func (a *textAttack) judge() {
	a.rank()
	v := a.verdict()
	a.Convincing = v.convincing()
	a.Tie = v == tied || v == tooClose
	if a.flat && v != chance {
		a.say("Each block that was scored adds up to 0, so S0 = 0, and one key only relabels the symbols " +
			"that another gives. Their counts cannot tell such keys apart.")
	}
	switch v {
	case chance:
		a.say("No key that was scored reaches the %.0f bits that would rule out chance among %d keys.",
			a.needed(), a.keys)
	case skewed:
		a.say("The ciphertext's own symbols are about as uneven as any key makes them, so the scores prove nothing. " +
			"Numbers from a smaller field look like that.")
	case tooClose:
		a.say("The best keys are far beyond chance, but within %d bits of each other, "+
			"so the ciphertext does not settle which it is.", lead)
	case tied:
		a.say("The best key is far beyond chance, but others may be just as uneven, and what is plausible as text " +
			"does not decide between them. A tie remains.")
	case damaged:
		a.say("The best key is far beyond chance, but its text looks like padding or English with the symbols renamed. " +
			"One wrong symbol in the ciphertext does that to its block, under the right t and a wrong r.")
	default:
		a.sayWin(v)
	}
	a.advise(v)
	if v > skewed {
		a.compareCounts()
	}
}

func (a *textAttack) sayWin(v verdict) {
	best := a.messages[0]
	if v == tieBroken {
		a.say("Of the keys that are equally uneven, this one gives by far the most plausible text.")
	}
	a.say("The best key scores %.0f bits. Among %d keys, luck gives %.0f bits under once in a million tries.",
		best.score, a.keys, a.needed())
	a.OtherKeys = len(best.keys) > 1
	if a.OtherKeys {
		a.say("Other keys give the very same message, so this ciphertext cannot tell which of them was used.")
	}
	if a.anchored(best) {
		return
	}
	if !a.Numbers {
		a.say("Its symbols are not ordinary text. They may be numbers, bytes, or places in another alphabet.")
	}
	a.say("This rests on the counts alone. A mistyped symbol in the ciphertext would leave those as they are, " +
		"but change r and rename the message's symbols.")
}

func (a *textAttack) advise(v verdict) {
	switch {
	case a.Convincing:
	case v == damaged:
		a.Advice = notSafe + "Look for a mistyped symbol, and give the alphabet if there was one."
	case a.Tie:
		a.Advice = "A few known symbols that differ from each other would settle it."
	case hasFewKeys(a.Order) && len(a.Candidates) > 1:
		a.Advice = "Each further known symbol would rule out most of the wrong keys."
	case hasFewKeys(a.Order) && len(a.Candidates) == 1: // no other key fits the crib
	case len(a.Crib) > 0 && len(a.Candidates) > 0:
		a.Advice = "The keys listed fit the known symbols. More of those would settle it."
	case len(a.Crib) > 0:
		a.Advice = notSafe + "Check the known plaintext and its place, the field and the alphabet. " +
			"More known symbols, or a whole block, would nearly always settle it."
	case a.polysLeft:
		a.Advice = notSafe + "One whole known block would nearly always settle it, under any P."
	default:
		a.Advice = notSafe + fmt.Sprintf("Knowing %d symbols in a row would nearly always settle it. ", a.enoughKnown()) +
			"More ciphertext may too, or the field and the alphabet if they were not given."
	}
}

// enoughKnown is how long a crib has to be to rule out chance, whatever the other symbols are.
// Those cost at most one symbol and paddingCost, as a text that ends in no padding.
func (a *textAttack) enoughKnown() int {
	return max(longestRun, 1+int(math.Ceil((a.needed()+paddingCost)/a.learner.symbolBits)))
}

// rank lists the candidates. Different messages come before further keys for the same one.
func (a *textAttack) rank() {
	few := hasFewKeys(a.Order)
	for n := range maxMessages {
		for _, m := range a.messages {
			if n < len(m.keys) && (few || m.score > 0 && len(a.Candidates) < maxRanked) {
				a.Candidates = append(a.Candidates, Candidate{m.keys[n].key(), m.score})
			}
		}
	}
	slices.SortStableFunc(a.Candidates, func(a, b Candidate) int { return cmp.Compare(b.Score, a.Score) })
}

func (k keyParts) key() *cipher.Key {
	key, _ := cipher.NewKey(k.f, k.t, k.r) // cannot fail: the attacks only try t and r that are in range
	return key
}

// compareCounts counts the symbols under the best key, and under the one with the next t and r.
func (a *textAttack) compareCounts() {
	best := a.messages[0]
	key := best.keys[0]
	next := keyParts{key.f, key.t%matrix.MaxT(key.f) + 1, key.r%field.Elem(a.Order-1) + 1}
	other := decrypt(next.f, next.t, next.r, a.Symbols)
	if !slices.Equal(other, best.plain) { // they are equal when every symbol is 0
		a.Counts = []Counts{{key.key(), sortedCounts(a.Order, best.plain)}, {next.key(), sortedCounts(a.Order, other)}}
	}
}

func sortedCounts(q int, symbols []field.Elem) []int {
	counts := make([]int, q)
	for _, e := range symbols {
		counts[e]++
	}
	counts = slices.DeleteFunc(counts, func(n int) bool { return n == 0 })
	slices.Sort(counts)
	slices.Reverse(counts)
	return counts
}
