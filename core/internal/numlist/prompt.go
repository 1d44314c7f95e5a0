package numlist

import (
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A session is what the scanner remembers of the commands in a text that was copied from a terminal.
type session struct {
	started bool
	typing  bool // the last line was a command
	output  int  // the index of the first number after the last command

	// hasOutput is set once a number has stood on a line without a prompt. Until then the text may be quoted mail.
	hasOutput bool

	isAssigned bool // the outermost bracket follows a name
}

// The forms of prompts. A # stands for digits, an @ for letters, and a space for any number of spaces.
var (
	inputPrompts = []string{
		">>>", ">>", ">", "-->", "In [#] :", "In [ ] :", "In[#] :=", "(%i#)", "sage:", "julia>", "gap>",
		"octave>", "octave:#>", "R>", "gp >", "(#:#) gp >", "?", "$",
	}
	continuations = []string{"....:", "...:", "...", "+"}
	outputPrompts = []string{"Out [#] :", "Out[#] =", "Out[#]//@=", "(%o#)", "[#]:", "[#/#]", "\\#\\#", "\\#>"}
	timestamps    = []string{"#-#-# #:#:#,#", "#-#-# #:#:#.#", "#-#-# #:#:#"}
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
		if rest[digits(rest)] == '-' {
			s.pass(matchAny(rest, timestamps))
		}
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
		s.line.hasPrompt = true
		s.at += size
		return
	}
	size = matchAny(rest, inputPrompts)
	if size == 0 || among(rest[0], "?$") && rest[1] != ' ' || rest[0] == '$' && strings.ContainsAny(text[1:], `$\`) {
		return
	}
	s.at += size
	s.line.hasPrompt = true
	// Without a letter it is not a command, but a list that mail has quoted, or that Mathematica has wrapped.
	command := text[size:]
	hasLetter := spelling.Span(command, func(c byte) bool { return !spelling.IsLetter(c) }) < len(command)
	if !hasLetter && !s.session.typing && len(s.groups) > 0 {
		return
	}
	s.line.isCommand = hasLetter || s.session.typing
	if hasLetter {
		s.startOutput(len(s.cells))
		s.groups = s.groups[:0]
		s.gap = s.at
	}
}

// endSession takes what was typed for data if nothing was printed.
func (s *scanner) endSession() {
	s.endOutput(len(s.cells))
	if s.session.hasOutput {
		return
	}
	s.columnFills = s.columnFills || s.typedFills
	for i := range s.cells {
		s.cells[i].marks &^= input
	}
}

// startOutput is called at a command, or at a name that stands above its value, given the index of the next number.
func (s *scanner) startOutput(next int) {
	s.endOutput(next)
	s.session.started = true
	s.session.output = len(s.cells)
}

// endOutput marks what was last printed if it is only a number or two, such as a length or a size.
func (s *scanner) endOutput(next int) {
	if s.session.started && next-s.session.output <= 2 {
		s.mark(span{s.session.output, next}, lone)
	}
}
