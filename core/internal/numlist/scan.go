package numlist

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A scanner finds the numbers in a text, a line at a time.
type scanner struct {
	findings
	dialect dialect
	want    Want

	at      int
	pending marks // for the next number
	line    line
	groups  []group // the brackets that are open
	session session

	// name is that of the last line of data, without its digits, and gap the first thing since then that parts
	// one list from another.
	name string
	gap  int

	short        shortLine
	hasList      bool
	hasBrackets  bool
	lastIsNamed  bool // the last number came straight after a name
	unclosedNote bool // a search for the end of a comment has failed, so another would too
}

func scan(source source, d dialect, want Want) (*findings, error) {
	s := &scanner{findings: findings{source: &source}, dialect: d, want: want}
	s.hasBrackets = strings.ContainsAny(s.text, "[({")
	s.cells = make([]cell, 0, countNumbers(s.text))
	for s.at < len(s.text) {
		s.startLine()
		for s.text[s.at] != '\n' {
			s.token()
		}
		if err := s.endLine(); err != nil {
			return nil, err
		}
		s.at++
	}
	s.endSession()
	for _, c := range s.cells {
		s.present |= c.marks
	}
	s.confirmLabels(numbered)
	s.confirmLabels(key)
	return &s.findings, nil
}

// countNumbers counts the runs of digits, so that a long list is not copied as it grows.
func countNumbers(text string) (n int) {
	for i := 1; i < len(text); i++ {
		if spelling.IsDigit(text[i-1]) && !inNumber(text[i]) {
			n++
		}
	}
	return n
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) has(prefix string) bool { return strings.HasPrefix(s.text[s.at:], prefix) }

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

func among(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func digits(text string) int { return spelling.Span(text, spelling.IsDigit) }

// startsNumber reports whether text, which ends with a line end, starts with a digit or a sign and a digit.
func startsNumber(text string) bool {
	return spelling.IsDigit(text[0]) || among(text[0], "+-") && spelling.IsDigit(text[1])
}

func afterSpaces(text string) string { return text[spelling.Span(text, isSpace):] }

func isSpace(c byte) bool { return c == ' ' }

// token reads one thing. It never passes the end of the line, except within a comment.
func (s *scanner) token() {
	rest := s.rest()
	switch c := rest[0]; {
	case c == ' ':
		s.at++
	case s.dialect != numbers && s.signs():
	case startsNumber(rest):
		s.number()
	case s.has("...") || s.has("…") || s.has("..") && len(s.cells) > 0:
		s.dots()
	case c == '<' && len(s.cells) > 0 && match(rest, "<<#>>") > 0: // Mathematica's count of what it left out
		size := match(rest, "<<#>>")
		s.line.refuse(s.fault(span{s.at, s.at + size}, shortened))
		s.at += size
	case c == '#' && s.line.tie == bySpace && spelling.IsDigit(rest[1]): // as in "Block #2"
		s.at++
	case c == '\\':
		s.command()
	case s.skipComment(), s.skipDecoration():
	case spelling.IsLetter(c) || c > 0x7f:
		s.word()
	case among(c, "([{"):
		s.open("")
	case among(c, ")]}"):
		s.close()
	case among(c, "\t,;|&=:"):
		s.separate(c, 1)
	case among(c, "<>\"'`$~\f"), c == '.' && !spelling.IsDigit(rest[1]):
		s.at++
	case len(s.cells) == 0 && c != '.' && c != '-' && c >= ' ' && s.line.tie == bySpace: // within a heading
		s.at++
	default:
		s.junk(s.at+max(1, strings.IndexAny(rest, " \t\n,;")), "")
	}
}

// separate passes a separator of some size, which acts as the character c does.
func (s *scanner) separate(c byte, size int) {
	s.at += size
	s.line.separated = true
	switch c {
	case ';':
		s.pending |= afterSemicolon
	case '=', ':':
		s.line.tie = byName
	}
	if s.line.tie == bySpace {
		s.line.tie = byCell
	}
}

func (s *scanner) number() {
	rest := s.rest()
	token := rest[:spelling.Span(rest, inNumber)]
	if strings.HasPrefix(rest[len(token)-1:], "->") {
		token = token[:len(token)-1]
	}
	after := rest[len(token):]
	end := s.at + len(token)
	n, ok := wholeNumber(token)
	switch {
	case after[0] == ':' && s.isTime():
		s.pass(len("12:00:00"))
	case s.isDecimalComma(token, after):
		s.junk(end+1+digits(after[1:]), twoOrOne)
	case !ok && (strings.Contains(token, "..") || strings.Contains(token, "…")):
		s.line.refuse(s.fault(span{s.at, end}, shortened))
		s.at = end
	case ok && strings.HasPrefix(after, " *") && afterSpaces(after[2:])[0] == '\n':
		s.line.refuse(s.fault(span{s.at, end}, scaled))
		s.at = end
	case !ok:
		s.junk(end, "")
	case isOperator(after) && spelling.IsDigit(token[len(token)-1]):
		s.junk(end+strings.IndexAny(after, " \t\n,;:)]}"), "")
	case strings.HasSuffix(token, ".000") && token != "0.000" && n >= 0 && n*1000 <= int64(s.want.Max) && !s.want.Square:
		s.junk(end, fmt.Sprintf("%%s could be %d or %d; write whole numbers without a point", n, n*1000))
	default:
		s.add(int32(max(min(n, math.MaxInt32), math.MinInt32)), len(token))
		s.markKey()
		s.markItem(token)
	}
}

// isTime recognises a time of day in a sentence that has other numbers, such as the one that Python starts with.
func (s *scanner) isTime() bool {
	inSentence := len(s.line.runs) > 0 && s.line.runs[0].tie == bySpace
	size := match(s.rest(), "#:#:#")
	return inSentence && s.previous() == ' ' && size == len("12:00:00") && s.rest()[size] != ':'
}

// markItem marks the last number if it starts a line as "1.", "1)" or "(1)", and the next is not written likewise.
func (s *scanner) markItem(token string) {
	if len(s.cells) != s.line.first+1 {
		return
	}
	text := s.text[s.line.from:]
	size := matchAny(text, []string{"#.", "#)", "(#)"})
	if size == 0 || text[size] != ' ' || s.at-len(token) > s.line.from+1 || len(s.groups) > strings.Count(text[:1], "(") {
		return
	}
	next := afterSpaces(text[size:])
	if startsNumber(next) && !among(next[1+digits(next[1:])], ".)") {
		s.cells[s.line.first].marks |= numbered
	}
}

// isOperator reports whether text starts with what would make the number before it part of a formula.
func isOperator(text string) bool {
	return among(text[0], "*/^") && !strings.HasPrefix(text, "**") && !strings.HasPrefix(text, "/*")
}

// isDecimalComma reports whether a comma after a token may be inside a number, as in 56,0 and 1,234. A square has
// no such doubt, because twice a square number is never square.
func (s *scanner) isDecimalComma(token, after string) bool {
	if after[0] != ',' || !spelling.IsDigit(after[1]) || s.want.Square {
		return false
	}
	n := digits(after[1:])
	quoted := s.previous() == '"' && after[1+n] == '"'
	return s.line.hasCells || quoted || n > 1 && after[1] == '0' && token[0] != '0'
}

// wholeNumber reads 56, 0x38, 56L, 56.0 and 5.6e+01.
func wholeNumber(token string) (n int64, ok bool) {
	if len(token) < 10 && digits(token) == len(token) {
		for _, c := range []byte(token) {
			n = 10*n + int64(c-'0')
		}
		return n, true
	}
	unsigned, negative := strings.CutPrefix(token, "-")
	if n, ok := spelling.Number(strings.TrimRight(unsigned, "uULn")); ok {
		if negative {
			return -min(n, 1<<40), true
		}
		return min(n, 1<<40), true
	}
	x, err := strconv.ParseFloat(token, 64)
	return int64(max(min(x, 1<<40), -1<<40)), err == nil && x == math.Trunc(x)
}

// add takes the next size bytes as a number.
func (s *scanner) add(value int32, size int) {
	s.line.spaced = s.line.spaced || len(s.cells) > s.line.first && s.pending&afterSemicolon == 0
	s.lastIsNamed = s.line.tie == byName && !s.line.inRun
	s.line.extendRun(len(s.cells))
	s.cells = append(s.cells, cell{value, int32(s.at), s.pending})
	s.pending = 0
	s.at += size
	s.line.numberEnd = s.at
	s.line.separated = false
}

// markKey marks the last number if a colon or an arrow follows it.
func (s *scanner) markKey() {
	after := s.rest()
	if among(after[0], `"'`) {
		after = after[1:]
	}
	after = afterSpaces(after)
	if !among(after[0], ":=") && !strings.HasPrefix(after, "->") {
		return
	}
	mark := key
	if afterSpaces(after[1:])[0] == '{' { // the outer key of a table in JSON
		mark = numbered
	}
	s.cells[len(s.cells)-1].marks |= mark
}

// dots deals with an ellipsis, which only MATLAB's continuation of a line may have.
func (s *scanner) dots() {
	size := max(len("…"), spelling.Span(s.rest(), func(c byte) bool { return c == '.' }))
	if s.has("..") && !s.has("...") {
		size = 2
	}
	dots := span{s.at, s.at + size}
	continues := s.has("...") && len(s.groups) == 1 && len(s.cells) > s.line.first && s.session.isAssigned
	s.at += size
	if continues && afterSpaces(s.rest())[0] == '\n' {
		s.line.continued = true
		s.skip(dots)
		return
	}
	if s.line.tie == bySpace && len(s.cells) == s.line.first { // as in "Encrypting ..."
		return
	}
	s.line.refuse(s.fault(dots, shortened))
}

// fault describes a part of the text, by default as not being a number.
func (s *scanner) fault(part span, format string) *fault {
	switch {
	case format != "":
	case s.want.Signs:
		format = notSign
	default:
		format = notNumber
	}
	return &fault{s.source, part, format}
}

// maxNamed is how many of the skipped parts a note quotes.
const maxNamed = 3

// skip records that a part of the text was passed over.
func (s *scanner) skip(part span) {
	s.skippedCount++
	if len(s.skipped) < maxNamed {
		s.skipped = append(s.skipped, part)
	}
}

// pass moves on by size bytes, which are worth a note if they have a digit.
func (s *scanner) pass(size int) {
	if hasDigit(s.rest()[:size]) {
		s.skip(span{s.at, s.at + size})
	}
	s.at += size
}
