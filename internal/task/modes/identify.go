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
	KindContainer      // without its key, or with a start that is damaged
	KindParcel
	KindSealed
)

// Container reports whether the kind is a container, with its key or without.
func (k Kind) Container() bool { return k == KindContainer || k == KindParcel }

// Identify tells from the first [HeadSize] bytes of an input what it is.
func Identify(head []byte) Kind {
	if len(head) == 0 {
		return KindPlain
	}
	switch _, err := cipher.NewReader(bytes.NewReader(head), nil); {
	case err == nil:
		return KindParcel
	case !errors.Is(err, cipher.ErrNotContainer):
		return KindContainer
	case cipher.IsSealed(head):
		return KindSealed
	}
	head = head[:min(len(head), 4096)]
	// Symbols are mostly digits and separators, or single characters.
	separates := func(c rune) bool { return strings.ContainsRune(" \t\r\n,;&\"[]", c) }
	tokens := strings.FieldsFunc(strings.ReplaceAll(string(head), "\x00", ""), separates)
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
