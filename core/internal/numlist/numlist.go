// Package numlist picks the numbers out of a list that a spreadsheet, a program
// or LaTeX wrote.
package numlist

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A RangeError reports a whole number that is negative or too large.
type RangeError struct {
	Line, Index int
	Text        string
}

func (e *RangeError) Error() string {
	return fmt.Sprintf("line %d: symbol %d is %s, which is outside the field", e.Line, e.Index+1, e.Text)
}

type scanner struct {
	text    string
	at      int
	limit   int
	numbers []field.Elem

	// word is a word before the first number that nothing has yet shown to be a
	// heading, a label or a function's name.
	word     string
	headings bool

	// cells is set when tabs or semicolons separate the numbers, so that a comma
	// between digits belongs to one number.
	cells bool

	// rows counts the lines with numbers, and rowStart those before this line.
	rows, rowStart int
	allPairs       bool
}

// Parse returns the numbers in text, each of which must be below limit.
func Parse(text string, limit int) ([]field.Elem, error) {
	s := &scanner{text: spelling.Fold(text) + "\n", limit: limit, allPairs: true}
	s.cells = strings.ContainsAny(strings.TrimRight(s.text, "; \t\n"), ";\t") && !strings.ContainsAny(s.text, "[({")
	for s.at < len(s.text) {
		if err := s.token(); err != nil {
			return nil, err
		}
	}
	if len(s.numbers) == 0 && s.headings {
		return nil, errors.New("there are no numbers in the text")
	}
	return s.withoutRowNumbers()
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) line() int { return 1 + strings.Count(s.text[:s.at], "\n") }

func (s *scanner) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", s.line(), fmt.Sprintf(format, args...))
}

func (s *scanner) notNumber(token string) error {
	return s.errorf("%s is not a whole number", spelling.Quote(token))
}

func (s *scanner) previous() byte {
	if s.at == 0 {
		return '\n'
	}
	return s.text[s.at-1]
}

func inWord(c byte) bool {
	return spelling.IsLetter(c) || spelling.IsDigit(c) || c == '_' || c == '.' || c > 0x7f
}

func inNumber(c byte) bool { return inWord(c) || c == '+' || c == '-' }

func (s *scanner) token() error {
	rest := s.rest()
	switch c := rest[0]; {
	case c == ' ':
		s.at++
	case spelling.IsDigit(c), (c == '-' || c == '+') && spelling.IsDigit(rest[1]):
		return s.number()
	case strings.HasPrefix(rest, "...") || strings.HasPrefix(rest, "…"):
		return s.shortened()
	case c == '\\':
		return s.command()
	case s.skipDecoration():
	case spelling.IsLetter(c) || c > 0x7f:
		return s.name()
	case strings.IndexByte("\n\t,;|&=:([{", c) >= 0:
		if c == '\n' {
			s.endRow()
		}
		s.word = ""
		s.at++
	case strings.IndexByte(")]}<>\"'`$~\f", c) >= 0, c == '.' && !spelling.IsDigit(rest[1]):
		s.at++
	case len(s.numbers) == 0 && c != '.' && c != '-' && c >= ' ' && s.word != "": // within a heading
		s.at++
	default:
		return s.notNumber(rest[:max(1, strings.IndexAny(rest, " \t\n,;"))])
	}
	return nil
}

func (s *scanner) shortened() error {
	return s.errorf("the list is shortened with dots; it needs every number")
}

func (s *scanner) number() error {
	if s.word != "" {
		return s.notNumber(s.word)
	}
	rest := s.rest()
	token := rest[:spelling.Span(rest, inNumber)]
	if after := rest[len(token):]; after[0] == ',' && spelling.IsDigit(after[1]) {
		digits := spelling.Span(after[1:], spelling.IsDigit)
		quoted := s.previous() == '"' && after[1+digits] == '"'
		if s.cells || quoted || digits > 1 && after[1] == '0' && token[0] != '0' {
			return s.errorf("%s could be one number or two; write whole numbers without a comma inside",
				rest[:len(token)+1+digits])
		}
	}
	if strings.Contains(token, "...") || strings.Contains(token, "…") {
		return s.shortened()
	}
	n, ok := wholeNumber(token)
	if !ok {
		return s.notNumber(token)
	}
	if whole, fraction, _ := strings.Cut(token, "."); fraction == "000" && whole != "0" && n*1000 < int64(s.limit) {
		return s.errorf("%s could be %d or %d; write whole numbers without a point", token, n, n*1000)
	}
	if n < 0 || n >= int64(s.limit) {
		return &RangeError{s.line(), len(s.numbers), strings.Trim(spelling.Quote(token), `"`)}
	}
	s.numbers = append(s.numbers, field.Elem(n))
	s.at += len(token)
	return nil
}

// wholeNumber reads 56, 0x38, 56L, 56.0 and 5.6e+01.
func wholeNumber(token string) (int64, bool) {
	if n, ok := spelling.Number(strings.TrimRight(token, "uULn")); ok {
		return n, true
	}
	x, err := strconv.ParseFloat(token, 64)
	return int64(max(min(x, 1<<40), -1)), err == nil && x == math.Trunc(x)
}

// name skips a word that is part of the list's wrapping.
func (s *scanner) name() error {
	rest := s.rest()
	word := rest[:spelling.Span(rest, inWord)]
	after := rest[len(word):]
	switch {
	case word == "Mod" && after[0] == '(': // PARI/GP's Mod(56, 89)
		s.at = s.at + len("Mod(")
		s.word = ""
		if err := s.number(); err != nil {
			return err
		}
		s.at += strings.IndexByte(s.rest(), ')') + 1
	case word == "GF" && after[0] == '(' && spelling.IsDigit(after[1]):
		s.at += len(word) + max(0, strings.IndexByte(after, ')'))
	case len(s.numbers) == 0:
		s.at = s.at + len(word)
		s.word = word
		s.headings = true
	case after[0] == '=': // a named argument, such as order=2^8
		s.at += len(word) + strings.IndexAny(after, ",)\n")
	case after[0] == '(': // each number in a call, such as np.int64(56)
		s.at += len(word)
	default:
		return s.notNumber(word)
	}
	return nil
}

func (s *scanner) endRow() {
	if n := len(s.numbers) - s.rowStart; n > 0 {
		s.rows++
		s.allPairs = s.allPairs && n == 2
	}
	s.rowStart = len(s.numbers)
}

// withoutRowNumbers deals with a table of two columns whose first counts the
// rows. Headings show that it is one; without them it might be data.
func (s *scanner) withoutRowNumbers() ([]field.Elem, error) {
	const leastRows = 4
	if !s.allPairs || s.rows < leastRows || s.numbers[0] > 1 {
		return s.numbers, nil
	}
	values := make([]field.Elem, s.rows)
	for i := range values {
		if s.numbers[2*i] != s.numbers[0]+field.Elem(i) {
			return s.numbers, nil
		}
		values[i] = s.numbers[2*i+1]
	}
	if !s.headings {
		return nil, errors.New("the first column seems to count the rows; " +
			"remove it, or put all the numbers on one line")
	}
	return values, nil
}
