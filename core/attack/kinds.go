package attack

import "unicode"

// A kind is a set of characters that messages use together or not at all.
type kind uint8

const (
	unprintable kind = iota
	space
	lineBreak // and the tab
	digit
	small
	capital
	punctuation
	sign        // printable, but neither ASCII nor a letter
	otherLetter // of a script that is not in the list below
	accented    // Latin, beyond ASCII; each further script of the list is the next kind

	kindCount = int(accented) + len(scripts)
)

var scripts = [...][]*unicode.RangeTable{
	{unicode.Latin}, {unicode.Greek}, {unicode.Cyrillic}, {unicode.Armenian}, {unicode.Hebrew}, {unicode.Arabic},
	{unicode.Devanagari}, {unicode.Hangul}, {unicode.Han, unicode.Hiragana, unicode.Katakana},
}

func kindOf(c rune) kind {
	switch {
	case c == ' ':
		return space
	case c == '\n' || c == '\r' || c == '\t':
		return lineBreak
	case c >= '0' && c <= '9':
		return digit
	case c >= 'a' && c <= 'z':
		return small
	case c >= 'A' && c <= 'Z':
		return capital
	case c > ' ' && c < unicode.MaxASCII:
		return punctuation
	case !unicode.IsGraphic(c):
		return unprintable
	case !unicode.IsLetter(c) && !unicode.IsMark(c):
		return sign
	}
	for i, tables := range scripts {
		if unicode.In(c, tables...) {
			return accented + kind(i)
		}
	}
	if unicode.In(c, unicode.Common, unicode.Inherited) { // several scripts share these
		return sign
	}
	return otherLetter
}

// expected is how much of a kind a message is taken to have before any of it is seen, in
// symbols. These are small, so that the message itself soon outweighs them.
func (k kind) expected() float64 {
	switch k {
	case space, small:
		return 0.5
	case digit, capital, punctuation:
		return 0.35
	case sign, otherLetter:
		return 0.03
	case unprintable:
		return 0.002
	}
	return 0.1
}

// A sieve passes characters for as long as they are printable, and any letters beyond
// ASCII are all of one script.
type sieve struct{ script kind }

func (s *sieve) passes(k kind) bool {
	if k >= otherLetter && s.script == 0 {
		s.script = k
	}
	return k != unprintable && (k < otherLetter || k == s.script)
}
