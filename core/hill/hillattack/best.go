package hillattack

import (
	"cmp"
	"math"
	"slices"
)

// best keeps the items with the highest scores, out of any number that are offered. Of equals it keeps the earlier.
type best[T any] struct {
	keep  int
	score func(T) float64
	items []T

	// floor is a score that is known to be too low, so that a caller need not make such an item.
	floor float64
}

func newBest[T any](keep int, score func(T) float64) *best[T] {
	return &best[T]{keep: keep, score: score, floor: math.Inf(-1)}
}

func (b *best[T]) add(item T) {
	b.items = append(b.items, item)
	if len(b.items) >= 2*b.keep {
		b.sorted()
	}
}

// sorted returns the items that are kept, the best first.
func (b *best[T]) sorted() []T {
	slices.SortStableFunc(b.items, func(x, y T) int { return cmp.Compare(b.score(y), b.score(x)) })
	if len(b.items) >= b.keep {
		b.items = b.items[:b.keep]
		b.floor = b.score(b.items[b.keep-1])
	}
	return b.items
}
