package hillattack

import (
	_ "embed"
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/orthocipher/orthocipher/core/hill"
)

// triples has a line for each two letters, with how often each letter follows them. The program in
// internal/count wrote it.
//
//go:embed triples.txt
var triples string

// notLetter is the kind of every character but A to Z, whose kinds are 0 to 25.
const notLetter = 26

// statistics describe English with its spaces and punctuation taken out.
type statistics struct {
	share [26]float64

	// afterOne and afterTwo are log₂ of how much likelier a letter is after those letters than anywhere.
	// They are 0 for notLetter, and afterTwo[notLetter] is afterOne.
	afterOne [27][27]float32
	afterTwo [27][27][27]float32
}

func readTriples() (counts [26][26][26]float64) {
	for i, line := range strings.Split(strings.TrimSpace(triples), "\n") {
		for c, field := range strings.Fields(line)[1:] {
			count, _ := strconv.Atoi(field) // a test checks the file
			counts[i/26][i%26][c] = float64(count)
		}
	}
	return counts
}

var english = sync.OnceValue(func() *statistics {
	counts := readTriples()
	var singles, uniform [26]float64
	var pairs [26][26]float64
	for a := range 26 {
		uniform[a] = 1.0 / 26
		for b := range 26 {
			for c, count := range counts[a][b] {
				pairs[b][c] += count
				singles[c] += count
			}
		}
	}
	s := &statistics{share: smooth(singles, uniform)}
	for b := range 26 {
		afterOne := smooth(pairs[b], s.share)
		s.afterOne[b] = s.gain(afterOne)
		for a := range 26 {
			s.afterTwo[a][b] = s.gain(smooth(counts[a][b], afterOne))
		}
	}
	s.afterTwo[notLetter] = s.afterOne
	return s
})

// smooth turns counts into probabilities that lean on a coarser estimate: much where the counts are few, and a
// little everywhere, so that one name or abbreviation cannot sink the right key.
func smooth(counts, coarser [26]float64) (probabilities [26]float64) {
	const imagined, always = 20, 0.03
	total := 0.0
	for _, count := range counts {
		total += count
	}
	for c, count := range counts {
		probabilities[c] = (1-always)*(count+imagined*coarser[c])/(total+imagined) + always*coarser[c]
	}
	return probabilities
}

func (s *statistics) gain(probabilities [26]float64) (bits [27]float32) {
	for c, probability := range probabilities {
		bits[c] = float32(math.Log2(probability / s.share[c]))
	}
	return bits
}

// A model scores text in one alphabet by log₂ of how much likelier it is as English than as noise. In any context
// its probabilities add up to at most 1, which is what bounds the score of a wrong key.
type model struct {
	*statistics

	// applies is whether the alphabet has nearly all of A to Z. If not, every text scores 0.
	applies bool

	// bits and kinds are each letter's score on its own, and its kind, by its number.
	bits  []float64
	kinds []uint8
}

// These are rough shares of a text, for alphabets that have such characters.
const (
	spaceShare   = 0.16
	otherShare   = 0.04
	capitalShare = 0.1 // of a letter that has both cases
)

func newModel(alphabet *hill.Alphabet) *model {
	const leastLetters = 20
	size := alphabet.Len()
	m := &model{statistics: english(), bits: make([]float64, size), kinds: make([]uint8, size)}
	chars := make([]rune, size)
	var cases [27]int // how many characters there are of each kind
	letters := 0
	for number := range chars {
		chars[number] = []rune(alphabet.Text([]int{number}))[0]
		kind := kindOf(chars[number])
		m.kinds[number] = kind
		cases[kind]++
		if kind != notLetter && cases[kind] == 1 {
			letters++
		}
	}
	m.applies = letters >= leastLetters
	if !m.applies {
		m.statistics = &statistics{}
		return m
	}

	letterShare := 1.0
	others := cases[notLetter]
	if len(alphabet.Numbers(" ")) > 0 {
		letterShare -= spaceShare
		others--
	}
	if others > 0 {
		letterShare -= otherShare
	}
	for number, c := range chars {
		var share float64
		switch kind := m.kinds[number]; {
		case c == ' ':
			share = spaceShare
		case kind == notLetter:
			share = otherShare / float64(others)
		case cases[kind] == 1:
			share = letterShare * m.share[kind]
		case unicode.IsUpper(c):
			share = letterShare * m.share[kind] * capitalShare
		default:
			share = letterShare * m.share[kind] * (1 - capitalShare)
		}
		m.bits[number] = math.Log2(share * float64(size))
	}
	return m
}

func kindOf(c rune) uint8 {
	switch {
	case c >= 'A' && c <= 'Z':
		return uint8(c - 'A')
	case c >= 'a' && c <= 'z':
		return uint8(c - 'a')
	}
	return notLetter
}

// A context is the kinds of the last two of A to Z in a text.
type context [2]uint8

var startOfText = context{notLetter, notLetter}

// next returns the score of one more letter, and moves the context past it.
func (m *model) next(c *context, number int32) float64 {
	kind := m.kinds[number]
	bits := m.bits[number] + float64(m.afterTwo[c[0]][c[1]][kind])
	if kind != notLetter {
		*c = context{c[1], kind}
	}
	return bits
}
