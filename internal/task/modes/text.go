package modes

import (
	"fmt"
	"slices"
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
	readings, err := alphabet.Read(text, cipher.ReadOptions{Layout: s.Layout})
	if err != nil {
		return "", report, err
	}
	taken, d, sure, err := chooseReading(readings, s.Key, alphabet)
	if err != nil {
		return "", report, err
	}
	reading := readings[taken]
	report.Skipped = slices.Clone(reading.Notes)
	if !sure {
		report.Choice = NewChoice(readings, taken)
	} else if taken > 0 {
		report.Skipped = append(report.Skipped,
			fmt.Sprintf("took the reading %q, as no other gives readable text", reading.How))
	}
	if d.rating == padded {
		return d.text, report, nil
	}

	advice := ""
	if swapped, swapErr := cipher.NewKey(s.Key.Field(), int(s.Key.R()), field.Elem(s.Key.T())); swapErr == nil {
		other, _ := decryptReading(reading, swapped, alphabet) // cannot fail: the same blocks were decrypted above
		if other.rating > d.rating {
			report.Swapped = swapped
			advice = fmt.Sprintf("; with t and r swapped, as %v, the text is readable", swapped)
		}
	}
	verdict := "this is not readable text, so it is probably the wrong key"
	if report.Choice != nil || reading.Guessed {
		verdict = "this is not readable text: either the numbers were not read as you meant, or the key does not match"
	}
	switch {
	case d.err != nil && report.Choice != nil:
		return "", report, &LayoutError{report.Choice, fmt.Errorf("decrypted %w%s", d.err, advice)}
	case d.err != nil && reading.Guessed:
		return "", report, fmt.Errorf("%s%s; %s", verdict, advice, strings.Join(reading.Notes, "; "))
	case d.err != nil:
		return "", report, fmt.Errorf("%w: decrypted %w%s", cipher.ErrWrongKey, d.err, advice)
	case d.rating == garbled:
		report.Notes = append(report.Notes, verdict+advice)
	case advice != "":
		report.Notes = append(report.Notes, "this may be the wrong key"+advice)
	case s.Alphabet != "" && d.symbols > 0 && d.padding() == 0 && report.Choice == nil:
		report.Notes = append(report.Notes,
			"the last block has no padding: if the text makes no sense, it is the wrong key or alphabet")
	}
	return d.text, report, nil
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

// ReadSymbols returns the symbols that [Decrypt] finds in the ciphertext of text or symbols mode.
func ReadSymbols(text string, s Settings) ([]field.Elem, error) {
	options := cipher.ReadOptions{Layout: s.Layout}
	if s.Mode == Symbols {
		readings, err := cipher.ReadNumbers(s.Key.Field(), text, options)
		if err != nil {
			return nil, err
		}
		return readings[0].Symbols, nil
	}
	alphabet, err := cipher.NewAlphabet(s.Key.Field(), s.Alphabet)
	if err != nil {
		return nil, err
	}
	readings, err := alphabet.Read(text, options)
	if err != nil {
		return nil, err
	}
	taken, _, _, err := chooseReading(readings, s.Key, alphabet)
	return readings[taken].Symbols, err
}

func encryptSymbols(text string, s Settings) (string, Report, error) {
	return transformList(text, s, s.Key.Encrypt)
}

func decryptSymbols(text string, s Settings) (string, Report, error) {
	return transformList(text, s, s.Key.Decrypt)
}

func transformList(
	text string, s Settings, transform func([]field.Elem) ([]field.Elem, error),
) (string, Report, error) {
	readings, err := cipher.ReadNumbers(s.Key.Field(), text, cipher.ReadOptions{Layout: s.Layout})
	if err != nil {
		return "", Report{}, err
	}
	symbols, err := transform(readings[0].Symbols)
	return cipher.FormatNumbers(symbols), Report{Skipped: readings[0].Notes, Choice: NewChoice(readings, 0)}, err
}
