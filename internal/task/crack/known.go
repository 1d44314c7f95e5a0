package crack

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// A reading is one way to take the known plaintext.
type reading struct {
	mode   modes.Mode
	crib   []field.Elem
	padded []field.Elem // the crib, and the padding that would follow if the message ended there
}

func (r reading) String() string {
	unit := "character"
	if r.mode == modes.Symbols {
		unit = "element number"
	}
	if len(r.crib) != 1 {
		unit += "s"
	}
	return fmt.Sprintf("the known plaintext was read as %d %s", len(r.crib), unit)
}

// hasText reports whether text mode can be used in f. Without an alphabet it needs a code for the space.
func (c Clues) hasText(f *field.Field) bool { return c.Alphabet != "" || f.Order() > ' ' }

// readings returns every way to take the known plaintext, the likelier first.
func (c Clues) readings(f *field.Field, alphabet *cipher.Alphabet) (list []reading, err error) {
	numbers, numbersErr := cipher.ParseNumbers(f, c.Known)
	padded, textErr := alphabet.Encode(c.Known)
	if textErr == nil {
		list = append(list, reading{modes.Text, padded[:utf8.RuneCountInString(c.Known)], padded})
	}
	// The reader of numbers skips labels, so it can find a number in a sentence too.
	looksNumeric := strings.ContainsFunc(c.Known, unicode.IsDigit) &&
		(!strings.ContainsFunc(c.Known, unicode.IsLetter) || len(numbers) > 2)
	wantsNumbers := c.Mode == string(modes.Symbols)
	if numbersErr == nil && len(numbers) > 0 && (looksNumeric || wantsNumbers) {
		list = append(list, reading{modes.Symbols, numbers, numbers})
	}
	switch {
	case numbersErr != nil && (wantsNumbers || len(list) == 0 && looksNumeric):
		return nil, numbersErr
	case len(list) == 0:
		return nil, textErr
	case wantsNumbers || c.Mode == "" && len(numbers) > 1:
		slices.Reverse(list)
	}
	return list, nil
}
