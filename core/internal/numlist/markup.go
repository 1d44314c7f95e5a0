package numlist

import (
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// skipDecoration skips what may hold digits that are not data: a comment, an
// array's length, R's line prefix, a transpose or a subscript.
func (s *scanner) skipDecoration() bool {
	rest := s.rest()
	previous := s.previous()
	afterSpace := previous == '\n' || previous == ' '
	switch c := rest[0]; {
	case afterSpace &&
		(strings.HasPrefix(rest, "# ") || strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "% ")):
		s.at += strings.IndexByte(rest, '\n')
	case len(s.numbers) == 0 && c == '%' && spelling.IsDigit(rest[1]): // PARI/GP's "%1 ="
		s.at += 1 + spelling.Span(rest[1:], spelling.IsDigit)
	case strings.HasPrefix(rest, "<-"):
		s.at = s.at + 2
		s.word = ""
	case strings.HasPrefix(rest, "---"), strings.HasPrefix(rest, ":--"): // a table's rule
		s.at += spelling.Span(rest, func(c byte) bool { return c == '-' || c == ':' })
	case c == '[' && s.skipIndex():
	case (c == '^' || c == '_') && !spelling.IsDigit(previous):
		s.at++
		if !s.skipGroup('{', '}') && s.rest()[0] != '\\' {
			s.at += spelling.Span(s.rest(), func(c byte) bool { return spelling.IsLetter(c) || spelling.IsDigit(c) })
		}
	default:
		return false
	}
	return true
}

// skipIndex skips the [n] of "c[89] =", "[89]int" and R's "[1] 56 26".
func (s *scanner) skipIndex() bool {
	rest := s.rest()
	end := 1 + spelling.Span(rest[1:], spelling.IsDigit)
	if end == 1 || rest[end] != ']' {
		return false
	}
	after := strings.TrimLeft(rest[end+1:], " ")
	isLength := len(s.numbers) == 0 && (after[0] == '=' || spelling.IsLetter(after[0]))
	isPrefix := len(s.numbers) == s.rowStart && spelling.IsDigit(after[0])
	if isLength || isPrefix {
		s.at += end + 1
	}
	return isLength || isPrefix
}

// skipGroup skips a bracketed group, if one starts here and ends on this line.
func (s *scanner) skipGroup(opening, closing byte) bool {
	rest := s.rest()
	for i, depth := 0, 0; rest[0] == opening && rest[i] != '\n' && i < maxGroup; i++ {
		switch rest[i] {
		case opening:
			depth++
		case closing:
			depth--
			if depth == 0 {
				s.at += i + 1
				return true
			}
		}
	}
	return false
}

// maxGroup bounds the search for a closing bracket.
const maxGroup = 1024

// command skips a LaTeX command, and those of its arguments that are not data.
func (s *scanner) command() error {
	s.at = s.at + 1
	s.word = ""
	rest := s.rest()
	name := rest[:spelling.Span(rest, spelling.IsLetter)]
	s.at += len(name)
	switch {
	case strings.HasSuffix(name, "dots") || name == "underbrace":
		return s.shortened()
	case name == "" && rest[0] != '\n':
		s.at++
		if rest[0] == '\\' {
			s.skipGroup('[', ']')
		}
	case name == "begin":
		columns := strings.HasPrefix(s.rest(), "{array}") || strings.HasPrefix(s.rest(), "{tabular}")
		s.skipGroup('{', '}')
		s.skipGroup('[', ']')
		if columns {
			s.skipGroup('{', '}')
		}
	case name == "end" || name == "pmod" || name == "hspace" || name == "cline" || name == "label":
		s.skipGroup('{', '}')
	}
	return nil
}
