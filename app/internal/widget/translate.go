package widget

import (
	"strings"
	"unicode"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Untranslated is the attribute that keeps a browser's translator out of an HTML element.
// It belongs on every message, key, code, name, formula and number.
func Untranslated() g.Node { return g.Attr("translate", "no") }

// Literal is text that a translator must leave as it is.
func Literal(text string) g.Node { return h.Span(Untranslated(), g.Text(text)) }

// Phrase is words to translate around values to leave alone. A translation of the words
// then outlasts a change of the values. The format is fmt's, with exactly one verb for
// each value, in order.
func Phrase(format string, values ...any) g.Node {
	var parts g.Group
	for _, value := range values {
		words, rest, _ := strings.Cut(format, "%")
		verbEnd := strings.IndexFunc(rest, unicode.IsLetter) + 1
		parts = append(parts, g.Text(words), h.Span(Untranslated(), g.Textf("%"+rest[:verbEnd], value)))
		format = rest[verbEnd:]
	}
	return h.Span(parts, g.Text(format))
}
