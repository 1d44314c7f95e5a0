package numlist

import (
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A line is what the scanner knows about the line that it is in. Words and other strays cut the line's numbers into
// runs. At the line's end, long runs are data, and short ones are marked as part of a remark.
type line struct {
	from  int // where its text starts, after any prompt
	first int // the index of its first number
	runs  []run

	stray      stray // the last one
	firstStray stray
	strays     int
	calls      int
	words      int
	figures    int    // strays that look like numbers
	junk       *fault // the first of those that is not a size
	refusal    *fault // what no line may have, unless it is a command

	tie       tie  // between the last stray and here
	inRun     bool // there has been a number since the last stray
	separated bool // something other than spaces has followed the last number
	numberEnd int

	unsignedEnd  int // the end of a token that is known not to be signs
	hasPrompt    bool
	isCommand    bool
	hasCells     bool // tabs or semicolons separate its numbers, so a comma between digits belongs to one number
	spaced       bool // two of its numbers have no semicolon between them, so a semicolon ends a row
	continued    bool // it ends with MATLAB's "..."
	fillsColumns bool
}

// A tie is what joins a stray to the number after it.
type tie int

const (
	untied  tie = iota
	bySpace     // order 12
	byCell      // Total,12
	byName      // order = 12, order: 12 or order(12)
)

// A stray is a word, or anything else that is neither a number nor a separator.
type stray struct {
	part     span
	format   string // of its fault
	isWord   bool
	isCall   bool
	inList   bool // it is inside the brackets of a list of numbers
	isFigure bool // it has a digit, and is not a word or a size: 2.5 or 2O
}

func (s stray) isLetter() bool { return s.part.to-s.part.from == 1 }

func (s stray) exists() bool { return s.part.to > 0 }

// A run is numbers with no stray between them.
type run struct {
	span          // indexes of numbers
	before, after stray
	tie           tie  // to the stray before
	separated     bool // from the stray after
}

// longRun is how many numbers in a row are taken for data, whatever stands around them. No block or key is shorter.
const longRun = 4

func (l *line) refuse(f *fault) {
	if l.refusal == nil {
		l.refusal = f
	}
}

func (l *line) extendRun(index int) {
	if !l.inRun {
		l.runs = append(l.runs, run{span: span{index, index}, before: l.stray, tie: l.tie})
		l.inRun = true
	}
	l.runs[len(l.runs)-1].to++
	l.tie = untied
}

func (s *scanner) startLine() {
	s.at += spelling.Span(s.rest(), isSpace)
	s.line = line{first: len(s.cells), runs: s.line.runs[:0]}
	text := s.rest()[:strings.IndexByte(s.rest(), '\n')]
	s.line.hasCells = !s.hasBrackets && strings.ContainsAny(strings.TrimRight(text, "; \t"), ";\t")
	s.skipPrompt(text)
	s.line.from = s.at
	isBullet := s.has("* ") || s.has("• ") || s.has("- ") && s.want.Min >= 0
	switch {
	case s.dialect == spacedSigns && isRule(text):
		s.at += strings.IndexByte(s.rest(), '\n')
	case isBullet:
		s.at += strings.IndexByte(s.rest(), ' ')
	case s.skipSummary(), s.skipListName():
	default:
		s.skipPageHeading()
	}
}

// junk takes the text up to end as a stray that is not a word.
func (s *scanner) junk(end int, format string) {
	part := span{s.at, end}
	text := s.text[s.at:end]
	s.at = end
	isFigure := hasDigit(text) && !isSize(text)
	if isFigure && s.line.junk == nil {
		s.line.junk = s.fault(part, format)
	}
	s.stray(stray{part: part, format: format, isFigure: isFigure})
	if strings.HasSuffix(text, ":") {
		s.line.tie = byName
	}
}

// isSize recognises 12×12, 12x12 and 89-element.
func isSize(text string) bool {
	text = strings.TrimRight(text, ".") + "\n"
	size := matchAny(text, []string{"#*#*#", "#*#", "#x#", "#-by-#", "#-@"})
	return size == len(text)-1
}

func (s *scanner) stray(next stray) {
	l := &s.line
	s.hasProse = s.hasProse || len(s.cells) > 0 && !next.isCall || !next.isWord
	if l.inRun {
		s.endRun(next)
	}
	if l.strays == 0 {
		l.firstStray = next
	}
	l.strays++
	if next.isWord {
		l.words++
	} else if next.isFigure {
		l.figures++
	}
	l.stray = next
	l.inRun = false
	l.tie = bySpace
}

// endRun ends the last run at a stray. The number in "(89 symbols)" belongs to the word, and so is a run of its own.
func (s *scanner) endRun(next stray) {
	l := &s.line
	last := &l.runs[len(l.runs)-1]
	last.after = next
	last.separated = l.separated
	at := s.cells[last.to-1].at
	if next.isWord && !l.separated && last.to-last.from > 1 && s.text[at-1] == '(' {
		last.to--
		last.separated = true
		last.after.part.from = int(at) - 1
		l.runs = append(l.runs, run{span: span{last.to, last.to + 1}, before: next, after: next, tie: bySpace})
	}
}

func (s *scanner) endLine() error {
	l := &s.line
	for i := l.first; i < len(s.cells) && !l.spaced; i++ {
		s.cells[i].marks &^= afterSemicolon
	}
	var problem *fault
	if l.strays > 0 {
		problem = s.judge()
	} else if len(l.runs) > 0 {
		s.noteList("", l.first)
	}
	if l.refusal != nil {
		problem = l.refusal
	}
	switch {
	case problem != nil && (!l.isCommand || len(s.cells)-l.first > maxInCommand):
		return problem
	case problem != nil:
		s.mark(span{l.first, len(s.cells)}, title)
	}
	// A bare list is not what a program is given, so the ">" before it is a quotation mark.
	isQuoted := l.isCommand && len(s.cells)-l.first >= longRun && !s.hasProse && !s.session.typing &&
		!strings.ContainsAny(s.text[l.from:s.at], "([{")
	l.isCommand = l.isCommand && !isQuoted
	if l.isCommand {
		s.mark(span{l.first, len(s.cells)}, input)
		s.session.output = len(s.cells)
	}
	s.session.typing = l.isCommand
	s.session.hasOutput = s.session.hasOutput || !l.hasPrompt && len(s.cells) > l.first
	s.typedFills = s.typedFills || l.fillsColumns && l.isCommand
	s.columnFills = s.columnFills || l.fillsColumns && !l.isCommand
	switch {
	case l.continued:
	case len(s.groups) > 0:
		s.pending |= afterWrap
	default:
		s.pending |= afterLine
	}
	return nil
}

// maxInCommand is how many numbers a command may have and still be passed over when it cannot be read.
const maxInCommand = 24

// judge decides which runs of a line with strays are data. It returns the stray that spoils the line, if one does.
func (s *scanner) judge() *fault {
	l := &s.line
	name := s.lineName()
	hasData := false
	firstData := l.first
	repeats := s.repeatsShortLine()
	loose := l.figures // the numbers, or things like them, that no run of data accounts for
	for i := range l.runs {
		r := &l.runs[i]
		s.hasProse = s.hasProse || r.tie == bySpace
		s.markLabel(r)
		if !s.isData(*r, i == 0 && name != "" && name == s.name) && !repeats {
			loose += s.markRemark(*r)
			continue
		}
		// A number that starts the line, and is followed by a label, is the row's index.
		isIndex := i == 0 && len(l.runs) > 1 && r.to-r.from == 1 && !r.before.exists()
		followsNumbers := i > 0 && l.runs[i-1].to-l.runs[i-1].from > 1 && r.before.isLetter()
		if bad := s.checkEnds(*r, hasData || followsNumbers); bad != nil {
			return bad
		}
		if !hasData {
			firstData = r.from
		}
		if r.before.exists() {
			s.cells[r.from].marks |= afterLabel
			s.skipLabel(*r, name == s.name)
		}
		hasData = hasData || !isIndex || !s.isData(l.runs[1], false)
	}
	switch {
	case l.junk != nil && l.words == 0 && !hasData, l.junk != nil && loose > l.words+2:
		return l.junk
	case loose > l.words+2 && len(l.runs) > 1:
		return s.strayFault(l.runs[0].after)
	case hasData:
		s.noteList(name, firstData)
	default:
		s.noteRemark()
	}
	return nil
}

// A shortLine is a line of a label and a few numbers.
type shortLine struct {
	label   string // without its digits
	numbers span
	end     int
}

// repeatsShortLine reports whether this line has the form of the one above it, as in "c1 = 56" and "c2 = 26". Both
// are then data.
func (s *scanner) repeatsShortLine() bool {
	l := &s.line
	above := s.short
	if len(l.runs) != 1 || l.strays != 1 || l.runs[0].after.exists() || l.isCommand {
		return false
	}
	r := l.runs[0]
	label := s.text[l.from:r.before.part.to]
	s.short = shortLine{withoutMarks(label), r.span, s.at}
	isNext := above.end > 0 && strings.TrimSpace(s.text[above.end:l.from]) == ""
	if !isNext || !hasDigit(label) || above.label != s.short.label || above.numbers.to-above.numbers.from != r.to-r.from {
		return false
	}
	for i := above.numbers.from; i < above.numbers.to; i++ {
		s.cells[i].marks &^= remarks
	}
	if n := len(s.headings); n > 0 && s.headings[n-1].at+len(s.headings[n-1].text) == above.end {
		s.headings = s.headings[:n-1]
	}
	return true
}

// withoutMarks returns the letters of a label.
func withoutMarks(label string) string {
	return strings.Map(func(c rune) rune {
		if c < utf8.RuneSelf && !spelling.IsLetter(byte(c)) {
			return -1
		}
		return c
	}, label)
}

func (s *scanner) strayFault(bad stray) *fault { return s.fault(bad.part, bad.format) }
