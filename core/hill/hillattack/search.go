package hillattack

import (
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

const (
	// shortlistLength is how many rows are put in order, and beamWidth how many orders are kept.
	shortlistLength = 512
	beamWidth       = 1000

	// Up to fewRows rows are all scored. Up to mostRows are, if there is no quicker way.
	fewRows  = 1_000_000
	mostRows = 25_000_000

	// A search in two stages carries between so many rows from the first to the second.
	leastCarried = 256
	mostCarried  = 8192
)

// A plan says how the rows of one size are searched.
//
// A row modulo a divisor of the alphabet's length gives its letters modulo that divisor, and those are uneven in
// English too. So where there are too many rows, they are scored modulo 13, say, and only the best are carried on to
// be completed modulo 26.
type plan struct {
	modulus residue.Ring // of the first stage
	carried int          // 0 if there is one stage
	rows    float64      // that are scored in all; 0 if the size is out of reach
}

func (p *problem) plan(n int) plan {
	power := func(base int) float64 { return math.Pow(float64(base), float64(n)) }
	m := int(p.ring)
	for factor := 2; power(m) > fewRows && factor < m; factor++ {
		carried := min(mostCarried, int(fewRows/power(factor)))
		if m%factor == 0 && power(m/factor) <= mostRows && carried >= leastCarried {
			return plan{residue.Ring(m / factor), carried, power(m/factor) + float64(carried)*power(factor)}
		}
	}
	if power(m) <= mostRows {
		return plan{modulus: p.ring, rows: power(m)}
	}
	return plan{}
}

// searchWork is what a search of one size adds to the meter.
func (p *problem) searchWork(n int) float64 {
	return p.plan(n).rows * float64(min(len(p.letters)/n, maxBlocks))
}

// search returns the rows that look most like English, and the best keys that they make, with no score yet.
func (s *sample) search(plan plan) (shortlist []*row, guesses []*guess) {
	all := plan.modulus.Multiples(make([]int, s.n), 1)
	full := s.newScanner(shortlistLength)
	if plan.carried == 0 {
		full.scan(all)
	} else {
		first := &scanner{s, plan.modulus, s.english.bitsModulo(int(plan.modulus)), newBest(plan.carried, rowScore)}
		first.scan(all)
		for _, r := range first.kept.sorted() {
			full.scan(s.ring.Multiples(r.entries, int(plan.modulus)))
		}
	}
	shortlist = full.shortlist()
	return shortlist, s.order(slices.Repeat([][]*row{shortlist}, s.n), beamWidth)
}

// bitsModulo returns the score of a letter of which only the remainder modulo a divisor is known.
func (m *model) bitsModulo(divisor int) []float64 {
	bits := make([]float64, divisor)
	for number, own := range m.bits {
		bits[number%divisor] += math.Exp2(own) * float64(divisor) / float64(len(m.bits))
	}
	for remainder, ratio := range bits {
		bits[remainder] = math.Log2(ratio)
	}
	return bits
}

// rankAsEnglish searches one size, and returns its shortlist and its best few keys.
func (s *sample) rankAsEnglish(plan plan) (shortlist []*row, guesses []*guess) {
	shortlist, guesses = s.search(plan)
	for _, g := range guesses {
		s.read(g, 0, 0)
		g.score = g.english - s.keyBits(s.n)
	}
	sortGuesses(guesses)
	return shortlist, guesses[:min(len(guesses), maxRanked)]
}

func (p *problem) solveAsEnglish() {
	p.Method = "Ciphertext only"
	for _, n := range p.sizes {
		p.meter.total += p.searchWork(n)
	}
	var ranked []*guess
	var outOfReach []int
	shortlists := map[int][]*row{}
	for _, n := range p.sizes {
		plan := p.plan(n)
		if plan.rows == 0 {
			outOfReach = append(outOfReach, n)
			continue
		}
		shortlist, guesses := p.sample(n).rankAsEnglish(plan)
		shortlists[n] = shortlist
		p.saySearch(n, plan, guesses)
		ranked = append(ranked, guesses...)
		sortGuesses(ranked)
		p.Convincing = readsAsEnglish(ranked)
		if p.Convincing {
			break
		}
	}
	if outOfReach != nil {
		p.say("Size %s has too many rows to try. Known plaintext breaks any size.", list(outOfReach, "or"))
	}
	if ranked == nil {
		return
	}
	p.offer(ranked[:min(len(ranked), maxRanked)])
	p.showRows(ranked[0], shortlists[len(ranked[0].rows)])
	p.sayVerdictOnEnglish(ranked)
}

// line is what a row of the inverse key is called under the convention, where blocks may be rows themselves.
func (p *problem) line() string {
	if p.options.Rows {
		return "column"
	}
	return "row"
}

func (p *problem) saySearch(n int, plan plan, guesses []*guess) {
	blocks := counted(min(len(p.letters)/n, maxBlocks), "block")
	if plan.carried == 0 {
		p.say("Size %d: each of the %.0f possible %ss of the inverse key gives one letter of every block. "+
			"All were scored on %s by how common those letters are in English.", n, plan.rows, p.line(), blocks)
	} else {
		p.say("Size %d: every possible %s of the inverse key was scored modulo %d on %s, "+
			"and the best %d were completed modulo %d.", n, p.line(), plan.modulus, blocks, plan.carried, p.ring)
	}
	if len(guesses) == 0 {
		p.say("The best of them make no invertible key.")
		return
	}
	p.say("The best were put in order by letter pairs. As English, the best key's text scores %.0f bits, "+
		"where chance could give about %.0f among so many keys.", guesses[0].english, p.keyBits(n))
	if !slices.Contains(p.Steps, aboutBits) {
		p.say(aboutBits)
	}
}

func (p *problem) sayVerdictOnEnglish(ranked []*guess) {
	const more = "More ciphertext, or a few known words, would settle it."
	switch first := ranked[0]; {
	case p.Convincing:
		p.say("The best key is %.0f bits beyond chance. A lead of %d bits is enough to convince: "+
			"fewer than one random text in a million has a key with such a lead.", first.score, margin)
	case first.score < margin:
		p.say("No key is the %d bits beyond chance that would rule out luck, so these are guesses. "+
			"The text may be too short, not English, or not from a Hill cipher. %s", margin, more)
	case !first.even:
		p.say("The best key is far beyond chance, but some of its letters do not read as English, "+
			"so it may be right only in part. %s", more)
	default:
		p.say("The best keys are far beyond chance, but within %d bits of each other. %s", lead, more)
	}
}

// A Row is a possible row of the inverse key or, if blocks are rows, a possible column of it.
type Row struct {
	Entries []int

	// Letters are what it makes of the first few blocks, and Score is the evidence of all of its letters, in bits.
	Letters string
	Score   float64

	// Rank is its position by score, from 1. Place is its position in the first candidate, from 1, or else 0.
	Rank, Place int
}

// showRows reports the top of the shortlist, and any row from lower down that the best key uses.
func (p *problem) showRows(first *guess, shortlist []*row) {
	const runnersUp, mostLetters = 4, 24
	for i, r := range shortlist {
		place := slices.Index(first.rows, r) + 1
		if place == 0 && i >= len(first.rows)+runnersUp {
			continue
		}
		var letters []int
		for _, letter := range r.letters[:min(len(r.letters), mostLetters)] {
			letters = append(letters, int(letter))
		}
		p.Rows = append(p.Rows, Row{r.entries, p.alphabet.Text(letters), r.score, i + 1, place})
	}
}
