package hillattack

import (
	"fmt"
	"slices"

	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// An Equation finds the key, modulo the alphabet's length or one prime power of it, from n known blocks.
// If blocks are columns, Key = Cipher·PlainInverse. If they are rows, Key = PlainInverse·Cipher.
type Equation struct {
	Modulus int

	// Blocks says which blocks of the message those are, from 1.
	Blocks []int

	Plain, Cipher, PlainInverse, Key [][]int
}

func (p *problem) saySlide(n, reached, placesWithKeys int, complete bool) {
	tried := reached - p.firstPlace + 1
	switch {
	case tried == 1 && placesWithKeys == 0:
		p.say("Size %d: no key gives the known letters at letter %d.", n, p.firstPlace+1)
	case tried == 1:
		p.say("Size %d: each known letter gives one equation for the %d entries of a %s of the key. "+
			"These equations have a solution.", n, n, p.line())
	case complete && placesWithKeys == 0:
		p.say("Size %d: the known letters were slid along %s, and no key gives them at any.", n, counted(tried, "place"))
	case !complete:
		p.say("Size %d: the known letters were slid along %s, and allow too many keys to rank them all.",
			n, counted(tried, "place"))
	default:
		p.say("Size %d: the known letters were slid along %s, and some key gives them at %d of those.",
			n, counted(tried, "place"), placesWithKeys)
	}
}

// explainFit shows how the known blocks give the best key, and says how far they settle it.
func (p *problem) explainFit(g *guess) {
	n, place := len(g.rows), g.fit.place
	firstBlock, endBlock := (place+n-1)/n, (place+len(p.known))/n
	wholeBlocks := max(endBlock-firstBlock, 0)
	p.say("The best key has size %d. With it, the known text starts at letter %d of the message and covers %s.",
		n, place+1, counted(wholeBlocks, "whole block"))
	if blocks := p.invertibleBlocks(p.ring, n, firstBlock, endBlock); blocks != nil {
		p.addEquation(p.ring, n, place, blocks)
		p.say("Blocks %s make a matrix that is invertible modulo %d, and multiplying by its inverse gives the key.",
			list(p.Equations[0].Blocks, "and"), p.ring)
	} else if wholeBlocks > 0 {
		p.explainByPrimePowers(n, place, firstBlock, endBlock)
	}
	p.sayCount(g, firstBlock, endBlock)
	p.sayVerdictOnKnown(g)
}

func (p *problem) explainByPrimePowers(n, place, firstBlock, endBlock int) {
	factors := p.ring.PrimePowers()
	for _, factor := range factors {
		blocks := p.invertibleBlocks(factor.Power, n, firstBlock, endBlock)
		if blocks == nil {
			rank := p.spanOf(factor.Prime, n, firstBlock, endBlock).Rank()
			p.say("Modulo %d, those blocks have rank %d, and a key needs %d.", factor.Prime, rank, n)
			continue
		}
		p.addEquation(factor.Power, n, place, blocks)
		p.say("Modulo %d, blocks %s make an invertible matrix, which gives the key modulo %[1]d.",
			factor.Power, list(p.Equations[len(p.Equations)-1].Blocks, "and"))
	}
	if len(p.Equations) == len(factors) {
		p.say("The Chinese remainder theorem joins these into the key modulo %d.", p.ring)
	}
}

func (p *problem) block(n, b int) []int { return p.letters[b*n : (b+1)*n] }

func (p *problem) spanOf(prime, n, firstBlock, endBlock int) residue.Span {
	span := residue.NewSpan(prime)
	for b := firstBlock; b < endBlock && span.Rank() < n; b++ {
		span, _ = span.With(p.block(n, b))
	}
	return span
}

// invertibleBlocks picks, from the first on, n blocks that make an invertible matrix, or returns nil. A key keeps
// blocks independent, so it can look at the ciphertext's in place of the message's.
func (p *problem) invertibleBlocks(ring residue.Ring, n, firstBlock, endBlock int) (blocks []int) {
	frame := ring.NewFrame()
	for b := firstBlock; b < endBlock; b++ {
		if with, ok := frame.With(p.block(n, b)); ok {
			frame = with
			blocks = append(blocks, b)
		}
		if len(blocks) == n {
			return blocks
		}
	}
	return nil
}

func (p *problem) addEquation(ring residue.Ring, n, place int, blocks []int) {
	e := Equation{Modulus: int(ring)}
	for _, b := range blocks {
		e.Blocks = append(e.Blocks, b+1)
		e.Plain = append(e.Plain, p.known[b*n-place:][:n])
		e.Cipher = append(e.Cipher, p.block(n, b))
	}
	e.Plain = ring.ReduceRows(e.Plain)
	e.Cipher = ring.ReduceRows(e.Cipher)
	_, e.PlainInverse = ring.Invert(e.Plain)
	e.Key = ring.Product(e.PlainInverse, e.Cipher)
	if !p.options.Rows {
		for _, matrix := range []*[][]int{&e.Plain, &e.Cipher, &e.PlainInverse, &e.Key} {
			*matrix = residue.Transpose(*matrix)
		}
	}
	p.Equations = append(p.Equations, e)
}

func (p *problem) sayCount(g *guess, firstBlock, endBlock int) {
	n := len(g.rows)
	switch {
	case p.AtMost:
		p.say("At most %s keys of that size fit there.", roughly(p.Fitting))
	case p.Fitting.IsInt64() && p.Fitting.Int64() == 1:
		p.say("Exactly 1 key of that size fits there.")
		return
	default:
		p.say("There, %s keys of that size still fit.", roughly(p.Fitting))
	}
	needed, short := p.settlingBlocks(n, firstBlock, endBlock)
	if short != nil {
		p.say("Even the whole of this message would leave several, since its blocks have rank below %d modulo %s. "+
			"It takes more text under the same key, with blocks that are no combination of these.",
			n, list(short, "and"))
		return
	}
	var ranges []string
	for _, b := range needed {
		ranges = append(ranges, fmt.Sprintf("%d–%d", b*n+1, (b+1)*n))
	}
	p.say("Knowing letters %s of the message as well would leave only one.", list(ranges, "and"))
}

// settlingBlocks returns blocks that bring the known ones up to full rank modulo every prime, and the primes for
// which the whole ciphertext has none that do.
func (p *problem) settlingBlocks(n, firstBlock, endBlock int) (needed, shortPrimes []int) {
	for _, factor := range slices.Backward(p.ring.PrimePowers()) {
		span := p.spanOf(factor.Prime, n, firstBlock, endBlock)
		for _, b := range needed {
			span, _ = span.With(p.block(n, b))
		}
		blocks := len(p.letters) / n
		for i := 0; i < blocks && span.Rank() < n; i++ {
			b := (endBlock + i) % blocks // those that follow the known letters come first
			if with, grew := span.With(p.block(n, b)); grew {
				span = with
				needed = append(needed, b)
			}
		}
		if span.Rank() < n {
			shortPrimes = append(shortPrimes, factor.Prime)
		}
	}
	slices.Sort(needed)
	slices.Sort(shortPrimes)
	return needed, shortPrimes
}

func (p *problem) sayVerdictOnKnown(g *guess) {
	alone := !p.AtMost && p.Fitting.IsInt64() && p.Fitting.Int64() == 1
	switch {
	case p.Convincing && p.isProved(g):
		p.say("So the known letters settle the key.")
	case p.Convincing:
		p.say("Under the best key the rest of the message reads as English, %.0f bits beyond chance. %s",
			g.score, aboutBits)
	case alone:
		p.say("The known letters are too few to rule out another size or place. " +
			"Giving both, or more known letters, would settle it.")
	default:
		p.say("The rest of the message does not single one out, so the first is a guess.")
	}
}
