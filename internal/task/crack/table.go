package crack

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/construct"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// breakTable attacks each reading of a ciphertext that the text suggests, and takes the first that gives
// a convincing key, unless the same numbers score more in another order.
func (c Clues) breakTable(text string, progress attack.Progress) (*Findings, error) {
	readings, order, err := c.readCiphertext(text)
	if err != nil {
		return nil, err
	}
	best, err := c.breakSymbols(readings[0].Symbols, order, progress)
	if err != nil {
		return nil, err
	}
	taken := 0
	for i := 1; i < len(readings); i++ {
		if readings[i].Remote {
			continue
		}
		if best.Convincing {
			if found := c.outscore(best, readings[taken], readings[i], progress); found != nil {
				best = found
				taken = i
			}
			continue
		}
		// An error means that the known plaintext does not suit this reading, as it did the first.
		found, err := c.breakSymbols(readings[i].Symbols, order, progress)
		if err == nil && (found.Convincing || found.Fit && !best.Fit) {
			best = found
			taken = i
		}
	}
	notes := slices.Clone(readings[taken].Notes)
	// A key can be found with an index read as one more block, so that does not show that the index is data.
	keepsIndex := readings[taken].Layout == cipher.LayoutAll || readings[taken].Layout == cipher.LayoutAllColumns
	if !best.Convincing || keepsIndex {
		best.Choice = modes.NewChoice(readings, taken)
	} else if taken > 0 {
		notes = append(notes, fmt.Sprintf("took the reading %q, which gives a convincing key", readings[taken].How))
	}
	best.Skipped = append(notes, best.Skipped...)
	return best, nil
}

// outscore returns what is found in another order of the same numbers, if that scores more than best.
// In the wrong order, part of a block can still follow z, and give a key that is more than chance.
func (c Clues) outscore(best *Findings, taken, other cipher.Reading, progress attack.Progress) *Findings {
	if c.Known != "" || len(other.Symbols) != len(taken.Symbols) {
		return nil
	}
	found, err := c.breakSymbols(other.Symbols, best.Order, progress)
	if err != nil || !fits(found.Result) || found.Candidates[0].Score <= best.Candidates[0].Score {
		return nil
	}
	return found
}

// readCiphertext also returns the field's order, or 0 if the clues do not give it.
func (c Clues) readCiphertext(text string) (readings []cipher.Reading, order int, err error) {
	given := c.Field
	if given == "" && c.Alphabet != "" {
		given = strconv.Itoa(utf8.RuneCountInString(c.Alphabet))
	}
	f, err := construct.ParseField(cmp.Or(given, strconv.Itoa(field.MaxOrder)), "")
	if err != nil {
		return nil, 0, fmt.Errorf("the field: %w", err)
	}
	alphabet, err := cipher.NewAlphabet(f, c.Alphabet)
	if err != nil {
		return nil, 0, err
	}
	options := cipher.ReadOptions{Layout: cipher.Layout(c.Layout)}
	if given == "" {
		options.Check = fitsSomeField
	}
	readings, err = alphabet.Read(text, options)
	switch {
	case err != nil:
		return nil, 0, err
	case len(readings[0].Symbols) == 0:
		return nil, 0, errNoCiphertext
	case given == "":
		return readings, 0, fitsSomeField(readings[0].Symbols) // the paper's notation is read without the check
	}
	return readings, f.Order(), nil
}

var errNoCiphertext = errors.New("there is no ciphertext")

func fitsSomeField(symbols []field.Elem) error {
	switch {
	case len(symbols) == 0:
		return errNoCiphertext
	case len(attack.Orders(symbols)) == 0:
		return fmt.Errorf("no field has whole blocks that %d symbols of up to %d would fill; some may be missing",
			len(symbols), slices.Max(symbols))
	}
	return nil
}
