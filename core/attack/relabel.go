package attack

import (
	"cmp"
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

const (
	// maxRelabelled is how many relabellings under one P are scored in full.
	maxRelabelled = 12

	// maxEveryImage is the largest field in which the commonest symbol may stand for any
	// character. In a larger one it is taken to be ASCII.
	maxEveryImage = 4096
)

// A relabeller looks for a plausible text when every block adds up to 0. Then S0 = 0 under
// any key, and with u = 1/r and T1 = Σ z_j·C_j,
//
//	M_i = u·C_i − u²·T1
//
// So a key only renames the symbols of each block, and t matters only through T1.
type relabeller struct {
	*textAttack
	f      *field.Field
	groups []symbolGroup  // the first block's commonest symbol comes first
	sums   [][]field.Elem // T1, for each block and t
	run    int            // how many equal symbols end the last block
	best   []relabelling
	worded relabelling // the best that has the shape of words, if any has
}

// A symbolGroup is the places of a block that have the same symbol: one of them, and their number.
type symbolGroup struct{ place, count int }

// A relabelling is an r, and one or two values of t that give the same text with it.
type relabelling struct {
	ts    []int
	r     field.Elem
	score float64
}

// relabel scores the keys in f that give the most plausible texts.
func (a *textAttack) relabel(f *field.Field) {
	x := relabeller{textAttack: a, f: f}
	for block := range slices.Chunk(a.Symbols, a.Order) {
		x.group(block)
		x.sums = append(x.sums, weightedSums(f, block))
	}
	last := len(a.Symbols) - 1
	for x.run < a.Order && a.Symbols[last-x.run] == a.Symbols[last] {
		x.run++
	}
	exponents := x.exponentsBySum()
	images := x.images()
	commonest := a.Symbols[x.groups[0].place]
	for r := field.Elem(1); int(r) < a.Order; r++ {
		for _, image := range images {
			// This is the T1 under which the commonest symbol becomes image.
			for _, ts := range exponents[f.Mul(r, f.Sub(commonest, f.Mul(r, image)))] {
				x.try(ts, r)
			}
		}
	}
	for _, found := range append(x.best, x.worded) {
		for _, t := range found.ts {
			a.consider(f, t, found.r, decrypt(f, t, found.r, a.Symbols))
		}
	}
}

// group adds the groups of the next block.
func (x *relabeller) group(block []field.Elem) {
	start := len(x.sums) * len(block)
	groups := make([]symbolGroup, len(block))
	for i, e := range block {
		groups[e] = symbolGroup{start + i, groups[e].count + 1}
	}
	groups = slices.DeleteFunc(groups, func(g symbolGroup) bool { return g.count == 0 })
	slices.SortStableFunc(groups, func(a, b symbolGroup) int { return cmp.Compare(b.count, a.count) })
	x.groups = append(x.groups, groups...)
}

// exponentsBySum lists the values of t by the first block's T1. Those that agree in every
// block go together, and two of them are enough to show that the key is not the only one.
func (x *relabeller) exponentsBySum() [][][]int {
	lists := make([][][]int, x.Order)
	for t := 1; t <= matrix.MaxT(x.f); t++ {
		list := &lists[x.sums[0][t]]
		same := slices.IndexFunc(*list, func(ts []int) bool {
			return !slices.ContainsFunc(x.sums, func(sums []field.Elem) bool { return sums[t] != sums[ts[0]] })
		})
		if same < 0 {
			*list = append(*list, []int{t})
		} else if len((*list)[same]) == 1 {
			(*list)[same] = append((*list)[same], t)
		}
	}
	return lists
}

// images returns what the commonest symbol could stand for.
func (x *relabeller) images() (images []field.Elem) {
	for e, k := range x.learner.kinds {
		if k != unprintable && (k <= punctuation || x.Order <= maxEveryImage) {
			images = append(images, field.Elem(e))
		}
	}
	return images
}

// try keeps a key if its text is plausible, and among the best.
func (x *relabeller) try(ts []int, r field.Elem) {
	f := x.f
	u := f.Inv(r)
	at := func(i int) field.Elem { return f.Mul(u, f.Sub(x.Symbols[i], f.Mul(u, x.sums[i/x.Order][ts[0]]))) }
	if !x.fitsCrib(at) {
		return
	}
	last := len(x.Symbols) - 1
	padding := 0
	if at(last) == x.model.padding {
		padding = x.run
	}
	var s sieve
	x.census.reset()
	for _, g := range x.groups {
		e := at(g.place)
		if !s.passes(x.learner.kinds[e]) {
			return
		}
		if g.place == last {
			g.count -= padding
		}
		x.census.add(e, g.count)
	}
	score := x.learner.byKind(&x.census) + x.paddingBits(padding)
	if x.learner.shape(&x.census) == words && (x.worded.ts == nil || score > x.worded.score) {
		x.worded = relabelling{ts, r, score}
	}
	if len(x.best) < maxRelabelled || score > x.best[maxRelabelled-1].score {
		x.best = append(x.best[:min(len(x.best), maxRelabelled-1)], relabelling{ts, r, score})
		slices.SortStableFunc(x.best, func(a, b relabelling) int { return cmp.Compare(b.score, a.score) })
	}
}
