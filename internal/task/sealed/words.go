package sealed

import (
	"strings"

	"github.com/sethvargo/go-diceware/diceware"
)

// passphraseWords are enough for 90 bits, from a list of 7,776.
const passphraseWords = 7

// NewPassphrase returns random words from the EFF's long list, joined by hyphens.
func NewPassphrase() (string, error) {
	words, err := diceware.Generate(passphraseWords)
	return strings.Join(words, "-"), err
}
