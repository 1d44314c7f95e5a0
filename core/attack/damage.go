package attack

import (
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
)

// looksDamaged reports whether a message seems to come from ciphertext with a wrong symbol.
//
// Such a symbol changes ΣC, but the others still follow z. So the right t and a wrong r
// give the block with its symbols renamed, M ↦ a·M + b, and that is as uneven as the message.
func (a *textAttack) looksDamaged(m *message) bool {
	if a.Numbers || len(a.Crib) > 0 {
		return false
	}
	// Digits and the like are passed over, since so few symbols can always be renamed into letters.
	if m.fixed < a.needed() && !m.plausible && m.shape == shapeless {
		for block := range slices.Chunk(m.plain, a.Order) {
			if a.isRenamedEnglish(m.keys[0].f, block) {
				return true
			}
		}
	}
	return a.endsInRenamedPadding(m.plain)
}

// endsInRenamedPadding looks for a run of another symbol than padding at the end. A longer
// run may have the wrong symbol in it.
func (a *textAttack) endsInRenamedPadding(plain []field.Elem) bool {
	endsInRun := func(length, exceptions int) bool {
		if length > len(plain) {
			return false
		}
		end := slices.Sorted(slices.Values(plain[len(plain)-length:]))
		middle := end[length/2]
		others := slices.DeleteFunc(end, func(e field.Elem) bool { return e == middle })
		return middle != a.model.padding && len(others) <= exceptions
	}
	return endsInRun(8, 0) || endsInRun(16, 1)
}

// isRenamedEnglish tries each renaming of a block that makes its commonest symbol the space.
func (a *textAttack) isRenamedEnglish(f *field.Field, block []field.Elem) bool {
	c := a.count(block, len(block))
	commonest := slices.MaxFunc(c.used, func(x, y field.Elem) int { return c.counts[x] - c.counts[y] })
	// English takes about 5 bits a symbol. A renaming of something else can beat chance, but not come near that.
	n := min(a.Order, maxScored)
	enough := max(a.needed(), float64(n)*(a.learner.symbolBits-6))
	var factor field.Elem
	at := func(i int) field.Elem { return f.Add(a.model.padding, f.Mul(factor, f.Sub(block[i], commonest))) }
	for factor = 1; int(factor) < a.Order; factor++ {
		unchanged := factor == 1 && commonest == a.model.padding
		// The wrong symbol may well be unprintable, and the floor leaves room for that.
		if !unchanged && a.proseScore(at, n, 3*hopeless) >= enough {
			return true
		}
	}
	return false
}
