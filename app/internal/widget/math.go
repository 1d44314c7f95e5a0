package widget

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
)

// Formula sets as MathML a formula that is written as text. It knows numbers, letters and
// signs, upright text in double quotes, and ^ and _ before one of those or a group in
// braces. A long one may break into lines before each = and +.
func Formula(format string, args ...any) g.Node { return formula(fmt.Sprintf(format, args...), "") }

// formula keeps the punctuation that follows it on its last line.
func formula(text, punctuation string) g.Node {
	var pieces, line g.Group
	for rest := []rune(text); len(rest) > 0; {
		if len(line) > 0 && breaksBefore(rest, utf8.RuneCountInString(text)) {
			pieces = append(pieces, g.El("math", line), g.El("wbr"))
			// A sign that starts a line would be spaced as a prefix, so an empty operand goes before it.
			line = g.Group{g.El("mi")}
		}
		var node g.Node
		node, rest = scripted(rest)
		line = append(line, node)
	}
	if punctuation != "" {
		line = append(line, g.El("mtext", g.Text(punctuation)))
	}
	// The translate attribute is HTML's, so it goes on a span and not on the MathML.
	return g.El("span", Untranslated(), pieces, g.El("math", line))
}

// breaksBefore reports whether a line may break before the rest of a formula of some length.
// The longer the formula, the more places are allowed.
func breaksBefore(rest []rune, length int) bool {
	const beforeEquals, beforePlus = 14, 30 // characters
	return rest[0] == '=' && length > beforeEquals || rest[0] == '+' && length > beforePlus
}

// scripted reads an atom, with any superscripts and subscripts that follow it.
func scripted(text []rune) (node g.Node, rest []rune) {
	node, rest = atom(text)
	for len(rest) > 1 && (rest[0] == '^' || rest[0] == '_') {
		script, after := atom(rest[1:])
		if rest[0] == '^' {
			node = g.El("msup", node, script)
		} else {
			node = g.El("msub", node, script)
		}
		rest = after
	}
	return node, rest
}

// atom reads one number, letter, sign, quoted text or group in braces.
func atom(text []rune) (node g.Node, rest []rune) {
	switch c := text[0]; {
	case c == ' ':
		return nil, text[1:]
	case c == '"':
		quoted, after, _ := strings.Cut(string(text[1:]), `"`)
		return g.El("mtext", g.Text(strings.ReplaceAll(quoted, " ", "\u00a0"))), []rune(after)
	case c == '{':
		var group g.Group
		rest = text[1:]
		for len(rest) > 0 && rest[0] != '}' {
			node, rest = scripted(rest)
			group = append(group, node)
		}
		return g.El("mrow", group), rest[min(1, len(rest)):]
	case unicode.IsDigit(c):
		n := 1
		for n < len(text) && unicode.IsDigit(text[n]) {
			n++
		}
		return g.El("mn", g.Text(string(text[:n]))), text[n:]
	case unicode.IsLetter(c):
		return g.El("mi", g.Text(string(c))), text[1:]
	}
	return g.El("mo", g.Attr("stretchy", "false"), g.Text(string(text[0]))), text[1:]
}

// Prose is a paragraph with a [Formula] between each two $ signs. Its arguments
// must be numbers, or other text that is not the user's.
func Prose(format string, args ...any) g.Node {
	var parts g.Group
	for rest := fmt.Sprintf(format, args...); rest != ""; {
		text, after, found := strings.Cut(rest, "$")
		math, after, _ := strings.Cut(after, "$")
		rest = strings.TrimLeft(after, ".,;:?")
		punctuation := after[:len(after)-len(rest)]
		parts = append(parts, g.Text(text), g.If(found, formula(math, punctuation)))
	}
	return g.El("p", parts)
}

// Display is a [Formula] on a line of its own.
func Display(format string, args ...any) g.Node {
	return g.El("p", g.Attr("class", "display"), Formula(format, args...))
}
