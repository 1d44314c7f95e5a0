// Package passphrase makes passphrases for package seal. It stands apart so that a
// program can offer one without linking age.
package passphrase

import (
	"crypto/rand"
	"strings"
)

// Generate returns six made-up words that can be read aloud, such as
// "bakot-rimus-dofan-zupil-gosav-mitur". They hold 96 bits from crypto/rand.
func Generate() string {
	// Both lengths divide 256, so no letter is more likely than another.
	letters := [2]string{"bdfghjklmnprstvz", "aiou"}
	words := make([]string, 6)
	for i := range words {
		word := make([]byte, 5)
		_, _ = rand.Read(word) // never fails
		for j, random := range word {
			word[j] = letters[j%2][int(random)%len(letters[j%2])]
		}
		words[i] = string(word)
	}
	return strings.Join(words, "-")
}
