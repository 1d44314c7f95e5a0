package numlist

import (
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A dialect says what a run of signs, zeros and ones is. A matrix of signs is tried in each, since 10 may be two
// entries or a row's number, and --- three entries or a table's rule.
type dialect int

const (
	numbers     dialect = iota // 10 is ten, and --- is a rule
	packedSigns                // 10 is two entries, and --- is three
	spacedSigns                // 10 is ten, 1100 is four entries, and --- is three unless it is all of a line
)

// signs reads the next token as one or more entries, if it has nothing else in it.
func (s *scanner) signs() bool {
	rest := s.rest()
	if !among(rest[0], "+-01.") || s.at < s.line.unsignedEnd {
		return false
	}
	token := rest[:spelling.Span(rest, inNumber)]
	const leastPacked = 4
	isNumber := hasDigit(token) && (len(token) < leastPacked || s.line.tie == bySpace)
	if !onlySigns(token) || among(rest[len(token)], "*/^>") || s.dialect == spacedSigns && isNumber {
		s.line.unsignedEnd = s.at + len(token)
		return false
	}
	for token != "" {
		value, size, isEntry := nextSign(token)
		if isEntry {
			s.add(value, size)
		} else {
			s.at += size
		}
		token = token[size:]
	}
	return true
}

func onlySigns(token string) bool {
	for token != "" {
		_, size, _ := nextSign(token)
		if size == 0 {
			return false
		}
		token = token[size:]
	}
	return true
}

// nextSign reads an entry, or the end of one as in 1.0 and 1e+00. The size is 0 if there is neither.
func nextSign(token string) (value int32, size int, isEntry bool) {
	switch c := token[0]; {
	case c == '+' || c == '-':
		size = 1
		if strings.HasPrefix(token[1:], "1") {
			size++
		}
		if c == '-' {
			return -1, size, true
		}
		return 1, size, true
	case c == '0' || c == '1':
		return int32(c - '0'), 1, true
	case c == '.':
		return 0, 1 + spelling.Span(token[1:], func(c byte) bool { return c == '0' }), false
	case strings.HasPrefix(token, "e+00") || strings.HasPrefix(token, "E+00"):
		return 0, len("e+00"), false
	}
	return 0, 0, false
}

// isRule reports whether a line is a table's rule or a title's underline.
func isRule(line string) bool {
	return strings.Contains(line, "--") && strings.Trim(line, "-|: ") == "" && !strings.Contains(line, "- -")
}
