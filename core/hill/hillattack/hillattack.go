// Package hillattack recovers the keys of package hill from a ciphertext, and perhaps some of its message.
// docs/mathematics.md derives the attacks.
//
// Both attacks look for the inverse key D, with blocks as columns. Row i of D times a ciphertext block is letter i
// of the message's block, so each row can be found without the others.
package hillattack

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/orthocipher/orthocipher/core/hill"
	"github.com/orthocipher/orthocipher/core/internal/residue"
)

// MaxLetters is the length of the longest ciphertext that is attacked.
const MaxLetters = 100_000

const (
	// margin is the score, in bits, that a convincing key must reach. Random letters give some key that score
	// with probability at most 2⁻²⁰.
	margin = 20

	// lead is how many bits a convincing key must be ahead of the next.
	lead = 8

	// maxRanked is how many candidates are kept, unless known plaintext leaves more.
	maxRanked = 10
)

// Clues are what is known besides the ciphertext.
type Clues struct {
	hill.Options

	// Size is the n of the n×n key. If it is 0, each size that divides the ciphertext's length is tried, from the
	// smallest up, until one gives a convincing key.
	Size int

	// Known is the message, or any run of its letters. Without it, the message is taken to be English.
	Known string

	// At is the letter of the message at which Known starts, from 1. If it is 0, every place is tried.
	At int
}

// A Result is what an attack found.
type Result struct {
	// Method names the attack, and Steps explain it with the numbers that it met.
	Method string
	Steps  []string

	// Candidates are the keys that fit best, the best first, written for the convention of the clues.
	Candidates []Candidate

	// Convincing reports that the first candidate is more than a guess: the clues allow no other key, or the
	// evidence for it is far beyond chance.
	Convincing bool

	// Other is set if nothing is convincing, but something is when the letters are numbered the other way.
	Other *hill.Convention

	// Fitting, after an attack with known plaintext, is how many keys fit it at the first candidate's size and
	// place. If AtMost is set, they were too many to count and it is an upper bound.
	Fitting *big.Int
	AtMost  bool

	// Rows and Equations are the working behind the first candidate, without known plaintext and with it.
	Rows      []Row
	Equations []Equation

	ciphertext string
	options    hill.Options
}

// A Candidate is a key, and the evidence for it in bits, less what chance gives the best of so many keys.
type Candidate struct {
	Key   *hill.Key
	Score float64

	// At is the letter at which the known plaintext starts under this key, from 1, or 0 if none is known.
	At int
}

// Plaintext returns what a candidate's key makes of the whole blocks of the ciphertext.
func (r *Result) Plaintext(c Candidate) string {
	cipher, err := hill.New(c.Key.String(), r.options)
	if err != nil {
		return "" // the key is from another result
	}
	decrypted, _ := cipher.Decrypt(r.ciphertext)
	return decrypted.Text
}

func (r *Result) say(format string, args ...any) {
	r.Steps = append(r.Steps, fmt.Sprintf(format, args...))
}

// Crack attacks a ciphertext. progress is told what part of the work is done, from 0 to 1, and may be nil.
// Finding no key is not an error: the result then has no candidates, and its steps say why.
func Crack(ciphertext string, clues Clues, progress func(part float64)) (*Result, error) {
	p, err := newProblem(ciphertext, clues)
	if err != nil {
		return nil, err
	}
	p.meter.report = progress
	p.solve()
	if !p.Convincing {
		p.tryOtherNumbering(clues)
	}
	return p.Result, nil
}

// tryOtherNumbering is needed because a wrong choice of A = 0 or A = 1 adds a constant to each letter, which no key
// undoes. A wrong choice of rows or columns only transposes the key.
func (p *problem) tryOtherNumbering(clues Clues) {
	const largestQuick = 4
	clues.FromOne = !clues.FromOne
	other, err := newProblem(p.ciphertext, clues)
	if err != nil {
		return
	}
	if clues.Known == "" {
		other.sizes = slices.DeleteFunc(other.sizes, func(n int) bool { return n > largestQuick })
	}
	other.solve()
	if other.Convincing {
		p.Other = &clues.Convention
		p.say("With the letters numbered the other way (%v), a key does fit.", clues.Convention)
	}
}

// A problem is one attack in progress.
type problem struct {
	*Result
	ring     residue.Ring
	alphabet *hill.Alphabet
	english  *model
	meter    meter

	letters []int // of the ciphertext
	sizes   []int

	known     []int
	knownBits float64 // the evidence that they give for a key that yields them

	// firstPlace and lastPlace bound where the known letters start, from 0.
	firstPlace, lastPlace int
}

func newProblem(ciphertext string, clues Clues) (*problem, error) {
	alphabet, err := clues.Alphabet()
	if err != nil {
		return nil, err
	}
	clues.Padding = "" // decrypting needs none
	p := &problem{
		Result:   &Result{ciphertext: ciphertext, options: clues.Options},
		ring:     residue.Ring(alphabet.Len()),
		alphabet: alphabet,
		english:  newModel(alphabet),
		letters:  alphabet.Numbers(ciphertext),
		known:    alphabet.Numbers(clues.Known),
	}
	switch count := len(p.letters); {
	case count == 0:
		return nil, errors.New("the ciphertext has no letters of the alphabet")
	case count > MaxLetters:
		return nil, fmt.Errorf("the ciphertext has %d letters, and the attacks take at most %d", count, MaxLetters)
	case clues.Known == "" && !p.english.applies:
		return nil, errors.New("the alphabet cannot spell English, so the attack needs some known plaintext")
	}
	if err := p.chooseSizes(clues.Size); err != nil {
		return nil, err
	}
	if err := p.choosePlaces(clues); err != nil {
		return nil, err
	}
	if note := alphabet.DroppedNote(ciphertext); note != "" && !clues.Keep {
		p.say("Reading the ciphertext %s.", note)
	}
	if note := alphabet.DroppedNote(clues.Known); note != "" && !clues.Keep {
		p.say("Reading the known plaintext %s.", note)
	}
	return p, nil
}

func (p *problem) chooseSizes(size int) error {
	count := len(p.letters)
	switch {
	case size == 0:
		for n := hill.MinSize; n <= hill.MaxSize; n++ {
			if count%n == 0 {
				p.sizes = append(p.sizes, n)
			}
		}
		if p.sizes == nil {
			return fmt.Errorf("the ciphertext's length is %d, which no size from %d to %d divides; "+
				"if its end is missing, give the size", count, hill.MinSize, hill.MaxSize)
		}
		p.say("The ciphertext has %d letters, so the key's size could be %s.", count, list(p.sizes, "or"))
	case size < hill.MinSize || size > hill.MaxSize:
		return fmt.Errorf("the size must be from %d to %d", hill.MinSize, hill.MaxSize)
	case count < size:
		return fmt.Errorf("the ciphertext is shorter than one block of %d letters", size)
	default:
		p.sizes = []int{size}
		p.letters = p.letters[:count/size*size]
		if count%size != 0 {
			p.say("The last block has only %d of its %d letters, and is left out.", count%size, size)
		}
	}
	return nil
}

func (p *problem) choosePlaces(clues Clues) error {
	p.lastPlace = len(p.letters) - len(p.known)
	switch {
	case clues.Known != "" && len(p.known) == 0:
		return errors.New("the known plaintext has no letters of the alphabet")
	case clues.Known == "" && clues.At != 0:
		return errors.New("a place is given, but no known plaintext to put there")
	case p.lastPlace < 0:
		return fmt.Errorf("the known plaintext has %d letters, and the ciphertext's whole blocks have only %d",
			len(p.known), len(p.letters))
	case clues.At < 0 || clues.At > p.lastPlace+1:
		return fmt.Errorf("the known plaintext must start at a letter from 1 to %d, to end within the message",
			p.lastPlace+1)
	case clues.At > 0:
		p.firstPlace, p.lastPlace = clues.At-1, clues.At-1
	}
	return nil
}

func (p *problem) solve() {
	if len(p.known) == 0 {
		p.solveAsEnglish()
	} else {
		p.solveFromKnown()
	}
}

// letterBits is the information in one letter that could be any.
func (p *problem) letterBits() float64 { return math.Log2(float64(p.ring)) }

// keyBits is at least log₂ of the number of keys that were open, counting every size as if it were n.
func (p *problem) keyBits(n int) float64 {
	return float64(n*n)*p.letterBits() + math.Log2(float64(len(p.sizes)))
}

// key returns the key that a guess stands for, as the convention writes it.
func (p *problem) key(g *guess) *hill.Key {
	inverse, err := hill.NewKey(int(p.ring), g.entries())
	if err != nil {
		panic(err) // rows are only put together if they are independent
	}
	if p.options.Rows {
		return inverse.Inverse().Transpose()
	}
	return inverse.Inverse()
}

func (p *problem) offer(guesses []*guess) {
	for _, g := range guesses {
		c := Candidate{Key: p.key(g), Score: g.score}
		if g.fit != nil {
			c.At = g.fit.place + 1
		}
		p.Candidates = append(p.Candidates, c)
	}
}
