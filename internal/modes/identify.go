package modes

import (
	"bytes"
	"errors"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// A Kind is what an input turns out to be.
type Kind int

// The kinds of input.
const (
	KindPlain     Kind = iota
	KindSymbols        // a list of numbers, or the paper's notation
	KindContainer      // binary or armored, whole or not
)

// Identify tells from the first [HeadSize] bytes of an input what it is.
func Identify(head []byte) Kind {
	if len(head) == 0 {
		return KindPlain
	}
	if _, err := cipher.NewReader(bytes.NewReader(head), nil); !errors.Is(err, cipher.ErrNotContainer) {
		return KindContainer
	}
	// Symbols are mostly digits and separators, or single characters.
	tokens := strings.FieldsFunc(strings.ReplaceAll(string(head), "\x00", ""), func(c rune) bool { return strings.ContainsRune(" \t\r\n,;&\"[]", c) })
	symbols := 0
	for _, token := range tokens {
		if strings.Trim(token, "0123456789()*") == "" || len([]rune(token)) == 1 {
			symbols++
		}
	}
	if 3*symbols > 2*len(tokens) {
		return KindSymbols
	}
	return KindPlain
}
