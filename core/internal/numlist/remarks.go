package numlist

import (
	"strings"
)

// lineName returns the letters of the label that starts the line. Single letters, which name the rows of a table
// without a colon or an equals sign, all count as the same.
func (s *scanner) lineName() string {
	l := &s.line
	if len(l.runs) == 0 || !l.runs[0].before.exists() {
		return ""
	}
	name := withoutMarks(s.text[l.from:l.runs[0].before.part.to])
	if len(name) == 1 && l.runs[0].tie != byName {
		return "a"
	}
	return name
}

// markLabel marks a number that is part of a run's label, as in "Block 1: 56 26" and "Block 1, 56, 26".
func (s *scanner) markLabel(r *run) {
	if !r.before.isWord || r.to-r.from < 2 {
		return
	}
	first := &s.cells[r.from]
	isInside := first.marks&afterGroup != 0 || s.text[first.at-1] == '{' || s.text[first.at-1] == '"'
	endsLabel := first.marks&labels != 0 || s.cells[r.from+1].marks&afterGroup != 0
	isFirstKey := r.to-r.from > 2 && (s.cells[r.from+1].marks|s.cells[r.from+2].marks)&labels != 0
	if endsLabel && !isInside && !isFirstKey && (r.tie == bySpace || first.marks&key != 0) {
		first.marks = first.marks&^labels | title
		r.before.part.to = s.spanOf(*first).to
		r.from++
		r.tie = byName
	} else if r.tie == bySpace && !s.numbersColumns(*r) {
		first.marks |= numbered
	}
}

// numbersColumns reports whether a run is the first in the text, and counts, as in "place 0 1 2 3".
func (s *scanner) numbersColumns(r run) bool {
	return r.from == 0 && r.to > longRun && counts(s.cells[:r.to])
}

func (s *scanner) isData(r run, namedAsBefore bool) bool {
	count := r.to - r.from
	isOpen := !r.after.exists() && len(s.groups) > 0 && s.groups[len(s.groups)-1].at >= r.before.part.to
	startsLine := !r.before.exists() && (count > 1 || r.separated && s.cells[r.from].marks&key == 0 || !r.after.isWord)
	isWrapped := r.before.isCall && count > 1 && count == s.line.calls
	return count >= longRun || isOpen || startsLine || isWrapped ||
		namedAsBefore && (count > 1 || r.tie != bySpace)
}

// markRemark marks a short run, and returns how many of its numbers could be data.
func (s *scanner) markRemark(r run) (count int) {
	switch {
	case r.to-r.from > 1:
		s.mark(r.span, few)
	case r.tie == bySpace || !r.before.exists():
		s.mark(r.span, title)
	default:
		s.mark(r.span, lone)
	}
	if r.before.exists() {
		s.cells[r.from].marks |= afterLabel
	}
	if r.tie == bySpace && len(s.line.runs) == 1 && len(s.cells) == r.to-r.from {
		s.firstGuess = s.strayFault(r.before)
	}
	for _, c := range s.cells[r.from:r.to] {
		if c.marks&key == 0 {
			count++
		}
	}
	return count
}

// checkEnds looks at the strays on either side of a run of data. Each must be a label or the start of a remark.
func (s *scanner) checkEnds(r run, followsData bool) *fault {
	isLabel := r.tie == byName || !followsData && r.before.isWord
	if r.before.exists() && !isLabel {
		return s.strayFault(r.before)
	}
	if r.before.exists() && r.tie == bySpace {
		s.noteGuess(r.before)
	}
	if !r.after.exists() {
		return nil
	}
	next := afterSpaces(s.text[r.after.part.to:])
	isName := among(next[0], `=:"`)
	isShort := r.after.isLetter() || !r.after.isWord
	isAmongNumbers := startsNumber(strings.TrimLeft(next, " \t,;|&")) || s.line.words == 0
	if r.after.isFigure || !isName && (r.after.inList || isShort && isAmongNumbers) {
		return s.strayFault(r.after)
	}
	if !isName {
		s.noteGuess(r.after)
	}
	s.skip(span{r.after.part.from, s.at})
	return nil
}

func (s *scanner) noteGuess(word stray) {
	if s.guess == nil && !s.line.isCommand {
		s.guess = s.strayFault(word)
	}
}

// skipLabel records the label before a run of data, unless it only names the list, as "C =" does.
func (s *scanner) skipLabel(r run, isRepeated bool) {
	mayBeData := r.tie == bySpace || r.from > s.line.first || s.line.junk != nil
	if mayBeData && (!isRepeated || s.name == "") && !s.line.isCommand && r.from == s.line.runs[0].from {
		s.skip(span{s.line.from, r.before.part.to})
	}
}

// noteList keeps the name of a line of data, and notices when it starts a second list.
func (s *scanner) noteList(name string, first int) {
	if s.line.isCommand {
		return
	}
	isRenamed := name != "" && s.name != "" && name != s.name && s.line.runs[0].tie == byName
	const enough = 16
	if s.hasList && len(s.restarts) < enough && (s.gap > 0 || isRenamed) {
		s.restarts = append(s.restarts, first)
	}
	s.hasList = true
	s.gap = 0
	if name != "" {
		s.name = name
	}
}

// noteRemark records a line that has no data.
func (s *scanner) noteRemark() {
	l := &s.line
	text := s.text[l.from:s.at]
	if l.isCommand || l.words == 0 && !hasDigit(text) {
		return
	}
	if len(l.runs) == 0 && (hasDigit(text) || len(s.cells) > 0) {
		s.skip(span{l.from, s.at})
	}
	if strings.HasSuffix(strings.TrimRight(text, " "), "=") {
		s.gap = s.at
		s.startOutput(l.first)
	}
	names := l.first - len(s.cells) // the 1 of "Block 1" is not a name of its own
	for range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune(" \t,;|&\"\\", c) }) {
		names++
	}
	if len(l.runs) == 0 || s.cells[l.first].marks&title != 0 {
		s.headings = append(s.headings, heading{at: l.from, text: text, names: names})
	}
}
