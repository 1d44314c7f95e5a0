package attack

import (
	"math"

	"github.com/orthocipher/orthocipher/core/field"
)

// A census counts the symbols of a text.
type census struct {
	counts []int
	used   []field.Elem // the symbols that were added
	total  int
}

func (c *census) add(e field.Elem, count int) {
	if c.counts[e] == 0 && count > 0 {
		c.used = append(c.used, e)
	}
	c.counts[e] += count
	c.total += count
}

func (c *census) reset() {
	for _, e := range c.used {
		c.counts[e] = 0
	}
	c.used = c.used[:0]
	c.total = 0
}

// A learner scores a census with models that learn from the text itself. Each is an urn:
// it starts with some weight of every symbol, and each symbol drawn adds 1 to its own
// weight. The chance of drawing a text depends only on its census, and those chances sum
// to 1 over all texts of a length, which bounds the score of a wrong key.
type learner struct {
	symbolBits float64
	kinds      []kind
	share      []float64 // each symbol's part of its kind, in English
	size       [kindCount]int
	expected   float64 // summed over the kinds that the alphabet has
}

// urnWeights are the starting weights of the urns that hold all symbols evenly. A light
// urn suits a text with few different symbols.
var urnWeights = [...]float64{2, 8, 32, 128, 512}

// kindWeights are those of the urns that hold one kind, in English shares.
var kindWeights = [...]float64{4, 64}

func newLearner(m *model) *learner {
	q := len(m.chars)
	l := &learner{symbolBits: math.Log2(float64(q)), kinds: make([]kind, q), share: make([]float64, q)}
	var totals [kindCount]float64
	for e, c := range m.chars {
		k := kindOf(c)
		if l.size[k] == 0 {
			l.expected += k.expected()
		}
		l.kinds[e] = k
		l.size[k]++
		l.share[e] = weight(c, false, q)
		totals[k] += l.share[e]
	}
	for e, k := range l.kinds {
		l.share[e] /= totals[k]
	}
	return l
}

// rising returns log₂ of start·(start+1)·…, with n factors.
func rising(start float64, n int) float64 {
	if n > 16 {
		top, _ := math.Lgamma(start + float64(n))
		bottom, _ := math.Lgamma(start)
		return (top - bottom) / math.Ln2
	}
	product := 1.0
	for i := range n {
		product *= start + float64(i)
	}
	return math.Log2(product)
}

// unevenness scores how few symbols a text uses, and how unevenly. Relabelling the symbols
// does not change it. It also returns the weight of the urn that did best.
func (l *learner) unevenness(c *census) (bits, bestWeight float64) {
	// Most symbols are rare, so those with the same small count are taken together.
	var rare [8]int
	var common []int
	for _, e := range c.used {
		if count := c.counts[e]; count < len(rare) {
			rare[count]++
		} else {
			common = append(common, count)
		}
	}
	bits = math.Inf(-1)
	for _, weight := range urnWeights {
		each := weight / float64(len(l.kinds))
		chance := -rising(weight, c.total)
		for count, symbols := range rare {
			chance += float64(symbols) * rising(each, count)
		}
		for _, count := range common {
			chance += rising(each, count)
		}
		if chance > bits {
			bits, bestWeight = chance, weight
		}
	}
	return bits + float64(c.total)*l.symbolBits - math.Log2(float64(len(urnWeights))), bestWeight
}

// byKind scores a text as drawn in two steps: a kind from one urn, and then a symbol of
// that kind, either evenly or from one of the kind's own urns.
func (l *learner) byKind(c *census) float64 {
	var counts [kindCount]int
	var within [kindCount][len(kindWeights)]float64
	for _, e := range c.used {
		k := l.kinds[e]
		counts[k] += c.counts[e]
		for i, weight := range kindWeights {
			within[k][i] += rising(weight*l.share[e], c.counts[e])
		}
	}
	bits := float64(c.total)*l.symbolBits - rising(l.expected, c.total)
	for k, count := range counts {
		if count == 0 {
			continue
		}
		best := -float64(count) * math.Log2(float64(l.size[k]))
		for i, weight := range kindWeights {
			best = max(best, within[k][i]-rising(weight, count))
		}
		if l.size[k] > 1 { // otherwise all the ways agree, and there is no choice to pay for
			best -= math.Log2(float64(1 + len(kindWeights)))
		}
		bits += rising(kind(k).expected(), count) + best
	}
	return bits
}
