package numlist

// A group is a bracket that is open.
type group struct {
	bracket  byte
	function string // whose arguments these are, if any
	at       int
	first    int // the index of its first number

	// list is the longest group inside this one, as indexes of numbers.
	list span
}

// follows reports whether the group is a call that already has some of the numbers, of which there are count.
func (g group) follows(count int) bool {
	return g.bracket == '(' && g.function != "" && count > g.first
}

const (
	// maxDepth bounds how many open brackets are remembered.
	maxDepth = 32
	// maxGroup bounds the search for a closing bracket.
	maxGroup = 1024
)

func (s *scanner) open(function string) {
	if len(s.groups) < maxDepth {
		s.groups = append(s.groups, group{bracket: s.text[s.at], function: function, at: s.at, first: len(s.cells)})
	}
	if len(s.groups) == 1 {
		s.session.isAssigned = s.line.tie == byName
	}
	s.line.tie = byName
	s.line.separated = true
	s.at++
}

func (s *scanner) close() {
	s.at++
	s.line.separated = true
	if len(s.groups) == 0 {
		return
	}
	g := s.groups[len(s.groups)-1]
	s.groups = s.groups[:len(s.groups)-1]
	count := len(s.cells) - g.first
	if count < longRun && s.line.inRun && s.line.words > 0 && count > 0 && afterSpaces(s.rest())[0] == ':' {
		s.stray(stray{part: span{s.at - 1, s.at}}) // the end of a label, as in "Ciphertext (r=5): 56 26"
		return
	}
	if count < 2 {
		return
	}
	s.cells[g.first].marks |= afterGroup
	s.pending |= afterGroup
	if s.has("'") && (g.at == 0 || s.text[g.at-1] != '\'') || s.has("~") {
		s.transpose = span{s.at, s.at + 1}
	}
	if len(s.groups) > 0 {
		outer := &s.groups[len(s.groups)-1]
		if count > outer.list.to-outer.list.from {
			outer.list = span{g.first, len(s.cells)}
		}
	}
	s.markSizes(g)
}

// inList reports whether the innermost bracket holds a list of numbers, and not the arguments of a call.
func (s *scanner) inList() bool {
	if len(s.groups) == 0 {
		return false
	}
	g := s.groups[len(s.groups)-1]
	return g.function == "" && len(s.cells)-g.first >= longRun
}

// markSizes marks the one or two numbers that a call has beside its list, as in matrix(2, 2, [3, 3, 2, 5]).
func (s *scanner) markSizes(g group) {
	listed := g.list.to - g.list.from
	if g.function == "" || listed < longRun || len(s.cells)-g.first-listed > 2 {
		return
	}
	s.mark(span{g.first, g.list.from}, lone)
	s.mark(span{g.list.to, len(s.cells)}, lone)
}

// mark marks the numbers with some indexes.
func (s *scanner) mark(indexes span, m marks) {
	for i := indexes.from; i < indexes.to; i++ {
		s.cells[i].marks |= m
	}
}

// groupSize returns the length of the bracketed group that text starts with, or 0 if none ends on this line.
func groupSize(text string) int {
	var closing byte
	switch text[0] {
	case '(':
		closing = ')'
	case '[':
		closing = ']'
	case '{':
		closing = '}'
	default:
		return 0
	}
	for i, depth := 0, 0; i < min(len(text), maxGroup) && text[i] != '\n'; i++ {
		switch text[i] {
		case text[0]:
			depth++
		case closing:
			depth--
			if depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// skipGroup passes a group that starts here with a certain bracket, if there is one.
func (s *scanner) skipGroup(bracket byte) bool {
	if s.rest()[0] != bracket {
		return false
	}
	size := groupSize(s.rest())
	s.at += size
	return size > 0
}
