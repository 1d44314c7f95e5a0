package numlist

import (
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// skipSummary passes the line that Julia prints above an array, whose type may have any numbers in it.
func (s *scanner) skipSummary() bool {
	rest := s.rest()
	if !spelling.IsDigit(rest[0]) || !among(rest[digits(rest)], "*-") {
		return false
	}
	text := strings.TrimRight(rest[:strings.IndexByte(rest, '\n')], " \t")
	if matchAny(text, []string{"#*#*# @", "#*# @", "#-element @"}) == 0 || !strings.HasSuffix(text, ":") {
		return false
	}
	s.pass(len(text))
	s.hasWords = true
	s.hasProse = true
	return true
}

// skipListName passes the line that R prints above a part of a list: $key or $`1`.
func (s *scanner) skipListName() bool {
	rest := s.rest()
	if rest[0] != '$' {
		return false
	}
	size := max(match(rest, "$`#`"), 1+spelling.Span(rest[1:], inWord))
	after := afterSpaces(rest[size:])
	if after[0] != '\n' || match(after[1:], " [1]") == 0 && match(after[1:], " [,1]") == 0 || startsNumber(rest[1:]) {
		return false
	}
	s.startOutput(len(s.cells))
	if spelling.IsLetter(rest[1]) {
		s.gap = s.at + size
	}
	s.hasWords = true
	s.at += size
	return true
}

var pageHeadings = []string{
	"Columns # through #", "Columns # and #", "Columns # to #", "Columns # - #", "Column #", "column # to #", "column #",
}

// skipPageHeading passes a line that starts a page of columns: MATLAB's "Columns 9 through 12", or R's "[,9] [,10]".
func (s *scanner) skipPageHeading() bool {
	rest := s.rest()
	if !among(rest[0], "Cc[") {
		return false
	}
	size := 0
	for {
		n := match(rest[size:], " [,#]")
		if n == 0 {
			break
		}
		size += n
	}
	names := strings.Count(rest[:size], ",")
	if size == 0 {
		size = matchAny(rest, pageHeadings)
	}
	end := size + spelling.Span(rest[size:], func(c byte) bool { return c == ' ' || c == ':' })
	if size == 0 || rest[end] != '\n' {
		return false
	}
	number := rest[strings.IndexAny(rest, "0123456789"):]
	first, _ := strconv.Atoi(number[:digits(number)]) // one too large to read fails the check of the pages' order
	s.headings = append(s.headings, heading{at: s.at, names: names, firstColumn: first})
	s.hasWords = true
	s.hasProse = true
	s.at += end
	return true
}

// indexNames are what people call a row or a column that counts.
var indexNames = []string{"i", "j", "idx", "index", "pos", "position", "no", "nr", "row", "id"}

// namesIndex reports whether a line has one of the indexNames in it.
func namesIndex(line string) bool {
	notLetter := func(c rune) bool { return c > 0x7f || !spelling.IsLetter(byte(c)) }
	for word := range strings.FieldsFuncSeq(strings.ToLower(line), notLetter) {
		if slices.Contains(indexNames, word) {
			return true
		}
	}
	return false
}

// columnNames splits a heading into the names of its columns, in lower case. A name can be empty.
func columnNames(line string) []string {
	line = strings.ToLower(line)
	names := strings.Fields(line)
	if i := strings.IndexAny(line, "\t,;|&"); i >= 0 {
		names = strings.Split(strings.Trim(line, "| "), line[i:i+1])
	}
	for i, name := range names {
		names[i] = strings.Trim(name, ` "$\.`)
	}
	return names
}

// isIndexName reports whether a column's name, from columnNames, suits an index. pandas calls one "Unnamed: 0".
func isIndexName(name string) bool {
	return slices.Contains(indexNames, name) || strings.HasPrefix(name, "unnamed") ||
		slices.Contains([]string{"", "#", "n", "k", "block", "line", "offset", "place"}, name)
}
