package hillattack

import (
	"fmt"
	"slices"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// maxBlocks is how many blocks from the start of the ciphertext are scored. More would only cost time.
const maxBlocks = 200

// A sample is the start of the ciphertext, cut into blocks of one size.
type sample struct {
	*problem
	n      int
	blocks [][]int

	// repeats marks each block that, with the block before it, has been seen earlier. Such a block is no new
	// evidence: if a ciphertext is two blocks over and over, some key makes it THAT THAT THAT.
	repeats []bool
}

func (p *problem) sample(n int) *sample {
	letters := p.letters[:min(len(p.letters), maxBlocks*n)]
	s := &sample{problem: p, n: n, blocks: slices.Collect(slices.Chunk(letters, n))}
	seen := map[string]bool{}
	for b := range s.blocks {
		pair := fmt.Sprint(s.blocks[max(b-1, 0) : b+1])
		s.repeats = append(s.repeats, seen[pair])
		seen[pair] = true
	}
	return s
}

// A row is a possible row of the inverse key.
type row struct {
	entries []int
	score   float64 // of its letters, each on its own

	letters []int32 // one for each block, once the row is on a shortlist

	// pairs is the score that letter pairs add when each row of the next shortlist follows this one.
	pairs []float32
}

func rowScore(r *row) float64 { return r.score }

// lettersOf returns what a row makes of each block.
func (s *sample) lettersOf(ring residue.Ring, entries []int) []int32 {
	letters := make([]int32, len(s.blocks))
	for b, block := range s.blocks {
		letters[b] = int32(ring.Dot(entries, block))
	}
	return letters
}

// A scanner scores rows modulo the alphabet's length, or modulo a divisor of it, and keeps the best.
type scanner struct {
	*sample
	modulus residue.Ring
	bits    []float64 // of each remainder
	kept    *best[*row]
}

func (s *sample) newScanner(keep int) *scanner {
	return &scanner{s, s.ring, s.english.bits, newBest(keep, rowScore)}
}

// scan scores every row of a space. It counts through the multiples of the steps as an odometer does. Taking a step
// adds that step's letters to the row's, so a row costs one addition for each block, whatever the size.
func (s *scanner) scan(space residue.Space) {
	letters := s.lettersOf(s.modulus, space.Base)
	strides := make([][]int32, len(space.Steps))
	for i, step := range space.Steps {
		strides[i] = s.lettersOf(s.modulus, step.Row)
	}
	times := make([]int, len(space.Steps))
	score := advance(letters, make([]int32, len(letters)), s.bits)
	for wheel := 0; ; {
		if wheel == 0 && score > s.kept.floor {
			s.offer(s.modulus.Member(space, times), score)
		}
		if wheel == len(times) {
			return
		}
		score = advance(letters, strides[wheel], s.bits)
		times[wheel]++
		if times[wheel] < space.Steps[wheel].Order {
			wheel = 0
			continue
		}
		if wheel == 0 {
			s.meter.add(float64(times[0] * len(letters)))
		}
		times[wheel] = 0
		wheel++
	}
}

// advance adds a stride to letters, modulo len(bits), and returns their new score.
func advance(letters, stride []int32, bits []float64) (score float64) {
	modulus := int32(len(bits))
	stride = stride[:len(letters)]
	for b, letter := range letters {
		letter += stride[b] - modulus
		letter += modulus & (letter >> 31) // adds the modulus back to a negative number, without a branch
		letters[b] = letter
		score += bits[letter]
	}
	return score
}

// offer passes over a row whose entries all share a factor with the modulus, since no key has such a row.
func (s *scanner) offer(entries []int, score float64) {
	shared := s.modulus
	for _, x := range entries {
		shared = residue.Ring(shared.Shared(x))
	}
	if shared == 1 {
		s.kept.add(&row{entries: entries, score: score})
	}
}

// shortlist returns the best rows, the best first, ready to be put in order.
func (s *scanner) shortlist() []*row {
	rows := s.kept.sorted()
	for _, r := range rows {
		r.letters = s.lettersOf(s.ring, r.entries)
	}
	return rows
}
