package cipher

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/field"
)

// An Alphabet pairs characters with the elements of a field, for text mode. A
// character is one Unicode code point. An Alphabet is safe for concurrent use.
type Alphabet struct {
	f     *field.Field
	chars []rune // nil when each character is its own code point
	index map[rune]field.Elem
}

// NewAlphabet returns the alphabet in which element i is the ith character of
// chars, which must be q distinct characters. If chars is empty, element i is
// code point i, as in the paper's example.
func NewAlphabet(f *field.Field, chars string) (*Alphabet, error) {
	if chars == "" {
		return &Alphabet{f: f}, nil
	}
	if !utf8.ValidString(chars) {
		return nil, errors.New("the alphabet is not valid UTF-8")
	}
	if n := utf8.RuneCountInString(chars); n != f.Order() {
		hint := ""
		if strings.ContainsFunc(chars, unicode.IsMark) {
			hint = "; a separate accent or emoji selector counts as one"
		}
		return nil, fmt.Errorf("the alphabet has %d characters, and %v needs exactly %d%s", n, f, f.Order(), hint)
	}
	a := &Alphabet{f: f, chars: []rune(chars), index: make(map[rune]field.Elem, f.Order())}
	for i, c := range a.chars {
		if first, repeated := a.index[c]; repeated {
			return nil, fmt.Errorf("the alphabet has %q twice, as characters %d and %d", c, first+1, i+1)
		}
		a.index[c] = field.Elem(i)
	}
	return a, nil
}

// Padding returns the character that fills the last block: a space or, in an
// alphabet without one, the last character.
func (a *Alphabet) Padding() rune {
	if _, hasSpace := a.index[' ']; hasSpace || a.chars == nil {
		return ' '
	}
	return a.chars[len(a.chars)-1]
}

func (a *Alphabet) symbol(c rune) (field.Elem, bool) {
	if a.chars == nil {
		return field.Elem(c), int(c) < a.f.Order()
	}
	e, ok := a.index[c]
	return e, ok
}

// char reports false for what is outside the field, and for the surrogate code
// points, which are not characters.
func (a *Alphabet) char(e field.Elem) (rune, bool) {
	if e >= field.Elem(a.f.Order()) {
		return 0, false
	}
	if a.chars == nil {
		return rune(e), utf8.ValidRune(rune(e))
	}
	return a.chars[e], true
}

// A CharError reports the first character of a text that an alphabet lacks.
type CharError struct {
	Char         rune
	Line, Column int // from 1, in characters

	// Fits is the least prime whose field holds every code point of the text. It
	// is 0 if there is none, or the alphabet is a custom one.
	Fits int

	where string
}

func (e *CharError) Error() string {
	return fmt.Sprintf("%q (%U) at line %d, position %d %s", e.Char, e.Char, e.Line, e.Column, e.where)
}

func (a *Alphabet) charError(text string, offset int) *CharError {
	c, _ := utf8.DecodeRuneInString(text[offset:])
	line := text[strings.LastIndexByte(text[:offset], '\n')+1 : offset]
	e := &CharError{
		Char:   c,
		Line:   1 + strings.Count(text[:offset], "\n"),
		Column: 1 + utf8.RuneCountInString(line),
		where:  "is not in the alphabet",
	}
	if a.chars != nil {
		return e
	}
	e.where = fmt.Sprintf("does not fit %v, whose codes end at %d", a.f, a.f.Order()-1)
	for q := int(max(' ', slices.Max([]rune(text)))) + 1; q <= field.MaxOrder && e.Fits == 0; q++ {
		if _, alpha, ok := field.PrimePower(q); ok && alpha == 1 {
			e.Fits = q
		}
	}
	return e
}

// Encode returns the symbols of text, padded to whole blocks. A character that
// the alphabet lacks gives a [*CharError].
func (a *Alphabet) Encode(text string) ([]field.Elem, error) {
	if !utf8.ValidString(text) {
		return nil, errors.New("the text is not valid UTF-8")
	}
	q := a.f.Order()
	symbols := make([]field.Elem, 0, (utf8.RuneCountInString(text)+q-1)/q*q)
	for offset, c := range text {
		e, ok := a.symbol(c)
		if !ok {
			return nil, a.charError(text, offset)
		}
		symbols = append(symbols, e)
	}
	padding, ok := a.symbol(a.Padding())
	if !ok && text != "" {
		return nil, fmt.Errorf("%v has no code for the space that pads a block; it needs an alphabet", a.f)
	}
	for len(symbols)%q != 0 {
		symbols = append(symbols, padding)
	}
	return symbols, nil
}

// Decode returns the text of symbols, without any [Alphabet.Padding] at its end,
// whether that was padding or part of the message.
func (a *Alphabet) Decode(symbols []field.Elem) (string, error) {
	var text strings.Builder
	text.Grow(len(symbols))
	for i, e := range symbols {
		c, ok := a.char(e)
		if !ok {
			return "", fmt.Errorf("symbol %d is %d, which is not a character", i+1, e)
		}
		text.WriteRune(c)
	}
	return strings.TrimRight(text.String(), string(a.Padding())), nil
}
