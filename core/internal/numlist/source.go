package numlist

import (
	"fmt"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A source is a text as the user typed it, and folded to the one spelling that the scanner reads.
type source struct {
	typed string
	text  string // ends with a line end
}

func newSource(typed string) source { return source{typed, spelling.Fold(typed) + "\n"} }

// A span is a part of the folded text.
type span struct{ from, to int }

// lineAt takes time in proportion to the text, as quote does, so both are only for the few places that are reported.
func (s source) lineAt(at int) int { return 1 + strings.Count(s.text[:at], "\n") }

// quote returns a part of the text as it was typed.
func (s source) quote(part span) string {
	return spelling.Quote(strings.TrimSpace(spelling.Unfold(s.typed, part.from, part.to)))
}

func (s source) lineStart(at int) int { return strings.LastIndexByte(s.text[:at], '\n') + 1 }

// A fault is a part of the text that is not a number. Its message is only put together if it is reported.
type fault struct {
	source *source
	part   span
	format string // with %s for the part
}

func (f *fault) Error() string {
	return fmt.Sprintf("line %d: ", f.source.lineAt(f.part.from)) + fmt.Sprintf(f.format, f.source.quote(f.part))
}

const (
	notNumber = "%s is not a whole number"
	notSign   = "%s is not 1, -1, +, - or 0"
	shortened = "the list is shortened with %s; it needs every number"
	twoOrOne  = "%s could be one number or two; write whole numbers without a comma inside"
	algebra   = "%s starts a polynomial or a power; print the elements as whole numbers"
	scaled    = "the numbers are scaled by %s; print them as whole numbers, in MATLAB after format long g"
)

// A RangeError reports a whole number that is too small or too large.
type RangeError struct {
	Line, Index int
	Text        string // as it was typed
}

func (e *RangeError) Error() string {
	return fmt.Sprintf("line %d: number %d is %s, which is out of range", e.Line, e.Index+1, e.Text)
}

func (s source) rangeError(index int, c cell) *RangeError {
	return &RangeError{s.lineAt(int(c.at)), index, strings.Trim(s.quote(s.spanOf(c)), `"`)}
}

func (s source) spanOf(c cell) span {
	return span{int(c.at), int(c.at) + spelling.Span(s.text[c.at:], inNumber)}
}
