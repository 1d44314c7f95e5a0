package challenge

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/orthocipher/orthocipher/internal/task/numeral"
)

// A Step is one box of an answer.
type Step struct {
	Name    string // plain text
	Formula string // the name as a formula, if it is one
	Example string // the form that an answer takes
	Marks   int
	Short   bool // the answer is one number

	odds int // about how many answers a guess must choose from

	// read returns an answer in a form that is equal for answers that mean the same.
	read func(text string) (string, error)

	// fits, if it is set, refuses what read returned if the question alone shows that it cannot be right.
	fits func(plain string) error
}

// unguessable is the odds from which right answers count whatever came before them.
const unguessable = 200

func (q Question) reader() numeral.Reader {
	if q.Field == nil {
		return numeral.Modulo(q.modulus())
	}
	return numeral.InField(q.Field)
}

// bare takes the value out of an answer such as "S0 = 17 ≡ 3 (mod 7)."
func bare(text string) string {
	text, _, _ = strings.Cut(strings.ToLower(text), "mod")
	for _, sign := range []string{"=", "≡"} {
		parts := strings.Split(text, sign)
		text = parts[len(parts)-1]
	}
	return strings.TrimRight(strings.TrimSpace(text), " (.,;!")
}

func numberStep(name, formula string, marks, odds int, read numeral.Reader) Step {
	step := Step{Name: name, Formula: formula, Marks: marks, Short: true, odds: odds}
	step.read = func(text string) (string, error) {
		n, _, err := read(bare(text))
		return strconv.Itoa(n), err
	}
	return step
}

// elementStep asks for one number in the question's arithmetic.
func (q Question) elementStep(name, formula string, marks int) Step {
	return numberStep(name, formula, marks, q.modulus()-1, q.reader())
}

func readList(text string, read numeral.Reader) (list []int, err error) {
	between := func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(",;[](){}&", c) }
	for _, word := range strings.FieldsFunc(bare(text), between) {
		n, _, err := read(word)
		if err != nil {
			return nil, err
		}
		list = append(list, n)
	}
	return list, nil
}

// listStep asks for some numbers, in order.
func (q Question) listStep(name, formula, example string, marks, length int) Step {
	step := Step{Name: name, Formula: formula, Example: example, Marks: marks, odds: unguessable}
	step.read = func(text string) (string, error) {
		list, err := readList(text, q.reader())
		if err == nil && len(list) != length {
			err = fmt.Errorf("the answer has %d numbers, and this has %d", length, len(list))
		}
		return spaced(list), err
	}
	return step
}

// textStep asks for text, and takes the numbers of its letters too if they cannot be text themselves.
func (q Question) textStep(name string, marks int) Step {
	step := Step{Name: name, Marks: marks, odds: unguessable, fits: q.fitsText}
	step.read = func(text string) (string, error) {
		if q.Alphabet != "" && !strings.ContainsFunc(q.Alphabet, unicode.IsDigit) {
			if symbols, err := readList(text, q.reader()); err == nil && len(symbols) > 0 {
				text = q.spell(symbols)
			}
		}
		return squeeze(text, q.padding()), nil
	}
	return step
}

// typed undoes what a phone's keyboard does to quotes, and takes the sign for a space as one.
var typed = strings.NewReplacer("‘", "'", "’", "'", "“", `"`, "”", `"`, "␣", " ")

func fold(c rune) rune { return unicode.ToLower(unicode.ToUpper(c)) }

// squeeze drops what makes no difference to a message: case, spaces, quotes around it, and
// any punctuation or padding at its end.
func squeeze(text string, padding rune) string {
	text = strings.Map(fold, strings.Join(strings.Fields(typed.Replace(text)), ""))
	core := strings.TrimRightFunc(strings.TrimLeft(text, `"'`), func(c rune) bool {
		return unicode.IsPunct(c) || c == fold(padding)
	})
	if core == "" { // then the punctuation is the message
		return text
	}
	return core
}

// pairStep asks for two of the question's ciphertexts, by their numbers from 1, in either order.
func (q Question) pairStep(name string, marks int) Step {
	n := len(q.Ciphertexts)
	step := Step{Name: name, Example: "Two numbers", Marks: marks, odds: n * (n - 1) / 2}
	step.read = func(text string) (string, error) {
		var pair []int
		for _, c := range text {
			if digit, _, err := numeral.Whole(string(c)); err == nil {
				pair = append(pair, digit)
			}
		}
		slices.Sort(pair)
		if len(pair) != 2 || pair[0] < 1 || pair[0] == pair[1] || pair[1] > n {
			return "", fmt.Errorf("give two different numbers from 1 to %d", n)
		}
		return spaced(pair), nil
	}
	return step
}
