package hill

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Convention is the two choices in which books differ. The zero value is columns and A = 0.
type Convention struct {
	Rows    bool // a block is a row and C = MK, in place of a column and C = KM
	FromOne bool // the first letter is 1, so that the last is 0
}

// String names the convention, as in "columns, A = 0".
func (c Convention) String() string {
	vectors, first := "columns", 0
	if c.Rows {
		vectors = "rows"
	}
	if c.FromOne {
		first = 1
	}
	return fmt.Sprintf("%s, A = %d", vectors, first)
}

// Options are all that a cipher needs besides its key. The zero value is A to Z, in columns, with A = 0.
type Options struct {
	Convention

	// Letters is the alphabet, in order. If it has one case only, text and keywords may be in either.
	// The default is [Latin].
	Letters string

	// Padding is the letter that fills the last block. The default is X or, if there is none, the last letter.
	Padding string

	// Keep leaves characters outside the alphabet in their places, unencrypted. Otherwise they are dropped.
	Keep bool
}

// Alphabet returns the letters with the numbers that the convention gives them.
func (o Options) Alphabet() (*Alphabet, error) { return newAlphabet(o.Letters, o.FromOne) }

func (o Options) padding(a *Alphabet) (number int, err error) {
	if o.Padding != "" {
		numbers := a.Numbers(o.Padding)
		if len(numbers) != 1 || utf8.RuneCountInString(o.Padding) != 1 {
			return 0, ErrPadding
		}
		return numbers[0], nil
	}
	if x, ok := a.numbers['X']; ok {
		return x, nil
	}
	if o.FromOne {
		return 0, nil
	}
	return a.Len() - 1, nil
}

// ErrPadding reports that [Options.Padding] is not one letter of the alphabet.
var ErrPadding = errors.New("the padding must be one letter of the alphabet")

// A Cipher encrypts and decrypts text. It never changes, and is safe for concurrent use.
type Cipher struct {
	key      *Key
	alphabet *Alphabet
	options  Options
	padding  int

	// keyword is the key as it was given, if that was in letters. Its numbers change with the convention.
	keyword string
	note    string
}

// New returns the cipher for a key that is written row by row: as a keyword such as "GYBNQKURP", as rows such as
// "3 3; 2 5", in nested brackets or braces, or as a table. A key without an inverse gives a [*SingularError].
func New(key string, o Options) (*Cipher, error) {
	alphabet, err := o.Alphabet()
	if err != nil {
		return nil, err
	}
	c := &Cipher{alphabet: alphabet, options: o}
	c.padding, err = o.padding(alphabet)
	if err != nil {
		return nil, err
	}
	written, err := readKey(key, alphabet)
	if err != nil {
		return nil, err
	}
	c.keyword = written.keyword
	c.note = written.note
	c.key, err = NewKey(alphabet.Len(), written.rows)
	if err != nil {
		return nil, err
	}
	return c, nil
}

// Key returns the key as it was written, whichever side it multiplies from.
func (c *Cipher) Key() *Key { return c.key }

// KeyNote says what was skipped or reduced in reading the key. It is empty if nothing was.
func (c *Cipher) KeyNote() string { return c.note }

// Alphabet returns the cipher's alphabet.
func (c *Cipher) Alphabet() *Alphabet { return c.alphabet }

// A Result is an encrypted or decrypted text, with the numbers behind it.
type Result struct {
	Text string

	// In and Out are the numbers before and after, in whole blocks. In includes any padding.
	In, Out []int

	// Notes say what was dropped or added.
	Notes []string
}

// A ShortBlockError reports a ciphertext that ends part of the way through a block.
type ShortBlockError struct{ Letters, Size int }

func (e *ShortBlockError) Error() string {
	return fmt.Sprintf("the ciphertext's last block has %d of its %d letters", e.Letters%e.Size, e.Size)
}

// Encrypt pads a message to whole blocks, and encrypts it. The result is in the alphabet's own case.
func (c *Cipher) Encrypt(message string) Result {
	numbers := c.alphabet.Numbers(message)
	n := c.key.Size()
	padding := slices.Repeat([]int{c.padding}, (n-len(numbers)%n)%n)
	r := c.apply(c.key, append(numbers, padding...), message)
	if len(padding) > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("filled the last block with %q", c.alphabet.Text(padding)))
	}
	return r
}

// Decrypt decrypts a ciphertext. Padding stays, since nothing tells it from the message. The only error is a
// [*ShortBlockError], and with it the result holds the whole blocks.
func (c *Cipher) Decrypt(ciphertext string) (Result, error) {
	numbers := c.alphabet.Numbers(ciphertext)
	n := c.key.Size()
	r := c.apply(c.key.inverse, numbers[:len(numbers)/n*n], ciphertext)
	if len(numbers)%n != 0 {
		return r, &ShortBlockError{len(numbers), n}
	}
	return r, nil
}

// apply multiplies each block of the numbers of text by k, from the side that the convention says.
func (c *Cipher) apply(k *Key, numbers []int, text string) Result {
	if c.options.Rows {
		k = k.Transpose()
	}
	r := Result{In: numbers, Out: make([]int, 0, len(numbers))}
	for block := range slices.Chunk(numbers, k.Size()) {
		for _, row := range k.rows {
			r.Out = append(r.Out, k.ring.Dot(row, block))
		}
	}
	if c.options.Keep {
		r.Text = c.inPlace(text, r.Out)
		return r
	}
	r.Text = c.alphabet.Text(r.Out)
	if note := c.alphabet.DroppedNote(text); note != "" {
		r.Notes = []string{note}
	}
	return r
}

// inPlace writes numbers over the letters of text. Any that are left over, from padding, go at the end.
func (c *Cipher) inPlace(text string, numbers []int) string {
	var out strings.Builder
	for _, char := range text {
		if _, isLetter := c.alphabet.numbers[char]; !isLetter {
			out.WriteRune(char)
		} else if len(numbers) > 0 {
			out.WriteRune(c.alphabet.letters[numbers[0]])
			numbers = numbers[1:]
		}
	}
	return out.String() + c.alphabet.Text(numbers)
}
