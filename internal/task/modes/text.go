package modes

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// Text and symbols modes work in memory, so their input is limited. MaxList holds
// the ciphertext of the longest message, at six bytes a symbol or nine in the
// paper's notation.
const (
	MaxMessage = 8 << 20
	MaxList    = 80 << 20
)

func encryptText(text string, s Settings) (out string, report Report, err error) {
	alphabet, err := cipher.NewAlphabet(s.Key.Field(), s.Alphabet)
	if err != nil {
		return "", report, err
	}
	symbols, err := alphabet.Encode(text)
	if err != nil {
		return "", report, err
	}
	symbols, err = s.Key.Encrypt(symbols)
	if err != nil {
		return "", report, err
	}
	if note := lostEnding(text, alphabet.Padding()); note != "" {
		report.Notes = append(report.Notes, note)
	}
	if s.Chars {
		return alphabet.Format(symbols), report, nil
	}
	return cipher.FormatNumbers(symbols), report, nil
}

func lostEnding(text string, padding rune) string {
	n := utf8.RuneCountInString(text[len(strings.TrimRight(text, string(padding))):])
	if n == 0 {
		return ""
	}
	what := "space"
	if padding != ' ' {
		what = fmt.Sprintf("%q", padding)
	}
	if n > 1 {
		what = fmt.Sprintf("%d trailing %ss", n, what)
	} else {
		what = "trailing " + what
	}
	return "the " + what + " will be lost as padding; bytes mode loses nothing"
}

func decryptText(text string, s Settings) (out string, report Report, err error) {
	alphabet, err := cipher.NewAlphabet(s.Key.Field(), s.Alphabet)
	if err != nil {
		return "", report, err
	}
	symbols, err := alphabet.Parse(text)
	if err != nil {
		return "", report, err
	}
	plain, err := s.Key.Decrypt(symbols)
	if err != nil {
		return "", report, err
	}
	out, err = alphabet.Decode(plain)
	got := rate(out, err, len(plain))
	if got == padded {
		return out, report, nil
	}

	if swapped, swapErr := cipher.NewKey(s.Key.Field(), int(s.Key.R()), field.Elem(s.Key.T())); swapErr == nil {
		plain, _ = swapped.Decrypt(symbols) // cannot fail: the same blocks were decrypted above
		other, otherErr := alphabet.Decode(plain)
		if rate(other, otherErr, len(plain)) > got {
			report.Swapped = swapped
		}
	}
	advice := ""
	if report.Swapped != nil {
		advice = fmt.Sprintf("; with t and r swapped, as %v, the text is readable", report.Swapped)
	}
	switch {
	case err != nil:
		return "", report, fmt.Errorf("%w: decrypted %w%s", cipher.ErrWrongKey, err, advice)
	case got == garbled:
		report.Notes = append(report.Notes, "this is not readable text, so it is probably the wrong key"+advice)
	case advice != "":
		report.Notes = append(report.Notes, "this may be the wrong key"+advice)
	case s.Alphabet != "" && len(plain) > 0 && utf8.RuneCountInString(out) == len(plain):
		report.Notes = append(report.Notes,
			"the last block has no padding: if the text makes no sense, it is the wrong key or alphabet")
	}
	return out, report, nil
}

// How much a decryption looks like a message. Text mode has no checksum, so this
// is the only sign of a wrong key.
const (
	garbled   = iota
	printable // no control characters, which every key achieves in most custom alphabets
	padded    // printable, and ending in more padding than chance would give
)

func rate(text string, err error, symbols int) int {
	const convincingPadding = 3
	switch {
	case err != nil || strings.ContainsFunc(text, Unprintable):
		return garbled
	case symbols-utf8.RuneCountInString(text) >= convincingPadding:
		return padded
	}
	return printable
}

// Unprintable reports whether c is a control character other than a tab, a line
// end or a page break.
func Unprintable(c rune) bool { return unicode.IsControl(c) && !strings.ContainsRune("\t\n\r\f", c) }

// ReadSymbols parses the ciphertext of text or symbols mode.
func ReadSymbols(text string, s Settings) ([]field.Elem, error) {
	if s.Mode == Symbols {
		return cipher.ParseNumbers(s.Key.Field(), text)
	}
	alphabet, err := cipher.NewAlphabet(s.Key.Field(), s.Alphabet)
	if err != nil {
		return nil, err
	}
	return alphabet.Parse(text)
}

func encryptSymbols(text string, s Settings) (string, Report, error) {
	return transformList(text, s.Key.Field(), s.Key.Encrypt)
}

func decryptSymbols(text string, s Settings) (string, Report, error) {
	return transformList(text, s.Key.Field(), s.Key.Decrypt)
}

func transformList(
	text string, f *field.Field, transform func([]field.Elem) ([]field.Elem, error),
) (string, Report, error) {
	symbols, err := cipher.ParseNumbers(f, text)
	if err == nil {
		symbols, err = transform(symbols)
	}
	return cipher.FormatNumbers(symbols), Report{}, err
}
