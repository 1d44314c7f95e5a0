package hill

import (
	"math"
	"slices"
	"unicode"
)

// others returns the ciphers that the same key, as it was written, gives under the other three conventions, the
// nearest first. A keyword may have no inverse under some, and those are left out.
func (c *Cipher) others() (ciphers []*Cipher) {
	key := c.keyword
	if key == "" {
		key = c.key.String()
	}
	rows, fromOne := c.options.Rows, c.options.FromOne
	for _, convention := range []Convention{{!rows, fromOne}, {rows, !fromOne}, {!rows, !fromOne}} {
		o := c.options
		o.Convention = convention
		if other, err := New(key, o); err == nil {
			ciphers = append(ciphers, other)
		}
	}
	return ciphers
}

// Matches reports whether a ciphertext is a message's. Characters outside the alphabet do not count, and the
// last block may be filled with any letters.
func (c *Cipher) Matches(message, ciphertext string) bool {
	want := c.alphabet.Numbers(message)
	got, err := c.Decrypt(ciphertext)
	padding := len(got.Out) - len(want)
	return err == nil && padding >= 0 && padding < c.key.Size() && slices.Equal(got.Out[:len(want)], want)
}

// MatchesUnder finds another convention under which a message and a ciphertext match, if they do not under this
// one. That is the usual reason why an answer differs from a book's.
func (c *Cipher) MatchesUnder(message, ciphertext string) (other Convention, found bool) {
	if c.Matches(message, ciphertext) {
		return Convention{}, false
	}
	for _, other := range c.others() {
		if other.Matches(message, ciphertext) {
			return other.options.Convention, true
		}
	}
	return Convention{}, false
}

// ReadsUnder finds another convention under which a ciphertext decrypts to letters that are common in English,
// if it does not under this one. It takes a dozen letters or so to tell.
func (c *Cipher) ReadsUnder(ciphertext string) (other Convention, found bool) {
	// Random letters reach so many bits once in 2^least times at most.
	const least, lead = 5, 10
	own := c.englishBits(ciphertext)
	if own > 0 {
		return Convention{}, false
	}
	best := max(least, own+lead)
	for _, cipher := range c.others() {
		if bits := cipher.englishBits(ciphertext); bits > best {
			best = bits
			other, found = cipher.options.Convention, true
		}
	}
	return other, found
}

// letterShares is each letter's share of English in ten thousandths, from the counts in package hillattack.
var letterShares = [26]float64{
	780, 163, 263, 353, 1226, 216, 207, 525, 721, 15, 88, 425, 246,
	695, 823, 188, 10, 574, 633, 934, 315, 111, 216, 19, 244, 7,
}

// englishBits returns log₂ of how much likelier the start of the decrypted text is in English than in noise.
// Characters other than A to Z count for nothing.
func (c *Cipher) englishBits(ciphertext string) (bits float64) {
	const enough = 2000 // bytes
	r, _ := c.Decrypt(ciphertext[:min(len(ciphertext), enough)])
	for _, number := range r.Out {
		if letter := unicode.ToUpper(c.alphabet.letters[number]); letter >= 'A' && letter <= 'Z' {
			bits += math.Log2(26 * letterShares[letter-'A'] / 10_000)
		}
	}
	return bits
}
