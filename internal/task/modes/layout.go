package modes

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// A Choice says that a table of numbers can be read in several ways.
type Choice struct {
	// Note names the readings, and the one that was taken.
	Note string

	// Others are the readings that were not.
	Others []Option
}

// An Option is a layout that [Settings] can ask for, and what it means for one table.
type Option struct {
	Layout cipher.Layout
	How    string
}

// NewChoice describes the readings of a table, given the index of the one that was taken. It returns nil if
// nothing suggests another.
func NewChoice(readings []cipher.Reading, taken int) *Choice {
	c := &Choice{}
	var ways []string
	for i, r := range readings {
		if i != taken && !r.Remote {
			c.Others = append(c.Others, Option{r.Layout, r.How})
			ways = append(ways, r.How)
		}
	}
	if ways == nil {
		return nil
	}
	c.Note = fmt.Sprintf("the table can be read in %d ways, and this is the reading %q; it could also be %s",
		len(ways)+1, readings[taken].How, `"`+strings.Join(ways, `" or "`)+`"`)
	return c
}

// A LayoutError reports a ciphertext that does not decrypt, and may have been read in the wrong order.
type LayoutError struct {
	Choice *Choice
	Err    error
}

func (e *LayoutError) Error() string { return fmt.Sprintf("%v; %s", e.Err, e.Choice.Note) }

// A decryption is one reading of a ciphertext, decrypted to text.
type decryption struct {
	text    string
	err     error // if a symbol is not a character
	symbols int
	rating  int
}

// chooseReading decrypts each reading that might be the one meant. It keeps to the first unless that is plainly not
// a message and another plainly is. It is sure if no other reading is as much like a message.
func chooseReading(
	readings []cipher.Reading, key *cipher.Key, alphabet *cipher.Alphabet,
) (taken int, d decryption, sure bool, err error) {
	tried := make([]decryption, len(readings))
	for i, r := range readings {
		if r.Remote && tried[taken].rating != garbled {
			continue
		}
		tried[i], err = decryptReading(r, key, alphabet)
		if err != nil {
			return 0, d, false, err
		}
		switch was, now := tried[taken], tried[i]; {
		case now.rating <= was.rating:
		case now.paddedBeyondChance(key), was.rating == garbled && !r.Remote:
			taken = i
		}
	}
	rivals := slices.Delete(slices.Clone(tried), taken, taken+1)
	d = tried[taken]
	sure = !slices.ContainsFunc(rivals, func(other decryption) bool {
		return other.rating >= d.rating || other.rating != garbled && !d.paddedBeyondChance(key)
	})
	return taken, d, sure, nil
}

func decryptReading(r cipher.Reading, key *cipher.Key, alphabet *cipher.Alphabet) (d decryption, err error) {
	plain, err := key.Decrypt(r.Symbols)
	if err != nil {
		return d, err
	}
	d.symbols = len(plain)
	d.text, d.err = alphabet.Decode(plain)
	d.rating = rate(d.text, d.err, d.symbols)
	return d, nil
}

func (d decryption) padding() int { return d.symbols - utf8.RuneCountInString(d.text) }

// paddedBeyondChance reports padding that random symbols would have less than once in a million times.
func (d decryption) paddedBeyondChance(key *cipher.Key) bool {
	const enoughBits = 20
	return d.rating == padded && float64(d.padding())*math.Log2(float64(key.Field().Order())) >= enoughBits
}
