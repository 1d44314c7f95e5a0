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
	notes  []string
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
	numbers, numbersErr := readKnownNumbers(f, c.Known)
	count := 0
	if numbersErr == nil {
		count = len(numbers[0].crib)
	}
	padded, textErr := alphabet.Encode(c.Known)
	if textErr == nil {
		list = []reading{{mode: modes.Text, crib: padded[:utf8.RuneCountInString(c.Known)], padded: padded}}
	}
	// The reader of numbers skips labels, so it can find a number in a sentence too.
	looksNumeric := strings.ContainsFunc(c.Known, unicode.IsDigit) &&
		(!strings.ContainsFunc(c.Known, unicode.IsLetter) || count > 2)
	wantsNumbers := c.Mode == string(modes.Symbols)
	switch {
	case numbersErr != nil && (wantsNumbers || len(list) == 0 && looksNumeric):
		return nil, numbersErr
	case count == 0 || !looksNumeric && !wantsNumbers:
		return list, textErr
	case wantsNumbers || c.Mode == "" && count > 1:
		return append(numbers, list...), nil
	}
	return append(list, numbers...), nil
}

// readKnownNumbers returns the readings of known element numbers. They need not be whole blocks, so a table whose
// index only the count of a block can reveal is read both with it and without.
func readKnownNumbers(f *field.Field, text string) (list []reading, err error) {
	found, err := cipher.ReadNumbers(f, text, cipher.ReadOptions{Partial: true})
	if err != nil || len(found[0].Symbols)%f.Order() != 0 {
		whole, _ := cipher.ReadNumbers(f, text, cipher.ReadOptions{}) // if there are none, the first result stands
		found = append(found, whole...)
	}
	if len(found) == 0 {
		return nil, err
	}
	for i, r := range found {
		if r.Remote {
			continue
		}
		notes := r.Notes
		if i > 0 {
			notes = slices.Concat(notes, []string{fmt.Sprintf("took the reading %q, which a key fits", r.How)})
		}
		list = append(list, reading{modes.Symbols, r.Symbols, r.Symbols, notes})
	}
	return list, nil
}
