package attack

// plausible reports whether a text is printable, in ASCII and at most one other script,
// and not mostly accents or signs, as the bytes of another encoding would be.
func (l *learner) plausible(c *census) bool {
	var s sieve
	unusual := 0
	for _, e := range c.used {
		k := l.kinds[e]
		if !s.passes(k) {
			return false
		}
		if k == sign || k == accented {
			unusual += c.counts[e]
		}
	}
	return 3*unusual <= c.total
}

// A shape is a form of writing that a relabelling of some other text seldom has.
type shape int

const (
	shapeless shape = iota
	code            // nearly all ASCII letters and digits, as base64 is
	number          // a code that is at least half digits, as hex is
	words           // mostly letters, with spaces between them
)

func (l *learner) shape(c *census) shape {
	var counts [kindCount]int
	foreign := 0 // letters beyond ASCII
	for _, e := range c.used {
		counts[l.kinds[e]] += c.counts[e]
		if l.kinds[e] >= otherLetter {
			foreign += c.counts[e]
		}
	}
	letters := counts[small] + counts[capital]
	switch {
	case 16*counts[space] >= c.total && 2*(letters+foreign) >= c.total:
		return words
	case foreign+counts[sign] > 0 || 8*(letters+counts[digit]+counts[space]) < 7*c.total:
		return shapeless
	case 2*counts[digit] >= c.total:
		return number
	}
	return code
}
