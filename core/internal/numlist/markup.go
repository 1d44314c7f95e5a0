package numlist

import (
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// skipComment passes a comment, in any of the languages that print numbers.
func (s *scanner) skipComment() bool {
	rest := s.rest()
	if !among(rest[0], "#%/(") {
		return false
	}
	afterSpace := among(s.previous(), "\n ")
	inHeading := len(s.cells) == 0 && s.line.tie == bySpace
	switch {
	case s.has("(*"):
		return s.skipUntil("*)")
	case s.has("/*"):
		return s.skipUntil("*/")
	case rest[0] == '(', rest[0] == '/' && rest[1] != '/':
		return false
	case afterSpace && (rest[1] == ' ' || rest[1] == '/'):
	case inHeading, spelling.IsDigit(rest[1]), rest[0] == '%' && spelling.IsDigit(s.previous()):
		return false
	case isCellError(rest):
		end := s.at + strings.IndexAny(rest, " \t\n,;")
		s.line.refuse(s.fault(span{s.at, end}, ""))
		s.at = end
		return true
	}
	if s.has("%%MatrixMarket matrix array") {
		s.fillColumnsAs("a Matrix Market file")
	}
	comment := rest[:strings.IndexByte(rest, '\n')]
	if len(s.cells) > 0 && strings.Contains(comment, " more rows") { // as a tibble ends
		s.line.refuse(s.fault(span{s.at, s.at + len(comment)}, shortened))
	}
	s.pass(len(comment))
	return true
}

// isCellError recognises what a spreadsheet shows for a formula that failed, such as #N/A and #VALUE!.
func isCellError(text string) bool {
	size := 1 + spelling.Span(text[1:], func(c byte) bool { return c >= 'A' && c <= 'Z' || c == '/' || c == '0' })
	return text[0] == '#' && size > 1 && (text[:size] == "#N/A" || among(text[size], "!?"))
}

func (s *scanner) skipUntil(closing string) bool {
	if s.unclosedNote {
		return false
	}
	size := strings.Index(s.rest()[2:], closing)
	s.unclosedNote = size < 0
	if size >= 0 {
		s.pass(2 + size + len(closing))
	}
	return size >= 0
}

// skipDecoration passes what sets numbers out, and may hold digits that are not data: an array's length, R's
// indexes, an arrow, a rule, a tag, a transpose or a subscript.
func (s *scanner) skipDecoration() bool {
	rest := s.rest()
	switch c := rest[0]; {
	case c == '%' && spelling.IsDigit(rest[1]) && (len(s.cells) == 0 || s.at == s.line.from): // PARI/GP's "%1 ="
		s.at += 1 + digits(rest[1:])
	case s.has("<-"), s.has("->"):
		s.separate('=', 2)
	case s.has("---"), s.has(":--"): // a table's rule
		s.at += spelling.Span(rest, func(c byte) bool { return c == '-' || c == ':' })
	case s.has("**") && (!spelling.IsDigit(s.previous()) || !spelling.IsDigit(rest[2])): // Markdown's bold
		s.at += 2
	case c == '[':
		return s.skipIndex()
	case c == '<':
		return s.skipTag()
	case (c == '^' || c == '_') && !spelling.IsDigit(s.previous()):
		s.skipScript()
	default:
		return false
	}
	return true
}

// skipScript passes a superscript or a subscript.
func (s *scanner) skipScript() {
	from := s.at
	s.at++
	if !s.skipGroup('{') && !s.has(`\`) {
		s.at += spelling.Span(s.rest(), func(c byte) bool { return spelling.IsLetter(c) || spelling.IsDigit(c) })
	}
	script := s.text[from:s.at]
	if len(s.cells) > 0 && script[0] == '^' && (strings.ContainsAny(script, "Tt") || s.has(`\top`)) {
		s.transpose = span{from, s.at}
	}
}

// skipIndex passes the brackets of "c[89] =" and "[89]int", and those that R prints: [1], [1,] and [[1]].
func (s *scanner) skipIndex() bool {
	rest := s.rest()
	if s.at == s.line.from && match(rest, "[[#]] \n [1]") > 0 {
		s.at += match(rest, "[[#]]")
		return true
	}
	if size := s.placeSize(); size > 0 {
		s.at += size
		return true
	}
	size := 1 + digits(rest[1:])
	isRow := strings.HasPrefix(rest[size:], ",]")
	if size == 1 || rest[size] != ']' && !isRow {
		return false
	}
	size += 1 + strings.IndexByte(rest[size:], ']')
	after := afterSpaces(rest[size:])
	isLength := !isRow && len(s.cells) == 0 && (after[0] == '=' || spelling.IsLetter(after[0]))
	isValue := startsNumber(after) || after[0] == '"' && rest[size] == ' ' || after[0] == '='
	isPrefix := len(s.cells) == s.line.first && isValue
	if isLength || isPrefix {
		s.at += size
	}
	return isLength || isPrefix
}

// placeSize returns the length of the ranges in R's "num [1:89]", or of the place in Octave's "[1,2] =", or else 0.
func (s *scanner) placeSize() int {
	rest := s.rest()
	if s.line.tie == bySpace && len(s.cells) == s.line.first {
		return matchAny(rest, []string{"[1:#]", "[1:#, 1:#]"})
	}
	if s.at == s.line.from && match(rest, "[#,#] =") > 0 {
		return match(rest, "[#,#] =")
	}
	return 0
}

// skipTag passes an HTML tag, or a column's type as R prints it: <int>.
func (s *scanner) skipTag() bool {
	rest := strings.TrimPrefix(s.rest()[1:], "/")
	name := spelling.Span(rest, spelling.IsLetter)
	size := name + strings.IndexAny(rest[name:], "<>\n")
	if name == 0 || rest[size] != '>' || size > name && !strings.Contains(rest[:size], `="`) {
		return false
	}
	if s.has("</tr") {
		s.pending |= afterRow
	}
	s.separate(',', len(s.rest())-len(rest)+size+1)
	return true
}

// layoutArguments is how many arguments of a LaTeX command are not data.
func layoutArguments(command string) int {
	switch command {
	case "end", "pmod", "bmod", "mod", "hspace", "vspace", "cline", "cmidrule", "label", "tag", "caption", "phantom",
		"hphantom", "color", "textcolor", "cellcolor", "rowcolor", "section", "subsection", "documentclass":
		return 1
	case "setcounter", "setlength", "renewcommand", "multicolumn", "multirow", "resizebox":
		return 2
	}
	return 0
}

// command passes a LaTeX command, and those of its arguments that are not data.
func (s *scanner) command() {
	from := s.at
	s.separate(',', 1)
	rest := s.rest()
	name := rest[:spelling.Span(rest, spelling.IsLetter)]
	s.at += len(name)
	switch {
	case strings.HasSuffix(name, "dots") || name == "underbrace":
		s.line.refuse(s.fault(span{from, s.at}, shortened))
	case name == "times" && len(s.cells) == s.line.first+1 && startsNumber(afterSpaces(s.rest())): // a size
		s.line.separated = false
		s.stray(stray{part: span{from, s.at}, isWord: true})
	case name == "" && rest[0] == '\\':
		s.at++
		s.pending |= afterRow
		if s.dialect != packedSigns {
			s.skipGroup('[')
		}
	case name == "" && rest[0] != '\n' && (s.dialect == numbers || !among(rest[0], "+-01")):
		s.at++
	case name == "begin":
		hasColumns := s.has("{array}") || s.has("{tabular}") || s.has("{longtable}")
		s.skipGroup('{')
		s.skipGroup('[')
		if hasColumns {
			s.skipGroup('{')
		}
	case strings.HasSuffix(name, "mod") && !s.has("{"):
		s.at += spelling.Span(s.rest(), isSpace)
		s.at += digits(s.rest())
	case s.want.Signs && strings.HasSuffix(name, "frac"): // the factor that makes the matrix orthogonal
		s.skipGroup('{')
		s.skipGroup('{')
		s.skip(span{from, s.at})
	case s.want.Signs && (name == "bar" || name == "overline") && matchAny(s.rest(), []string{"{1}", " 1"}) > 0:
		s.add(-1, matchAny(s.rest(), []string{"{1}", " 1"}))
	case name == "cmidrule":
		s.skipGroup('(')
		s.skipGroup('{')
	default:
		for range layoutArguments(name) {
			s.skipGroup('{')
		}
	}
}
