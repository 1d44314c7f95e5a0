// Package advice holds what the command and the pages tell someone who seals, where that
// needs no age.
package advice

import (
	"strings"
	"unicode"
)

// enoughBits is about what four random words hold. With scrypt, trying that many passphrases
// is beyond a casual attacker.
const enoughBits = 50

// runs are the orders in which people type characters without choosing them.
const runs = "abcdefghijklmnopqrstuvwxyz 01234567890 qwertyuiop asdfghjkl zxcvbnm azertyuiop qwertzuiop " +
	"1qaz2wsx3edc4rfv 1q2w3e4r5t6y"

// stock phrases are among the first that anyone guesses, so each counts as a single character.
var stock = strings.NewReplacer(
	"correcthorsebatterystaple", "a", "thequickbrownfoxjumpsoverthelazydog", "b", "thequickbrownfox", "c",
	"tobeornottobe", "d", "passphrase", "e", "password", "f", "iloveyou", "g", "letmein", "h", "welcome", "i",
	"opensesame", "j", "orthocipher", "k", "secret", "l", "changeme", "m")

var (
	separators = strings.NewReplacer(" ", "", "-", "", "_", "", ".", "")
	disguises  = strings.NewReplacer("p@ssw0rd", "password", "passw0rd", "password", "p@ssword", "password")
)

// Weak reports whether a passphrase is plainly easy to guess: short, repetitive, a run of keys
// or a stock phrase. It has no dictionary, so one that passes need not be strong.
func Weak(passphrase string) bool {
	text := []rune(stock.Replace(disguises.Replace(separators.Replace(strings.ToLower(passphrase)))))
	bits := 0.0
	for i, c := range text {
		if bits >= enoughBits {
			break
		}
		if !predictable(text[:i+1]) {
			bits += worth(c, text[max(i-1, 0)])
		}
	}
	return bits < enoughBits
}

// predictable reports whether the last three characters of a text are a run, forwards or
// backwards, or have come before.
func predictable(text []rune) bool {
	const lookBack = 64
	if len(text) < 3 {
		return false
	}
	last := text[len(text)-3:]
	reversed := string([]rune{last[2], last[1], last[0]})
	earlier := string(text[max(len(text)-lookBack, 0) : len(text)-1])
	return strings.Contains(runs, string(last)) || strings.Contains(runs, reversed) ||
		strings.Contains(earlier, string(last))
}

// worth guesses the bits in a character. One that goes on with a word or a number is worth least.
func worth(c, before rune) float64 {
	switch {
	case unicode.Is(unicode.Han, c) || unicode.Is(unicode.Hangul, c):
		return 7
	case unicode.IsLetter(c) && unicode.IsLetter(before):
		return 2.5
	case unicode.IsDigit(c) && unicode.IsDigit(before):
		return 2
	}
	return 5
}
