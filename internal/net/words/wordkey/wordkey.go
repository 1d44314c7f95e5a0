// Package wordkey has the list that invites' words come from, and turns them into a secret.
package wordkey

import (
	"slices"
	"strings"
	"sync"

	"github.com/sethvargo/go-diceware/diceware"
	"golang.org/x/crypto/scrypt"

	"github.com/orthocipher/orthocipher/internal/net/words"
)

// List returns the EFF's second short list, with "yo-yo" written as "yoyo".
var List = sync.OnceValue(func() (list words.List) {
	// The library gives a word for each throw of four dice, read as a number, and "" for other numbers.
	for throw := 1111; throw <= 6666; throw++ {
		if word := diceware.WordListEffSmall().WordAt(throw); word != "" {
			list = append(list, strings.ToLower(strings.ReplaceAll(word, "-", "")))
		}
	}
	slices.Sort(list)
	return list
})

// Secret stretches an invite, as [words.List.Parse] gives it. That takes 64 MiB, which a
// phone can bear. The salt is fixed, because the two ends share nothing but the words.
func Secret(invite string) [32]byte {
	// Key fails only for costs that are out of range.
	key, _ := scrypt.Key([]byte(invite), []byte("orthocipher exchange v1 words"), 1<<16, 8, 1, 32)
	return [32]byte(key)
}
