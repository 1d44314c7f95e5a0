package numlist

import (
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

var (
	// missingValues stand where a program has no number to print.
	missingValues = []string{"NaN", "nan", "NA", "None", "null", "NULL", "missing", "Inf", "inf", "Indeterminate"}

	// rings name a field or a ring when their argument is a number.
	rings = []string{"GF", "FiniteField", "Zmod", "Integers", "IntegerModRing"}

	// residues take a number and its modulus.
	residues = []string{"Mod", "mod", "ZmodnZObj", "IntegerMod"}

	// properties are named arguments that describe an array, and may come before its data.
	properties = []string{"shape", "dtype", "nrow", "ncol", "byrow"}
)

// word reads a word, with whatever belongs to it that is not data.
func (s *scanner) word() {
	rest := s.rest()
	word := rest[:spelling.Span(rest, inWord)]
	after := rest[len(word):]
	function := word[strings.LastIndexByte(word, '.')+1:]
	s.hasWords = true
	switch {
	case s.at >= 2 && s.previous() == '.' && among(s.text[s.at-2], ")]"):
		s.method(word)
	case slices.Contains(residues, function) && s.residue(len(word)):
	case slices.Contains(rings, function) && after[0] == '(' && startsNumber(after[1:]):
		s.ring(len(word))
	case (word == "mod" || word == "modulo") && s.skipModulus(len(word)):
	case s.want.Signs && s.truthValue(word):
	case word == "and" && s.line.inRun && len(s.cells)-s.line.runs[len(s.line.runs)-1].from >= longRun-1 &&
		startsNumber(afterSpaces(after)):
		s.separate(',', len(word))
	case (word == "omitted" || word == "truncated__") && len(s.cells) > 0:
		s.refuseWord(word, shortened)
	case s.isVariable(word, after):
		s.refuseWord(word, algebra)
	case s.skipArgument(word):
	case slices.Contains(missingValues, word) && (len(s.cells) > 0 || startsNumber(strings.TrimLeft(after, " \t,;"))):
		s.missing(len(word))
	default:
		s.nameOrCall(word, function)
	}
}

func (s *scanner) refuseWord(word, format string) {
	s.line.refuse(s.fault(span{s.at, s.at + len(word)}, format))
	s.at += len(word)
}

// isVariable recognises the α of a list of elements that are printed as α + 1 or α^5.
func (s *scanner) isVariable(word, after string) bool {
	if len(s.groups) == 0 || s.groups[len(s.groups)-1].function != "" || len(word) > len("z16") {
		return false
	}
	before := strings.TrimRight(s.text[:s.at], " ")
	isEntry := !strings.HasSuffix(before, "=") && (len(s.cells) > 0 || among(before[len(before)-1], "[(,"))
	return isEntry && (match(after, "^#") > 0 || strings.HasPrefix(after, " + ")) && s.groups[0].bracket != '{'
}

// truthValue reads True as 1 and False as 0.
func (s *scanner) truthValue(word string) bool {
	isTrue := strings.EqualFold(word, "true")
	if !isTrue && !strings.EqualFold(word, "false") {
		return false
	}
	isAlone := len(s.cells) == s.line.first && afterSpaces(s.rest()[len(word):])[0] == '\n'
	if isTrue {
		s.add(1, len(word))
	} else {
		s.add(0, len(word))
	}
	if isAlone { // it may be the result of a check
		s.cells[s.line.first].marks |= lone
	}
	return true
}

// missing deals with a word that stands for a missing number, unless it is part of a phrase.
func (s *scanner) missing(size int) {
	part := span{s.at, s.at + size}
	s.at += size
	if s.line.tie != bySpace && !spelling.IsLetter(afterSpaces(s.rest())[0]) {
		s.line.refuse(s.fault(part, ""))
	}
}

// nameOrCall reads a word that is a label, part of a remark, or the name of a function or a type.
func (s *scanner) nameOrCall(word, function string) {
	from := s.at
	s.at += len(word)
	s.skipSubscripts(word)
	isCall := s.has("(") || among(s.rest()[0], "[{") && len(s.groups) > 0
	if !isCall || len(s.groups) == 0 && len(s.cells) == s.line.first {
		s.stray(stray{part: span{from, s.at}, isWord: true, isCall: isCall, inList: s.inList()})
	}
	if s.has("(") {
		s.line.calls++
		s.noteFillOrder(word)
		s.open(function)
	}
}

// skipSubscripts passes the brackets after a word that hold no data: C_{1}, Array{Int64,1}, Mod{89}(56), c[3] = 56.
func (s *scanner) skipSubscripts(word string) {
	for {
		rest := s.rest()
		const longest = 80
		size := groupSize(rest[:min(len(rest), longest)])
		if size == 0 {
			return
		}
		next := afterSpaces(rest[size:])
		isType := rest[0] == '{' && (strings.HasSuffix(word, "_") || among(rest[size], "([") ||
			spelling.IsLetter(rest[1]) && !strings.Contains(rest[:size], ":"))
		isPlace := among(next[0], "=:") || strings.HasPrefix(next, "<-") || rest[0] == '[' && rest[size] == '['
		const longestPlace = len("(:, :, 1000)")
		if !isType && (!isPlace || size > longestPlace || strings.Count(rest[:size], ",") > 2) {
			return
		}
		s.at += size
	}
}

// noteFillOrder notices the calls that fill a matrix column by column: R's, and reshape in MATLAB and Julia.
func (s *scanner) noteFillOrder(function string) {
	argument := strings.TrimLeft(s.rest()[1:], " \n")
	isR := strings.HasPrefix(argument, "c(") || strings.HasPrefix(strings.TrimLeft(argument, "dat ="), "c(")
	switch function {
	case "matrix", "structure", "array":
		if isR {
			s.fillColumnsAs("R")
		}
	case "reshape":
		s.fillColumnsAs("the reshape of MATLAB, Octave and Julia")
	}
}

func (s *scanner) fillColumnsAs(filler string) {
	s.line.fillsColumns = true
	s.filler = filler
}

// method passes a method that is called on the list, such as .reshape(2, 89).
func (s *scanner) method(word string) {
	size := len(word) + groupSize(s.rest()[len(word):])
	if word == "T" || word == "transpose" {
		s.transpose = span{s.at - 1, s.at + size}
	}
	s.pass(size)
}

// residue reads Mod(56, 89) as 56.
func (s *scanner) residue(name int) bool {
	call := s.rest()[name:]
	size := groupSize(call)
	if size == 0 || call[0] == '{' || !startsNumber(afterSpaces(call[1:])) || strings.Count(call[:size], ",") > 1 {
		return false
	}
	end := s.at + name + size
	s.line.tie = byName
	s.at = len(s.text) - len(afterSpaces(call[1:]))
	s.wrappedNumber(end)
	return true
}

// wrappedNumber reads the number at the start of a wrapper's arguments, and moves to the wrapper's end.
func (s *scanner) wrappedNumber(end int) {
	token := s.rest()[:spelling.Span(s.rest(), inNumber)]
	n, ok := wholeNumber(token)
	if !ok || n != int64(int32(n)) || !among(afterSpaces(s.rest()[len(token):])[0], ",)]") {
		s.junk(end, "")
		return
	}
	s.add(int32(n), len(token))
	s.at = end
}

// ring passes GF(89), but reads an element of the library galois: GF(56, order=89), or GF(56) in a list.
func (s *scanner) ring(name int) {
	call := s.rest()[name:]
	size := groupSize(call)
	if size == 0 {
		s.at += name
		return
	}
	end := s.at + name + size
	after := call[1+spelling.Span(call[1:], inNumber):]
	inList := len(s.groups) > 0 && s.groups[len(s.groups)-1].bracket == '[' && among(afterSpaces(call[size:])[0], ",]") &&
		strings.ContainsAny(s.text[max(0, s.at-2):s.at], "[, ")
	if strings.HasPrefix(afterSpaces(after[1:]), "order") && after[0] == ',' || inList && after[0] == ')' {
		s.line.tie = byName
		s.at += name + 1
		s.wrappedNumber(end)
		return
	}
	s.at = end
}

// skipModulus passes the "mod 89" that may follow each number, or the list.
func (s *scanner) skipModulus(name int) bool {
	after := afterSpaces(s.rest()[name:])
	n := digits(after)
	if n == 0 || len(s.cells) == s.line.first || inNumber(after[n]) && after[n] != '.' {
		return false
	}
	s.pass(len(s.rest()) - len(after) + n)
	return true
}

// skipArgument passes a named argument that follows the data, such as order=2^8 or dim = c(2L, 2L).
func (s *scanner) skipArgument(word string) bool {
	after := afterSpaces(s.rest()[len(word):])
	if after[0] != '=' {
		return false
	}
	value := afterSpaces(after[1:])
	inCall := len(s.groups) > 0 && s.groups[len(s.groups)-1].follows(len(s.cells))
	isProperty := slices.Contains(properties, word) || word == "order" && len(s.cells) > 0 && len(s.groups) > 0
	if !inCall && !isProperty {
		return s.skipSetting(word)
	}
	size := argumentSize(value)
	if !inCall {
		size = max(groupSize(value), spelling.Span(value, func(c byte) bool { return inWord(c) || c == '^' }))
	}
	const mostCommas = 2 // a shape has few numbers, so more are data under a name
	if strings.Count(value[:size], ",") > mostCommas && word != "dimnames" {
		return false
	}
	if word == "byrow" && strings.HasPrefix(value, "T") {
		s.byRows = true
	}
	s.at = len(s.text) - len(value) + size
	return true
}

// argumentSize returns the length of a call's argument, as far as this line has it.
func argumentSize(text string) (size int) {
	for depth := 0; size < maxGroup && text[size] != '\n'; size++ {
		switch c := text[size]; {
		case depth <= 0 && (c == ',' || c == ')'):
			return size
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		}
	}
	return size
}

// skipSetting passes what follows a list in the form q=2^8, up to a comma, a bracket or the end of the line. It
// leaves a second list, and numbers that each have a name.
func (s *scanner) skipSetting(word string) bool {
	rest := s.rest()
	if len(s.cells) == 0 || rest[len(word)] != '=' || s.lastIsNamed || len(s.cells) == s.line.first+1 {
		return false
	}
	size := strings.IndexAny(rest[:min(len(rest), maxGroup)], ",)\n")
	if size < 0 || among(afterSpaces(rest[len(word)+1:])[0], "([{") {
		return false
	}
	if rest[size] == ',' && startsNumber(afterSpaces(rest[size+1:])) && len(s.cells) == s.line.first {
		return false
	}
	if countNumbers(rest[:size+1]) > strings.Count(rest[:size], "=")+strings.Count(rest[:size], "^") {
		return false
	}
	s.pass(size)
	return true
}
