package hill

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Latin is the usual alphabet.
const Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// An Alphabet pairs letters with the numbers modulo its length. A letter is any one Unicode code point.
// An Alphabet never changes, and is safe for concurrent use.
type Alphabet struct {
	letters []rune // by number
	numbers map[rune]int
}

func newAlphabet(chars string, fromOne bool) (*Alphabet, error) {
	if chars == "" {
		chars = Latin
	}
	if !utf8.ValidString(chars) {
		return nil, errors.New("the alphabet is not valid UTF-8")
	}
	letters := []rune(chars)
	if len(letters) < 2 {
		return nil, errors.New("the alphabet needs at least 2 characters")
	}
	if len(letters) == 3 && letters[1] == '-' && unicode.IsLetter(letters[0]) && letters[2] > letters[0]+1 {
		return nil, fmt.Errorf("the alphabet %q looks like a range; write out every letter", chars)
	}
	a := &Alphabet{make([]rune, len(letters)), make(map[rune]int, len(letters))}
	for i, c := range letters {
		if _, repeated := a.numbers[c]; repeated {
			return nil, fmt.Errorf("the alphabet has %q twice, the second time as character %d", c, i+1)
		}
		number := i
		if fromOne {
			number = (i + 1) % len(letters)
		}
		a.letters[number] = c
		a.numbers[c] = number
	}
	a.acceptOtherCase()
	return a, nil
}

// acceptOtherCase lets each letter's other case stand for it, unless the alphabet tells two cases apart.
func (a *Alphabet) acceptOtherCase() {
	turkish := strings.ContainsAny(string(a.letters), "İı")
	others := map[rune]int{}
	for number, c := range a.letters {
		for _, other := range otherCases(c, turkish) {
			if _, taken := a.numbers[other]; taken {
				return
			}
			others[other] = number
		}
	}
	for other, number := range others {
		a.numbers[other] = number
	}
}

// otherCases may give several, as Σ has σ and ς. Turkish pairs I with ı, and İ with i.
func otherCases(c rune, turkish bool) (others []rune) {
	if turkish && strings.ContainsRune("Iİ", c) {
		return []rune{unicode.TurkishCase.ToLower(c)}
	}
	if turkish && strings.ContainsRune("ıi", c) {
		return []rune{unicode.TurkishCase.ToUpper(c)}
	}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		others = append(others, other)
	}
	return others
}

// Len returns the number of letters, which is the modulus.
func (a *Alphabet) Len() int { return len(a.letters) }

// Numbers returns the numbers of the letters of text, and passes over its other characters.
func (a *Alphabet) Numbers(text string) []int {
	numbers := make([]int, 0, len(text))
	for _, c := range text {
		if number, ok := a.numbers[c]; ok {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// Text returns the letters of numbers, which must be from 0 to Len−1.
func (a *Alphabet) Text(numbers []int) string {
	var text strings.Builder
	for _, number := range numbers {
		text.WriteRune(a.letters[number])
	}
	return text.String()
}

// DroppedNote says which characters of text [Alphabet.Numbers] passes over. It is empty if there are none.
func (a *Alphabet) DroppedNote(text string) string {
	const mostNamed = 6
	var names []string
	seen := map[rune]bool{}
	count := 0
	for _, c := range text {
		if _, ok := a.numbers[c]; ok {
			continue
		}
		count++
		if !seen[c] && len(seen) <= mostNamed {
			seen[c] = true
			names = append(names, characterName(c))
		}
	}
	if len(names) > mostNamed {
		names[mostNamed] = "and others"
	}
	switch count {
	case 0:
		return ""
	case 1:
		return "dropped 1 character that is not in the alphabet: " + names[0]
	}
	return fmt.Sprintf("dropped %d characters that are not in the alphabet: %s", count, strings.Join(names, ", "))
}

func characterName(c rune) string {
	switch {
	case c == ' ':
		return "space"
	case c == '\n':
		return "line end"
	case unicode.Is(unicode.Mn, c):
		return fmt.Sprintf("the separate accent %U", c)
	}
	return fmt.Sprintf("%q", string(c))
}
