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
	raised := false
	for _, c := range strings.ReplaceAll(s, "\r\n", "\n") {
		digit := superscript(c)
		switch {
		case digit >= 0:
			if !raised {
				b.WriteByte('^')
			}
			b.WriteByte("0123456789"[digit])
		case c < unicode.MaxASCII && c != '\r':
			b.WriteRune(c)
		case !unicode.Is(unicode.Cf, c):
			b.WriteRune(foldRune(c))
		}
		raised = digit >= 0
	}
	return b.String()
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
	case '←', '≡', '≔':
		return '='
	case '𝑥':
		return 'x'
	}
	switch {
	case c >= '！' && c <= '～':
		return c - '！' + '!'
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
