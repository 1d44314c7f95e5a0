package crack

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// breakText attacks the ciphertext of text or symbols mode in GF(q).
func (c Clues) breakText(symbols []field.Elem, q int, progress attack.Progress) (*Findings, error) {
	f, _ := field.New(q) // cannot fail: q was parsed or inferred as a field's order
	alphabet, err := cipher.NewAlphabet(f, c.Alphabet)
	if err != nil {
		return nil, err
	}
	x := attack.Text{Order: q, Alphabet: c.Alphabet, Symbols: symbols, Numbers: c.Mode == string(modes.Symbols)}
	found := &Findings{Order: q, Mode: cmp.Or(modes.Mode(c.Mode), modes.Text), Every: attack.FewKeys(q)}
	if c.Known == "" {
		found.Result, err = x.Break(progress)
	} else {
		err = c.breakKnown(found, x, f, alphabet, progress)
	}
	if !c.hasText(f) {
		found.Mode = modes.Symbols
	}
	found.Plaintext = func(key *cipher.Key) string {
		plain, _ := key.Decrypt(symbols) // cannot fail: the attack has checked the blocks
		if text, err := alphabet.Decode(plain); err == nil && found.Mode == modes.Text {
			return text
		}
		return cipher.FormatNumbers(plain)
	}
	return found, err
}

// breakKnown fills in what is found with known plaintext. Where that can be read in several
// ways, the reading that a key fits is taken. A mode that is given settles whether it is characters or numbers.
func (c Clues) breakKnown(
	found *Findings, x attack.Text, f *field.Field, alphabet *cipher.Alphabet, progress attack.Progress,
) error {
	at, err := c.place(len(x.Symbols))
	if err != nil {
		return err
	}
	x.CribAt = at
	readings, err := c.readings(f, alphabet)
	if err != nil {
		return fmt.Errorf("the known plaintext: %w", err)
	}
	taken := readings[0]
	found.Result, err = breakWith(x, taken, progress)
	for _, other := range readings[1:] {
		if err == nil && found.Convincing || c.Mode != "" && other.mode != taken.mode {
			break
		}
		second, secondErr := breakWith(x, other, progress)
		if secondErr == nil && (err != nil || second.Convincing || fits(second) && !fits(found.Result)) {
			found.Result, err = second, nil
			taken = other
		}
	}
	if err != nil {
		return err
	}
	for _, other := range readings {
		if other.mode != taken.mode {
			found.Other = other.mode
		}
	}
	for _, note := range taken.notes {
		found.Skipped = append(found.Skipped, "the known plaintext: "+note)
	}
	if c.Mode == "" && c.Alphabet == "" {
		found.Mode = taken.mode
	}
	if strings.ContainsFunc(c.Known, unicode.IsDigit) {
		found.Reading = taken.String()
	}
	found.Fit = fits(found.Result) && (found.Method == knownBlock || len(found.Every) > 0)
	return nil
}

// knownBlock is the method of [attack.KnownBlock].
const knownBlock = "Known plaintext"

func fits(r *attack.Result) bool { return len(r.Candidates) > 0 }

// breakWith solves from a whole known block if there is one, and otherwise uses a crib.
func breakWith(x attack.Text, known reading, progress attack.Progress) (*attack.Result, error) {
	q := x.Order
	x.Crib = known.crib
	// Known text that is not whole blocks may be the end of the message, or only a crib.
	padded := known.padded
	if x.CribAt%q != 0 {
		padded = x.Crib
	}
	var unsure *attack.Result
	for start := (x.CribAt + q - 1) / q * q; start+q <= min(x.CribAt+len(padded), len(x.Symbols)); start += q {
		result, err := attack.KnownBlock(padded[start-x.CribAt:][:q], x.Symbols[start:][:q], progress)
		if err != nil || result.Convincing {
			return result, err
		}
		if unsure == nil && fits(result) {
			unsure = result
		}
	}
	if unsure != nil && (len(x.Symbols) == q || q > attack.MaxSearch) {
		return unsure, nil
	}
	// The other blocks may tell apart the keys that one block leaves.
	result, err := x.Break(progress)
	if unsure != nil && (err != nil || !result.Convincing) {
		return unsure, nil
	}
	return result, err
}
