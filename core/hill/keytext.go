package hill

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// maxKeyText bounds a key as it is typed or pasted, in bytes.
const maxKeyText = 16 << 10

// A writtenKey is what a key's text says, before it is known to have an inverse.
type writtenKey struct {
	rows    [][]int
	keyword string // if the text was one
	note    string
}

// A keywordLengthError reports a keyword whose letters do not fill a square.
type keywordLengthError struct{ numbers []int }

func (e *keywordLengthError) Error() string {
	count := len(e.numbers)
	below := min(floorSqrt(count), MaxSize)
	needs := fmt.Sprintf("%d for %d×%[2]d, or %d for %d×%[4]d", below*below, below, (below+1)*(below+1), below+1)
	if below < MinSize {
		needs = fmt.Sprintf("at least %d", MinSize*MinSize)
	} else if below == MaxSize {
		needs = fmt.Sprintf("at most %d", MaxSize*MaxSize)
	}
	return fmt.Sprintf("the keyword's length is %d, and a square key needs %s", count, needs)
}

func floorSqrt(n int) int { return int(math.Sqrt(float64(n))) }

// square returns numbers as the rows of a key, or nil if they do not make one.
func square(numbers []int) [][]int {
	n := floorSqrt(len(numbers))
	if n*n != len(numbers) || n < MinSize || n > MaxSize {
		return nil
	}
	return slices.Collect(slices.Chunk(numbers, n))
}

// readKey tells a keyword from numbers. An alphabet may have digits, spaces and commas among its letters, so
// what can be read as numbers is: "3 3 2 5" is always four numbers, while "3325" can only be a keyword.
func readKey(text string, a *Alphabet) (writtenKey, error) {
	if len(text) > maxKeyText {
		return writtenKey{}, fmt.Errorf("the key is longer than %d KiB", maxKeyText>>10)
	}
	if !utf8.ValidString(text) {
		return writtenKey{}, errors.New("the key is not valid UTF-8")
	}
	folded := strings.TrimSpace(spelling.Fold(text))
	if folded == "" {
		return writtenKey{}, errors.New(`there is no key; give a keyword such as HILL, or rows such as "3 3; 2 5"`)
	}
	if !strings.ContainsAny(folded, "0123456789") {
		return readKeyword(text, a)
	}
	key, err := readNumericKey(text, a.Len())
	if err != nil && isMeantAsKeyword(strings.TrimSpace(text), a) {
		return readKeyword(text, a)
	}
	return key, err
}

// isMeantAsKeyword judges a text that has digits, but is no matrix of numbers.
func isMeantAsKeyword(text string, a *Alphabet) bool {
	hasLetter := strings.ContainsFunc(text, unicode.IsLetter)
	oneWord := !strings.ContainsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || c == ',' || c == ';' })
	inAlphabet := a.DroppedNote(text) == ""
	return hasLetter && oneWord || inAlphabet && (hasLetter || oneWord)
}

// readKeyword passes over the spaces, quotes and brackets that may lay a keyword out, unless they are letters of
// the alphabet. Any other character is an error, as dropping it would give a key that was not meant.
func readKeyword(text string, a *Alphabet) (writtenKey, error) {
	for _, c := range text {
		_, isLetter := a.numbers[c]
		isLayout := strings.Trim(spelling.Fold(string(c)), " \t\n,;/|\"'`()[]{}") == ""
		if !isLetter && !isLayout {
			return writtenKey{}, fmt.Errorf("the keyword has %s, which is not in the alphabet", characterName(c))
		}
	}
	numbers := a.Numbers(text)
	if square(numbers) == nil && square(a.Numbers(strings.TrimSpace(text))) != nil {
		numbers = a.Numbers(strings.TrimSpace(text))
	}
	rows := square(numbers)
	if rows == nil {
		return writtenKey{}, &keywordLengthError{numbers}
	}
	return writtenKey{rows: rows, keyword: a.Text(numbers)}, nil
}

func readNumericKey(text string, modulus int) (writtenKey, error) {
	rows, notes, err := readSquare(text)
	if err != nil {
		return writtenKey{}, err
	}
	if slices.ContainsFunc(slices.Concat(rows...), func(x int) bool { return x < 0 || x >= modulus }) {
		notes = append(notes, fmt.Sprintf("reduced the key's entries modulo %d", modulus))
	}
	return writtenKey{rows: rows, note: strings.Join(notes, "; ")}, nil
}
