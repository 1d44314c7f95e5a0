package hillattack

import (
	"math"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// A fit is a place at which the known letters could start under one size, from 0, with all that each row of the
// inverse key could then be. It may be that no choice of those rows is invertible.
type fit struct {
	place  int
	spaces []residue.Space
}

// equations returns what known letters say about one row of the inverse key: for each that falls to that row, its
// ciphertext block followed by the letter. So a block that is only partly known counts too.
func (p *problem) equations(n, row, place int, known []int) (equations [][]int) {
	for i := ((row-place)%n + n) % n; i < len(known); i += n {
		start := place + i - row
		equations = append(equations, append(p.letters[start:start+n:start+n], known[i]))
	}
	return equations
}

// fitAt returns nil if the equations contradict each other.
func (p *problem) fitAt(n, place int, known []int) *fit {
	f := &fit{place: place}
	for row := range n {
		space, ok := p.ring.Solve(n, p.equations(n, row, place, known))
		if !ok {
			return nil
		}
		f.spaces = append(f.spaces, space)
	}
	return f
}

// slideWork is what one place adds to the meter, in the units of a search.
const slideWork = 5000

// slide tries the known letters at each place. It gives up once very many have fitted, and returns the last place
// that it tried.
func (p *problem) slide(n int) (fits []*fit, reached int) {
	const (
		mostFits    = 5000
		mostLetters = 1_000_000 // solved for, over all places
		spareBlocks = 6         // beyond the n that a key needs, to rule most places out quickly
	)
	start := p.known[:min(len(p.known), n*(n+spareBlocks))]
	allowed := min(mostFits, mostLetters/len(p.known))
	for place := p.firstPlace; place <= p.lastPlace; place++ {
		p.meter.add(slideWork)
		f := p.fitAt(n, place, start)
		if f == nil {
			continue
		}
		if len(start) < len(p.known) {
			f = p.fitAt(n, place, p.known)
		}
		if f != nil {
			fits = append(fits, f)
		}
		allowed--
		if allowed == 0 {
			return fits, place
		}
	}
	return fits, p.lastPlace
}

// rows is the number of rows that a fit allows, over all positions in the key.
func (f *fit) rows() (rows float64) {
	for _, space := range f.spaces {
		rows += space.Size()
	}
	return rows
}

// surprise is how unlikely it is, in bits, that one given key yields the known letters at a place by chance. A run of
// letters that repeats an earlier one does not count: a key that gives HELP once is likely to give HELPHELP.
func (p *problem) surprise() float64 {
	const runBits = 18 // 4 letters out of 26
	run := int(math.Ceil(runBits / p.letterBits()))
	seen := map[string]bool{}
	fresh, repeatsEnd := len(p.known), 0
	for end := run; end <= len(p.known); end++ {
		text := p.alphabet.Text(p.known[end-run : end])
		if seen[text] {
			fresh -= min(run, end-repeatsEnd)
			repeatsEnd = end
		}
		seen[text] = true
	}
	return float64(fresh) * p.letterBits()
}
