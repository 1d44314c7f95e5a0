package attack

import (
	"cmp"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// maxElected is the most keys under one P that the votes put forward.
const maxElected = 16

// A poll lets pairs of places vote for keys. If places i and j of a block hold the same
// plaintext symbol, then C_i − C_j = (z_j − z_i)·S0, and S0 = ΣC/r. So for each t, a pair
// names one r. Under a wrong t the votes scatter. Under the right one, every pair of
// equal symbols names the right r.
//
// With a generator g, the pairs are i = gⁿ and j = gⁿ⁺ᵈ. Then z_j − z_i = z_i·(gᵈᵗ − 1), and
//
//	log r = log(ΣC/(C_i − C_j)) + n·t + log(gᵈᵗ − 1)
//
// so that a vote takes two additions, in any field.
type poll struct {
	f      *field.Field
	powers []field.Elem
	logs   []uint32
	rows   []pairRow
	width  int // n is less than this
}

// A pairRow is the pairs of one block that have the same d.
type pairRow struct {
	d     int
	pairs []pair
}

// A pair has its n, and the part of log r that does not depend on t.
type pair struct{ n, log uint32 }

// A nominee is a key, and how many standard deviations its votes are above the mean.
type nominee struct {
	t       int
	r       field.Elem
	surplus float64
}

// newPoll takes about so many pairs, or all that there are. Blocks that add up to 0 have no say.
func newPoll(f *field.Field, symbols []field.Elem, pairs int) *poll {
	q := f.Order()
	p := &poll{f: f, powers: make([]field.Elem, q-1), logs: make([]uint32, q)}
	power := field.Elem(1)
	for n := range p.powers {
		p.powers[n] = power
		p.logs[power] = uint32(n)
		power = f.Mul(power, f.Generator())
	}
	var blocks [][]field.Elem
	var totals []field.Elem
	for block := range slices.Chunk(symbols, q) {
		if total := sum(f, block); total != 0 {
			blocks = append(blocks, block)
			totals = append(totals, total)
		}
	}
	p.width = min(q-1, pairs/max(1, len(blocks)))
	for d := 1; 2*d < q-1 && len(p.rows)*p.width < pairs; d++ {
		for b, block := range blocks {
			p.rows = append(p.rows, p.row(block, totals[b], d))
		}
	}
	return p
}

func (p *poll) row(block []field.Elem, total field.Elem, d int) pairRow {
	order := len(p.powers)
	row := pairRow{d, make([]pair, 0, p.width)}
	for n := range p.width {
		if step := p.f.Sub(block[p.powers[n]], block[p.powers[(n+d)%order]]); step != 0 {
			row.pairs = append(row.pairs, pair{uint32(n), (p.logs[total] + uint32(order) - p.logs[step]) % uint32(order)})
		}
	}
	return row
}

// reduce returns x mod order, for x below twice that. If x is less, the subtraction wraps around.
func reduce(x, order uint32) uint32 { return min(x, x-order) }

// elect returns the keys with far more votes than chance would give, the best first.
func (p *poll) elect(progress Progress) (elected []nominee) {
	order := uint32(len(p.powers))
	lastT := matrix.MaxT(p.f)
	votes := make([]uint16, order)
	turns := make([]uint32, p.width) // n·t, for each n
	var leaders []uint32
	gaps := make([]field.Elem, len(p.rows)) // gᵈᵗ − 1, for each row
	quotas := map[int]uint16{}              // by the number of pairs that vote
	for t := 1; t <= lastT && len(p.rows) > 0; t++ {
		if t%1024 == 0 {
			progress.report(t, lastT)
		}
		for n, turn := range turns {
			turns[n] = reduce(turn+uint32(n), order)
		}
		// Where gᵈᵗ = 1, the two places have the same z, and say nothing about r.
		pairs := 0
		for i, row := range p.rows {
			gaps[i] = p.f.Sub(p.f.Pow(p.powers[row.d], t), 1)
			if gaps[i] != 0 {
				pairs += len(row.pairs)
			}
		}
		mean := float64(pairs) / float64(order)
		if quotas[pairs] == 0 {
			quotas[pairs] = quota(mean, lastT*int(order))
		}
		enough := quotas[pairs]
		leaders = leaders[:0]
		for i, row := range p.rows {
			if gaps[i] != 0 {
				leaders = row.vote(votes, turns, p.logs[gaps[i]], enough, leaders)
			}
		}
		for _, log := range leaders {
			elected = append(elected, nominee{t, p.powers[log], (float64(votes[log]) - mean) / math.Sqrt(mean)})
		}
		clear(votes)
	}
	slices.SortStableFunc(elected, func(a, b nominee) int { return cmp.Compare(b.surplus, a.surplus) })
	return elected[:min(len(elected), maxElected)]
}

// vote casts the row's votes, and adds to leaders each log r that reaches the quota.
func (row pairRow) vote(votes []uint16, turns []uint32, gap uint32, quota uint16, leaders []uint32) []uint32 {
	order := uint32(len(votes))
	for _, pair := range row.pairs {
		log := reduce(reduce(pair.log+gap, order)+turns[pair.n], order)
		votes[log]++
		if votes[log] == quota {
			leaders = append(leaders, log)
		}
	}
	return leaders
}

// quota returns a number of votes that only a handful of so many keys reach by chance, by
// Chernoff's bound. It decides which keys are scored, and has no part in their scores.
func quota(mean float64, keys int) uint16 {
	const handful = 8
	votes := math.Floor(mean) + 1
	for mean > 0 && votes*math.Log(votes/mean)-votes+mean < math.Log(float64(keys)/handful) {
		votes++
	}
	return uint16(votes)
}
