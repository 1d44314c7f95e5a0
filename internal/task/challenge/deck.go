package challenge

import (
	"crypto/sha256"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// A Deck deals the variants of one challenge. The same draft and seed give the same variants in
// every release, since rooms and homework store only those. It is not safe for concurrent use.
type Deck struct {
	kind   Kind
	shared bool
	dice   dice
	dealt  []Variant
	taken  map[string]bool
}

// Deck returns the draft's variants under a seed, which must be kept from students.
func (d Draft) Deck(seed string) (*Deck, error) {
	if err := d.Check(); err != nil {
		return nil, err
	}
	deck := &Deck{kind: d.Kind, shared: d.Shared(), taken: map[string]bool{}}
	deck.dice.source = rand.NewChaCha8(sha256.Sum256([]byte(seed)))
	if deck.shared {
		own, _ := d.own() // Check made it once
		deck.dealt = []Variant{own}
	}
	return deck, nil
}

// Variant returns a seat's variant. Seats count from 1, and variant 0 is an example for the board.
func (d *Deck) Variant(seat int) Variant {
	if d.shared {
		return d.dealt[0]
	}
	for len(d.dealt) <= seat {
		d.dealt = append(d.dealt, d.deal())
	}
	return d.dealt[seat]
}

// patience is how many draws it takes to conclude that a kind's keys or messages have run out.
const patience = 3000

// deal draws until it has a variant that is not degenerate, and shares nothing that matters with
// an earlier one. When none is left, the keys and messages are used again in new pairs.
func (d *Deck) deal() Variant {
	for draws := 1; ; draws++ {
		if draws%patience == 0 {
			clear(d.taken)
		}
		v, own := d.kind.recipe().deal(&d.dice)
		if len(own) == 0 || slices.ContainsFunc(own, func(thing string) bool { return d.taken[thing] }) {
			continue
		}
		for _, thing := range own {
			d.taken[thing] = true
		}
		return v
	}
}

// dice use only ChaCha8's own output, which its specification fixes.
type dice struct {
	source *rand.ChaCha8
	field  *field.Field
}

// between draws a number from low to high, both included.
func (d *dice) between(low, high int) int { return low + int(d.source.Uint64()%uint64(high-low+1)) }

// phrase draws one entry from each list, and joins them with spaces.
func (d *dice) phrase(lists ...[]string) string {
	words := make([]string, len(lists))
	for i, list := range lists {
		words[i] = list[d.between(0, len(list)-1)]
	}
	return strings.Join(words, " ")
}

// key draws a key modulo a prime that is 7 or more. It leaves out t = 1 and r = ±1, which save work.
func (d *dice) key(p int) *cipher.Key {
	if d.field == nil || d.field.Order() != p {
		d.field, _ = field.New(p)
	}
	key, _ := cipher.NewKey(d.field, d.between(2, (p-3)/2), field.Elem(d.between(2, p-2)))
	return key
}
