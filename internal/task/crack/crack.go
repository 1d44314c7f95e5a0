// Package crack reads what an eavesdropper has, picks the attack that suits it, and
// decrypts with the keys that it finds. The command and the page share it.
package crack

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// Clues are what is known besides the ciphertext, in the user's own text. Each may
// be empty.
type Clues struct {
	Mode, Field, Alphabet string

	// Known is plaintext, as characters or element numbers or, for a container, as its
	// bytes. At is the place where it starts, from 1.
	Known, At string

	// Layout is the [cipher.Layout] of a ciphertext that is a table.
	Layout string
}

// ErrSealed reports input that these attacks do not apply to.
var ErrSealed = errors.New("this is a sealed file, which these attacks do not reach: " +
	"age's ChaCha20-Poly1305 hides the parcel inside, so there is no linear equation to solve " +
	"and no padding to see, and its key is too long to search; only the passphrase opens it")

// Findings are an attack's result.
type Findings struct {
	*attack.Result

	// Order is that of the field, given or inferred.
	Order int

	// Mode is the one that the message is shown in, given or inferred.
	Mode modes.Mode

	// Reading says how digits in the known plaintext were read, if it has any. Other is
	// the mode that would read them differently, if there is one.
	Reading string
	Other   modes.Mode

	// Skipped says what was passed over in the ciphertext and the known plaintext. Choice is set if the ciphertext
	// is a table, and the attack did not settle how to read it.
	Skipped []string
	Choice  *modes.Choice

	// Fit reports that the candidates are keys that fit known plaintext.
	Fit bool

	// Every holds all of the field's keys, if there are few.
	Every []*cipher.Key

	// Plaintext decrypts under one of the candidates, or a key of Every.
	Plaintext func(*cipher.Key) string
}

// Run attacks the ciphertext in src.
func Run(src io.Reader, c Clues, progress attack.Progress) (*Findings, error) {
	data, err := io.ReadAll(io.LimitReader(src, modes.MaxList+1))
	if err != nil {
		return nil, err
	} else if len(data) > modes.MaxList {
		return nil, fmt.Errorf("the limit for a ciphertext to attack is %d MiB", modes.MaxList>>20)
	}
	switch kind := modes.Identify(data[:min(len(data), modes.HeadSize)]); {
	case kind == modes.KindSealed:
		return nil, ErrSealed
	case kind.Container() || c.Mode == string(modes.Bytes):
		return c.breakContainer(data, progress)
	}
	text, _, err := modes.DecodeText(data)
	if err != nil {
		return nil, errors.New("this is neither a container nor text")
	}
	return c.breakTable(text, progress)
}

// breakSymbols attacks one reading of the ciphertext, in a field of some order or, if that is 0, in each that fits.
func (c Clues) breakSymbols(symbols []field.Elem, order int, progress attack.Progress) (*Findings, error) {
	orders := []int{order}
	if order == 0 {
		orders = attack.Orders(symbols)
	}
	// The smallest field that fits is the likeliest, because ciphertext nearly always has
	// a symbol close to the field's greatest.
	var best *Findings
	var tried []string
	for _, q := range orders {
		found, err := c.breakText(symbols, q, progress)
		if err != nil && best == nil {
			return nil, err
		} else if err != nil {
			continue
		}
		if order == 0 {
			why := fmt.Sprintf("There are %d symbols, and the greatest is %d. Whole blocks of GF(%d) fit both facts.",
				len(symbols), slices.Max(symbols), q)
			found.Steps = slices.Insert(found.Steps, 0, why)
		}
		if found.Convincing {
			return found, nil
		}
		tried = append(tried, fmt.Sprintf("GF(%d)", q))
		// A list of every decryption in a small field says more than a tie in a larger one.
		if best == nil || found.Tie && !best.Tie && best.Every == nil {
			best = found
		}
	}
	if len(tried) > 1 {
		best.Steps = append(best.Steps, "Every field that fits was tried: "+strings.Join(tried, ", ")+".")
	}
	return best, nil
}

// place returns where the known plaintext starts, counted from 0, if that is below limit.
func (c Clues) place(limit int) (int, error) {
	at, err := strconv.Atoi(strings.TrimSpace(cmp.Or(c.At, "1")))
	if c.Known != "" && (err != nil || at < 1 || at > limit) {
		return 0, fmt.Errorf("the known plaintext: its place must be from 1 to %d", limit)
	}
	return at - 1, nil
}

func (c Clues) breakContainer(data []byte, progress attack.Progress) (*Findings, error) {
	at, err := c.place(len(data))
	if err != nil {
		return nil, err
	}
	result, err := attack.KnownContainer(data, []byte(c.Known), at, progress)
	if err != nil {
		return nil, err
	}
	plaintext := func(key *cipher.Key) string {
		var plain strings.Builder
		// This cannot fail: the attack has checked the key and every frame.
		_, _ = modes.Decrypt(&plain, bytes.NewReader(data), modes.Settings{Key: key, Mode: modes.Bytes})
		return plain.String()
	}
	return &Findings{Result: result, Order: len(result.LastBlock), Mode: modes.Bytes, Plaintext: plaintext}, nil
}
