package cipher

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// Format prints symbols in the paper's notation, "8 (26)* : M": each as its
// character, or as (n)* where that would not show, with spaces between.
func (a *Alphabet) Format(symbols []field.Elem) string {
	var b []byte
	for _, e := range symbols {
		if c, ok := a.char(e); ok && unicode.IsPrint(c) && c != ' ' && !unicode.IsMark(c) {
			b = append(utf8.AppendRune(b, c), ' ')
		} else {
			b = fmt.Appendf(b, "(%d)* ", e)
		}
	}
	text := strings.TrimSuffix(string(b), " ")
	if text != "" && onlyDigits(text) { // it would read as a list of numbers
		return fmt.Sprintf("(%d)*%s", symbols[0], text[1:])
	}
	return text
}

func onlyDigits(text string) bool { return strings.Trim(text, "0123456789 \t\r\n") == "" }

// Parse returns the likeliest reading of [Alphabet.Read], which may be part of a block.
func (a *Alphabet) Parse(text string) ([]field.Elem, error) {
	return likeliest(a.Read(text, ReadOptions{Partial: true}))
}

// Read reads symbols as the numbers that [ReadNumbers] reads, or in the notation of [Alphabet.Format]. The notation
// has one reading, to which the options do not apply.
func (a *Alphabet) Read(text string, options ReadOptions) ([]Reading, error) {
	if strings.Contains(text, ")*") {
		return asWritten(a.parseNotation(arrayCells(text)))
	}
	for token := range strings.FieldsSeq(text) {
		if utf8.RuneCountInString(token) > 1 {
			return ReadNumbers(a.f, text, options)
		}
	}
	if onlyDigits(text) {
		return ReadNumbers(a.f, text, options)
	}
	// Single characters may still be numbers, as in "[ 1 , 2 ]".
	symbols, err := a.parseNotation(text)
	if err != nil {
		if readings, err := ReadNumbers(a.f, text, options); err == nil && !options.Partial {
			return readings, nil
		}
	}
	if err != nil || len(symbols)%a.f.Order() != 0 {
		// Numbers with something skipped may well be the notation with a character missing.
		options.Partial = true
		readings, numbersErr := ReadNumbers(a.f, text, options)
		if numbersErr == nil && (readings[0].Notes == nil || err != nil && len(readings[0].Symbols)%a.f.Order() == 0) {
			return readings, nil
		}
	}
	return asWritten(symbols, err)
}

func asWritten(symbols []field.Elem, err error) ([]Reading, error) {
	if err != nil {
		return nil, err
	}
	return []Reading{{Symbols: symbols, Layout: LayoutRows, How: "row by row"}}, nil
}

var latexCells = strings.NewReplacer(
	`\\`, " ", `\&`, "&", `\%`, "%", `\#`, "#", `\$`, "$", `\_`, "_", `\{`, "{", `\}`, "}", "&", " ",
)

// arrayCells returns the cells of the LaTeX array in text, or else text itself.
func arrayCells(text string) string {
	_, body, found := strings.Cut(text, `\begin{array}`)
	if !found {
		return text
	}
	_, body, _ = strings.Cut(body, "}")
	body, _, _ = strings.Cut(body, `\end{array}`)
	return latexCells.Replace(body)
}

func (a *Alphabet) parseNotation(text string) (symbols []field.Elem, err error) {
	for token := range strings.FieldsSeq(text) {
		c, size := utf8.DecodeRuneInString(token)
		e, ok := a.symbol(c)
		if digits, isCode := strings.CutSuffix(token[size:], ")*"); isCode && c == '(' {
			var n int64
			n, ok = spelling.Number(digits)
			if ok && n >= int64(a.f.Order()) {
				return nil, outsideError(a.f, len(symbols), spelling.Quote(token))
			}
			e = field.Elem(n)
		} else if size < len(token) {
			ok = false
		}
		if !ok {
			return nil, fmt.Errorf("symbol %d is %s, which is neither a character of %v nor a code such as (26)*",
				len(symbols)+1, spelling.Quote(token), a.f)
		}
		symbols = append(symbols, e)
	}
	return symbols, nil
}
