package hillattack

import (
	"cmp"
	"slices"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// A guess is an inverse key, or its first few rows.
type guess struct {
	rows  []*row
	frame residue.Frame
	score float64

	// english is the score of the text as English, and even is whether every row plays its part in that.
	english float64
	even    bool

	fit *fit // of the known plaintext, if there is any
}

func guessScore(g *guess) float64 { return g.score }

func sortGuesses(guesses []*guess) {
	slices.SortStableFunc(guesses, func(a, b *guess) int { return cmp.Compare(b.score, a.score) })
}

func (g *guess) entries() [][]int {
	entries := make([][]int, len(g.rows))
	for i, r := range g.rows {
		entries[i] = r.entries
	}
	return entries
}

// order builds invertible matrices whose row i is from shortlist i. It is a beam search: after each row, it keeps so
// many beginnings as width says, by the score of their letters and of the pairs of letters within a block.
func (s *sample) order(shortlists [][]*row, width int) []*guess {
	beam := []*guess{{frame: s.ring.NewFrame()}}
	for _, shortlist := range shortlists {
		longer := newBest(width, guessScore)
		for _, g := range beam {
			pairs := s.pairsAfter(g, shortlist)
			for i, next := range shortlist {
				score := g.score + next.score + float64(pairs[i])
				if score <= longer.floor {
					continue
				}
				if frame, ok := g.frame.With(next.entries); ok {
					longer.add(&guess{rows: append(slices.Clip(g.rows), next), frame: frame, score: score})
				}
			}
		}
		beam = longer.sorted()
	}
	return beam
}

// pairsAfter returns the score of the letter pairs that each row of a shortlist makes with a guess's last row.
// A row is only ever followed by one shortlist, so it keeps the answer.
func (s *sample) pairsAfter(g *guess, shortlist []*row) []float32 {
	if len(g.rows) == 0 {
		return make([]float32, len(shortlist))
	}
	last := g.rows[len(g.rows)-1]
	if last.pairs != nil {
		return last.pairs
	}
	kinds := s.english.kinds
	after := make([]*[27]float32, len(last.letters))
	for b, letter := range last.letters {
		after[b] = &s.english.afterOne[kinds[letter]]
	}
	last.pairs = make([]float32, len(shortlist))
	for i, next := range shortlist {
		var bits float32
		for b, letter := range next.letters {
			bits += after[b][kinds[letter]]
		}
		last.pairs[i] = bits
	}
	return last.pairs
}

// leastRate is the score for each letter that every row of a convincing key must average. English averages about
// 1 bit. A key with one wrong row can score far beyond chance on its other rows, and this is what exposes it.
const leastRate = 0.4

// read scores a whole guess's text by letter triples. Letters from skipFrom up to skipTo are known, and so are no
// evidence.
func (s *sample) read(g *guess, skipFrom, skipTo int) {
	byRow := make([]float64, s.n)
	counts := make([]int, s.n)
	before := startOfText
	for b := range s.blocks {
		for i, r := range g.rows {
			bits := s.english.next(&before, r.letters[b])
			if place := b*s.n + i; !s.repeats[b] && (place < skipFrom || place >= skipTo) {
				byRow[i] += bits
				counts[i]++
			}
		}
	}
	g.english = 0
	g.even = true
	for i, bits := range byRow {
		g.english += bits
		g.even = g.even && bits > leastRate*float64(counts[i])
	}
}

// isAhead reports whether the first of some sorted guesses has a clear lead.
func isAhead(guesses []*guess) bool {
	return len(guesses) == 1 || len(guesses) > 1 && guesses[0].score-guesses[1].score >= lead
}

// readsAsEnglish reports whether the first of some sorted guesses is convincing as English. Known letters can raise
// its score, but cannot stand in for the English.
func readsAsEnglish(guesses []*guess) bool {
	return isAhead(guesses) && min(guesses[0].score, guesses[0].english) >= margin && guesses[0].even
}
