package passphrase_test

import (
	"math"
	"regexp"
	"testing"

	"github.com/orthocipher/orthocipher/core/seal/passphrase"
)

// The letters seen in each place must give the promised 96 bits. By chance alone, one of
// 16 letters would be missing from a place in 2,000 draws less than once in 10⁵⁰ runs.
func TestGenerateHoldsNinetySixBits(t *testing.T) {
	shape := regexp.MustCompile(`^([a-z]{5}-){5}[a-z]{5}$`)
	seen := map[string]bool{}
	lettersAt := map[int]map[rune]bool{}
	for range 2000 {
		phrase := passphrase.Generate()
		if !shape.MatchString(phrase) || seen[phrase] {
			t.Fatalf("%q is not six words, or came twice", phrase)
		}
		seen[phrase] = true
		for place, letter := range phrase {
			if lettersAt[place] == nil {
				lettersAt[place] = map[rune]bool{}
			}
			lettersAt[place][letter] = true
		}
	}
	bits := 0.0
	for _, letters := range lettersAt {
		bits += math.Log2(float64(len(letters)))
	}
	if bits != 96 {
		t.Errorf("the letters in use give %v bits", bits)
	}
}
