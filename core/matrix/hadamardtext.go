package matrix

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// maxHadamardText allows eight bytes an entry.
const maxHadamardText = 8 * MaxHadamard * MaxHadamard

// String prints a line of + and - for each row. [ParseHadamard] reads it back.
func (h *Hadamard) String() string {
	var b strings.Builder
	for i := range h.Order() {
		for j := range h.Order() {
			b.WriteByte("+-"[(1-h.At(i, j))/2])
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// ParseHadamard reads a matrix whose entries are written as 1 and −1, as + and −,
// or as 1 and 0 with 0 for −1, and checks that it is a Hadamard matrix. Brackets,
// separators, LaTeX commands and words before the first entry are skipped.
func ParseHadamard(text string) (*Hadamard, error) {
	if len(text) > maxHadamardText {
		return nil, errHadamardLimit
	}
	entries, err := scanSigns(spelling.Fold(text))
	if err != nil {
		return nil, err
	}
	n := int(math.Sqrt(float64(len(entries))))
	switch {
	case n == 0:
		return nil, errors.New("there are no entries; write them as 1 and -1, + and -, or 1 and 0")
	case n > MaxHadamard:
		return nil, errHadamardLimit
	case n*n != len(entries):
		return nil, fmt.Errorf("there are %d entries, which do not make a square", len(entries))
	case n > 2 && n%4 != 0:
		return nil, fmt.Errorf("order %d: %w", n, ErrImpossibleOrder)
	}
	h := newHadamard(n, "your own", func(i, j int) int { return int(entries[i*n+j]) })
	if err := h.verify(); err != nil {
		return nil, err
	}
	return h, nil
}

func scanSigns(text string) (entries []int8, err error) {
	inWord := func(c byte) bool { return spelling.IsLetter(c) || spelling.IsDigit(c) || c == '_' || c == '.' }
	var zeros, minuses bool
	for rest := text; rest != ""; {
		size := 1
		switch c := rest[0]; {
		case c == '+' || c == '-':
			if strings.HasPrefix(rest[1:], "1") {
				size++
			}
			minuses = minuses || c == '-'
			if c == '-' {
				entries = append(entries, -1)
			} else {
				entries = append(entries, 1)
			}
		case c == '0' || c == '1':
			entries = append(entries, int8(c-'0')*2-1)
			zeros = zeros || c == '0'
		case strings.HasPrefix(rest, "e+00") || strings.HasPrefix(rest, "E+00"):
			size = len("e+00")
		case c == '.': // the end of 1. or 1.0
			size += spelling.Span(rest[1:], func(c byte) bool { return c == '0' })
		case strings.HasPrefix(rest, `\begin{`) || strings.HasPrefix(rest, `\end{`):
			size = max(1, strings.IndexByte(rest, '}'))
		case c == '\\':
			size += spelling.Span(rest[1:], spelling.IsLetter)
		case spelling.IsLetter(c) && len(entries) == 0:
			size = spelling.Span(rest, inWord)
		case strings.IndexByte(" \t\n,;:=&|()[]{}\"'`$", c) < 0:
			line := 1 + strings.Count(text[:len(text)-len(rest)], "\n")
			word := strings.Fields(rest + " ?")[0]
			return nil, fmt.Errorf("line %d: %s is not 1, -1, +, - or 0", line, spelling.Quote(word))
		}
		rest = rest[size:]
	}
	if zeros && minuses {
		return nil, errors.New("the entries mix 0 with -1, and a Hadamard matrix has only two values")
	}
	return entries, nil
}
