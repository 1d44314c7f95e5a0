package numlist

import (
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A session is what the scanner remembers of the commands in a text that was copied from a terminal.
type session struct {
	started bool
	typing  bool // the last line was a command
	output  int  // the index of the first number after the last command

	isAssigned bool // the outermost bracket follows a name
}

// The forms of prompts. A # stands for digits, an @ for letters, and a space for any number of spaces.
var (
	inputPrompts = []string{
		">>>", ">>", ">", "-->", "In [#] :", "In [ ] :", "In[#] :=", "(%i#)", "sage:", "julia>", "gap>",
		"octave>", "octave:#>", "R>", "gp >", "(#:#) gp >", "?", "$",
	}
	continuations = []string{"....:", "...:", "...", "+"}
	outputPrompts = []string{"Out [#] :", "Out[#] =", "Out[#]//@=", "(%o#)", "[#]:", "\\#\\#", "\\#>"}
	pageHeadings  = []string{
		"Columns # through #", "Columns # and #", "Column #", "column # to #", "Columns # to #", "column #",
	}
)

// match returns the length of the start of text that has a form, or 0. A backslash makes the next character literal.
func match(text, form string) (size int) {
	for i := 0; i < len(form); i++ {
		n := 0
		switch form[i] {
		case ' ':
			size += spelling.Span(text[size:], isSpace)
			continue
		case '#':
			n = digits(text[size:])
		case '@':
			n = spelling.Span(text[size:], spelling.IsLetter)
		default:
			if form[i] == '\\' {
				i++
			}
			if size < len(text) && text[size] == form[i] {
				n = 1
			}
		}
		if n == 0 {
			return 0
		}
		size += n
	}
	return size
}

func matchAny(text string, forms []string) int {
	for _, form := range forms {
		if size := match(text, form); size > 0 {
			return size
		}
	}
	return 0
}

// skipPrompt passes a prompt at the start of a line, and notes whether a command follows it.
func (s *scanner) skipPrompt(text string) {
	rest := s.rest()
	if s.session.typing && len(s.groups) > 0 {
		s.line.isCommand = true
	}
	if spelling.IsDigit(rest[0]) {
		return
	}
	if size := matchAny(rest, outputPrompts); size > 0 {
		s.line.isCommand = false
		s.at += size
		s.at += spelling.Span(s.rest(), isSpace)
		return
	}
	size := matchAny(rest, continuations)
	if size > 0 && s.session.typing && among(rest[size], " \n") && (rest[0] != '+' || s.line.isCommand) {
		s.line.isCommand = true
		s.at += size
		return
	}
	size = matchAny(rest, inputPrompts)
	if size == 0 || among(rest[0], "?$") && rest[1] != ' ' || rest[0] == '$' && strings.ContainsAny(text[1:], `$\`) {
		return
	}
	s.at += size
	// Without a letter it is not a command, but a list that mail has quoted, or that Mathematica has wrapped.
	command := text[size:]
	hasLetter := spelling.Span(command, func(c byte) bool { return !spelling.IsLetter(c) }) < len(command)
	if !hasLetter && !s.session.typing && len(s.groups) > 0 {
		return
	}
	s.line.isCommand = hasLetter || s.session.typing
	if hasLetter {
		s.endOutput()
		s.session.started = true
		s.groups = s.groups[:0]
		s.gap = s.at
	}
}

// endOutput marks what a command printed if it is only a number or two, such as a length or a size.
func (s *scanner) endOutput() {
	if s.session.started && len(s.cells)-s.session.output <= 2 {
		s.mark(span{s.session.output, len(s.cells)}, lone)
	}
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
