// Package spelling reduces mathematics as people type, paste and typeset it to
// plain ASCII, so that each parser has one spelling to read.
package spelling

import (
	"strconv"
	"strings"
	"unicode"
)

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// Fold maps full-width forms, typographic dashes, quotes, brackets and spaces
// to ASCII, writes x⁸ as x^8, and drops invisible characters. Every kind of
// line end becomes "\n".
func Fold(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	var previous rune
	for _, c := range s {
		if c < unicode.MaxASCII && c != '\r' && previous != '\r' {
			b.WriteByte(byte(c))
		} else {
			b.WriteString(foldAfter(previous, c))
		}
		previous = c
	}
	return b.String()
}

// Unfold returns the part of s that became Fold(s)[from:to], so that an error can quote what was typed.
func Unfold(s string, from, to int) string {
	var previous rune
	start, folded := len(s), 0
	for i, c := range s {
		if folded >= to {
			return s[min(start, i):i]
		}
		if c < unicode.MaxASCII && previous != '\r' {
			folded++
		} else {
			folded += len(foldAfter(previous, c))
		}
		if folded > from {
			start = min(start, i)
		}
		previous = c
	}
	return s[start:]
}

// foldAfter returns what c becomes when it follows previous.
func foldAfter(previous, c rune) string {
	switch digit := superscript(c); {
	case digit >= 0 && superscript(previous) >= 0:
		return "0123456789"[digit : digit+1]
	case digit >= 0:
		return "^" + "0123456789"[digit:digit+1]
	case c == '\n' && previous == '\r', unicode.Is(unicode.Cf, c):
		return ""
	case c < unicode.MaxASCII && c != '\r':
		return string(c)
	}
	return string(foldRune(c))
}

func superscript(c rune) int {
	if c < unicode.MaxASCII {
		return -1
	}
	for digit, raised := range []rune(superscripts) {
		if c == raised {
			return digit
		}
	}
	return -1
}

func foldRune(c rune) rune {
	switch c {
	case '\r', '\u0085', '\u2028', '\u2029':
		return '\n'
	case '−':
		return '-'
	case '×', '·', '⋅', '∗':
		return '*'
	case '、', '،':
		return ','
	case '。':
		return '.'
	case '⋮', '⋯', '⋱':
		return '…'
	case '←', '→', '≡', '≔':
		return '='
	case '𝑥':
		return 'x'
	}
	switch {
	case c >= '！' && c <= '～':
		return c - '！' + '!'
	case c >= '─' && c <= '╿', c >= '⎛' && c <= '⎭': // box drawing, and the pieces of tall brackets
		return '|'
	case unicode.IsSpace(c):
		return ' '
	case unicode.Is(unicode.Pd, c):
		return '-'
	case unicode.In(c, unicode.Pi, unicode.Pf) || c == '„':
		return '"'
	case unicode.Is(unicode.Ps, c):
		return '('
	case unicode.Is(unicode.Pe, c):
		return ')'
	}
	return c
}

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

// Span returns the length of the longest prefix of s whose bytes satisfy ok.
func Span(s string, ok func(byte) bool) int {
	n := 0
	for n < len(s) && ok(s[n]) {
		n++
	}
	return n
}

// Number reads an unsigned integer in decimal, or after 0x, 0o or 0b. Leading
// zeros do not mean octal. A number too large for 62 bits reads as 1<<62, which
// every caller refuses as out of range.
func Number(s string) (n int64, ok bool) {
	base, digits := 10, "0123456789"
	if len(s) > 2 && s[0] == '0' {
		switch s[1] | 0x20 {
		case 'x':
			base, digits = 16, "0123456789abcdefABCDEF"
			s = s[2:]
		case 'o':
			base, digits = 8, "01234567"
			s = s[2:]
		case 'b':
			base, digits = 2, "01"
			s = s[2:]
		}
	}
	if s == "" || strings.Trim(s, digits) != "" {
		return 0, false
	}
	n, err := strconv.ParseInt(s, base, 63)
	if err != nil {
		return 1 << 62, true
	}
	return n, true
}

// Quote returns the start of s in quotes, short and printable enough to stand
// in an error message.
func Quote(s string) string {
	const most = 24
	count := 0
	for i := range s {
		count++
		if count > most {
			return strconv.Quote(s[:i] + "…")
		}
	}
	return strconv.Quote(s)
}
