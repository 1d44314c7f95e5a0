package agefile

import (
	"crypto/rand"
	"strings"
)

// GeneratePassphrase is seal.GeneratePassphrase.
func GeneratePassphrase() string {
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
