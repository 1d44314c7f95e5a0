package hillattack

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

const (
	// rankingWork bounds the letters that are scored for one size, over all the places that fit.
	rankingWork = 40_000_000

	// maxFitting is how many keys are listed when known plaintext leaves several.
	maxFitting = beamWidth
)

func (p *problem) solveFromKnown() {
	p.Method = "Known plaintext"
	p.knownBits = p.surprise()
	places := p.lastPlace - p.firstPlace + 1
	mostWork := func(n int) float64 { return float64(places*slideWork) + rankingWork + p.searchWork(n) }
	for _, n := range p.sizes {
		p.meter.total += mostWork(n)
	}
	var ranked []*guess
	for _, n := range p.sizes {
		end := p.meter.done + mostWork(n)
		s := p.sample(n)
		fits, reached := p.slide(n)
		guesses, placesWithKeys, complete := s.rankFits(fits)
		complete = complete && reached == p.lastPlace
		p.saySlide(n, reached, placesWithKeys, complete)
		if !complete && !p.settles(guesses) {
			guesses = distinct(append(guesses, s.searchForKnown()...))
		}
		if len(guesses) > 0 && (ranked == nil || guesses[0].score > ranked[0].score) {
			ranked = guesses
		}
		p.meter.add(end - p.meter.done)
		p.Convincing = p.settles(ranked)
		if p.Convincing {
			break
		}
	}
	if ranked == nil {
		p.say("No key fits. Check the known letters, their place, the size and the alphabet.")
		return
	}
	first := ranked[0]
	count, exact := p.countKeys(len(first.rows), first.fit.place)
	p.Fitting, p.AtMost = count, !exact
	listed := maxRanked
	if count.IsInt64() && count.Int64() <= maxFitting {
		listed = max(listed, int(count.Int64()))
	}
	p.offer(ranked[:min(len(ranked), listed)])
	p.explainFit(first)
}

// rankFits returns the keys that fit, the best first, and at how many places they do. They are not complete if some
// place allows too many rows to score.
func (s *sample) rankFits(fits []*fit) (guesses []*guess, places int, complete bool) {
	const (
		leastKept = 4
		mostDraws = 20
		overhead  = 20 // the cost of a row beyond its letters, in letters
	)
	allowedRows := rankingWork / float64(max(len(fits), 1)*(len(s.blocks)+overhead))
	keep := min(max(int(math.Sqrt(allowedRows))/s.n, leastKept), maxFitting)
	if len(fits) == 1 {
		keep = maxFitting
	}
	complete = true
	draws := 0
	for _, f := range fits {
		var found []*guess
		if f.rows() <= max(allowedRows, float64(s.n)) {
			found = s.rankFit(f, keep, (*scanner).scan)
		} else {
			complete = false
			draws++
			if draws <= mostDraws {
				found = s.rankFit(f, leastKept*s.n, (*scanner).draw)
			}
		}
		if len(found) > 0 {
			places++
		}
		guesses = append(guesses, found...)
	}
	return distinct(guesses), places, complete
}

// rankFit returns the best keys of one fit, from the rows that pick offers to a scanner.
func (s *sample) rankFit(f *fit, keep int, pick func(*scanner, residue.Space)) []*guess {
	shortlists := make([][]*row, s.n)
	for i, space := range f.spaces {
		scanner := s.newScanner(keep)
		pick(scanner, space)
		shortlists[i] = scanner.shortlist()
	}
	guesses := s.order(shortlists, keep)
	s.scoreAt(f, guesses)
	return guesses
}

// draw scores a few rows from a space that is too large to scan, so that there is some key to show.
func (s *scanner) draw(space residue.Space) {
	random := rand.New(rand.NewPCG(1, uint64(space.Base[0])))
	times := make([]int, len(space.Steps))
	for range s.kept.keep {
		for i, step := range space.Steps {
			times[i] = random.IntN(step.Order)
		}
		s.scan(residue.Space{Base: s.modulus.Member(space, times)})
	}
}

// scoreAt scores the keys of a fit. The rest of the message is given an even chance of being English, so that a
// message in another language costs 1 bit and no more.
func (s *sample) scoreAt(f *fit, guesses []*guess) {
	if len(guesses) == 0 {
		return
	}
	surplus := s.surplus(s.n, f.place)
	for _, g := range guesses {
		g.fit = f
		s.read(g, f.place, f.place+len(s.known))
		g.score = surplus + max(g.english, 0) + math.Log2(1+math.Exp2(-math.Abs(g.english))) - 1
	}
}

// surplus is the evidence of the known letters beyond what it takes to choose a key and a place. Known plaintext is
// most often the start of the message, so that place has as much weight as all the others.
func (p *problem) surplus(n, place int) float64 {
	bits := p.knownBits - p.keyBits(n)
	switch {
	case p.firstPlace == p.lastPlace:
		return bits
	case place == 0:
		return bits - 1
	}
	return bits - 1 - math.Log2(float64(p.lastPlace))
}

// distinct sorts guesses, and keeps the best few thousand. A key that fits at several places is kept once.
func distinct(guesses []*guess) []*guess {
	sortGuesses(guesses)
	seen := map[string]bool{}
	return slices.DeleteFunc(guesses[:min(len(guesses), 4*maxFitting)], func(g *guess) bool {
		name := fmt.Sprint(g.entries())
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}

// searchForKnown is for known letters that are too few to narrow the rows down. It attacks the ciphertext alone, and
// keeps the keys under which the message holds those letters.
func (s *sample) searchForKnown() (found []*guess) {
	plan := s.plan(s.n)
	if !s.english.applies || plan.rows == 0 {
		return nil
	}
	_, guesses := s.rankAsEnglish(plan)
	for _, g := range guesses {
		if place := s.findKnown(g); place >= 0 {
			s.scoreAt(s.fitAt(s.n, place, s.known), []*guess{g})
			found = append(found, g)
		}
	}
	if len(found) > 0 {
		s.say("Scoring every %s as English found a key under which the message holds the known letters.", s.line())
	}
	return found
}

// findKnown returns the first place at which a guess's message holds the known letters, or −1.
func (s *sample) findKnown(g *guess) int {
	message := make([]int, 0, len(s.letters))
	for block := range slices.Chunk(s.letters, s.n) {
		for _, r := range g.rows {
			message = append(message, s.ring.Dot(r.entries, block))
		}
	}
	text := s.alphabet.Text(message[s.firstPlace : s.lastPlace+len(s.known)])
	before, _, found := strings.Cut(text, s.alphabet.Text(s.known))
	if !found {
		return -1
	}
	return s.firstPlace + utf8.RuneCountInString(before)
}

// settles reports whether the first of some sorted guesses is convincing. Either it is the only key of its size and
// place, and those were given or the known letters are far more than it needed; or the rest of the message bears it
// out.
func (p *problem) settles(ranked []*guess) bool {
	if !isAhead(ranked) {
		return false
	}
	return readsAsEnglish(ranked) || p.isProved(ranked[0])
}

func (p *problem) isProved(g *guess) bool {
	n := len(g.rows)
	given := len(p.sizes) == 1 && p.firstPlace == p.lastPlace
	if !given && p.surplus(n, g.fit.place) < margin {
		return false
	}
	count, exact := p.countKeys(n, g.fit.place)
	return exact && count.IsInt64() && count.Int64() == 1
}
