// Package words reads and completes an invite that is spoken or typed. It holds no list
// of its own, so that a page can fetch one when it is first needed. Package wordkey has
// the list, and turns the words into a secret.
package words

import (
	"crypto/rand"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
)

// Count is how many words an invite has. From a list of 1,296 they hold 62 bits.
const Count = 6

// maxText is far more than any way of typing an invite needs.
const maxText = 1000

// A List is words of lower-case letters, in order. No two start with the same three letters.
type List []string

// Draw returns a random invite, with hyphens between its words.
func (l List) Draw() string {
	drawn := make([]string, Count)
	for i := range drawn {
		at, _ := rand.Int(rand.Reader, big.NewInt(int64(len(l)))) // the system's generator never fails
		drawn[i] = l[at.Int64()]
	}
	return strings.Join(drawn, "-")
}

func (l List) has(word string) bool {
	_, found := slices.BinarySearch(l, word)
	return found
}

// Split returns what was typed as words, in lower case. Anything but a letter divides them.
// It joins two that make one word of the list, as a listener may write "yo yo" or "key hole".
func (l List) Split(text string) (typed []string) {
	for part := range strings.FieldsFuncSeq(strings.ToLower(text), isDivider) {
		if last := len(typed) - 1; last >= 0 && l.has(typed[last]+part) {
			typed[last] += part
		} else {
			typed = append(typed, part)
		}
	}
	return typed
}

func isDivider(c rune) bool { return !unicode.IsLetter(c) }

// enoughLetters name any word of a list.
const enoughLetters = 3

// Complete is [List.Split] with each word written out that has at least its first three letters.
// Two beginnings that happen to spell one word stay apart, if that makes a whole invite.
func (l List) Complete(text string) []string {
	apart := l.writeOut(strings.FieldsFunc(strings.ToLower(text), isDivider))
	if len(apart) == Count && !slices.ContainsFunc(apart, func(word string) bool { return !l.has(word) }) {
		return apart
	}
	return l.writeOut(l.Split(text))
}

func (l List) writeOut(typed []string) []string {
	for i, word := range typed {
		if starting := l.Starting(word); len(starting) == 1 && len(word) >= enoughLetters {
			typed[i] = starting[0]
		}
	}
	return typed
}

// An UnknownError is a word that is not in the list.
type UnknownError struct {
	Place         int // among the words that [List.Split] gives, from 0
	Word, Nearest string
}

func (e *UnknownError) Error() string {
	return fmt.Sprintf("word %d, “%s”, is not in the list; the nearest is “%s”", e.Place+1, e.Word, e.Nearest)
}

// ErrTooFew is wrapped by the error for an invite that is right so far.
var ErrTooFew = errors.New("some words are missing")

// Parse returns an invite as [List.Draw] gave it.
func (l List) Parse(text string) (string, error) {
	if len(text) > maxText {
		return "", fmt.Errorf("this is too long for an invite, which has %d words", Count)
	}
	typed := l.Split(text)
	for place, word := range typed {
		if !l.has(word) {
			return "", &UnknownError{place, word, l.nearest(word)}
		}
	}
	switch {
	case len(typed) < Count:
		return "", fmt.Errorf("%w: an invite has %d, and this has %d", ErrTooFew, Count, len(typed))
	case len(typed) > Count:
		return "", fmt.Errorf("an invite has %d words, and this has %d", Count, len(typed))
	}
	return strings.Join(typed, "-"), nil
}

// Starting returns the words that start with some letters.
func (l List) Starting(letters string) List {
	first, _ := slices.BinarySearch(l, letters)
	end := first
	for end < len(l) && strings.HasPrefix(l[end], letters) {
		end++
	}
	return l[first:end]
}

// nearest returns the only word that starts like this, or else the one that is the fewest slips away.
func (l List) nearest(word string) (best string) {
	if starting := l.Starting(word); len(starting) == 1 {
		return starting[0]
	}
	least := 0
	for _, candidate := range l {
		if n := slips([]rune(word), []rune(candidate)); best == "" || n < least {
			best, least = candidate, n
		}
	}
	return best
}

// slips counts the letters to add, drop, change or swap with a neighbour, to turn a into b.
func slips(a, b []rune) int {
	var earlier, before, row []int // row[j] is the count for a[:i] and b[:j]; the others are for i−2 and i−1
	for i := range len(a) + 1 {
		earlier, before, row = before, row, make([]int, len(b)+1)
		for j := range row {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = before[j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				row[j] = 1 + min(earlier[j-2], before[j], row[j-1])
			default:
				row[j] = 1 + min(before[j-1], before[j], row[j-1])
			}
		}
	}
	return row[len(b)]
}
