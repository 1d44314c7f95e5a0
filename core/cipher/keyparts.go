package cipher

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// A part is one of the values that a key's text can give.
type part int

const (
	partPrime part = iota
	partOrder
	partDegree
	partT
	partR
	partPoly
	partCount

	// partEitherP is a p or P, until its value shows which is meant.
	partEitherP
)

var partNames = [partCount]string{"p", "q", "α", "t", "r", "P"}

// keyParts holds the text of each value, or "" where there is none.
type keyParts [partCount]string

// keyLabels are the names that a part goes by, with longer names before their
// prefixes.
var keyLabels = []struct {
	name string
	part part
}{
	{"primitive polynomial", partPoly}, {"irreducible polynomial", partPoly}, {"irreducible_poly", partPoly},
	{"polynomial", partPoly}, {"poly", partPoly}, {"modulus", partPoly}, {"p(x)", partPoly}, {"f(x)", partPoly},
	{"p(p^alpha)", partPoly}, {"prime", partPrime}, {"characteristic", partPrime}, {"p", partEitherP},
	{"field", partOrder}, {"order", partOrder}, {"gf", partOrder}, {"q", partOrder},
	{"alpha", partDegree}, {"degree", partDegree}, {"exponent", partT}, {"t", partT}, {"r", partR},
}

var keyNotation = strings.NewReplacer(
	`\alpha`, "alpha", "α", "alpha", `\leftarrow`, "=", `\left`, "", `\right`, "",
	`\quad`, " ", `\,`, " ", `\;`, " ", `\ `, " ",
	"$", "", `"`, "", "'", "", "`", "", "\t", ",", "\n", ",", ";", ",", "|", ",", "/", ",", "&", ",", "~", " ",
	":=", "=", "=>", "=", "->", "=", "<-", "=", ":", "=", "<", "(", ">", ")", " and ", ",", "**", "^",
)

// splitKey finds the parts in the text of a key, and reports whether they were
// known by their places alone.
func splitKey(s string) (parts keyParts, bare bool, err error) {
	text := trimValue(keyNotation.Replace(spelling.Fold(s)))
	// "key =" and "(p, t, r) =" introduce the values, and the second orders them.
	var order []item
	for {
		head, rest, ok := strings.Cut(text, "=")
		names := labelList(head)
		if !ok || names == nil && !isKeyWord(head) {
			break
		}
		text = trimValue(rest)
		order = names
	}
	if word := spelling.Span(text, spelling.IsLetter); isKeyWord(text[:word]) {
		text = trimValue(text[word:])
	}
	if text == "" {
		return parts, false, errors.New("the key is empty; a key looks like p=89 t=2 r=5")
	}

	items := splitLabels(text)
	if items[0].value != "" {
		placed, err := placeValues(items[0].value, order, len(items) > 1)
		if err != nil {
			return parts, false, err
		}
		bare = order == nil
		items = append(placed, items[1:]...)
	} else {
		items = items[1:]
	}
	parts, err = assignParts(items)
	return parts, bare, err
}

func isKeyWord(s string) bool {
	word := strings.ToLower(strings.TrimSpace(s))
	return word == "k" || word == "key" || strings.HasSuffix(word, " key") && !strings.ContainsAny(word, "0123456789")
}

// labelList reads "(p, t, r)", and returns nil for anything else.
func labelList(s string) []item {
	items := splitLabels(trimValue(s))
	for _, it := range items {
		if it.value != "" {
			return nil
		}
	}
	if len(items) < 4 {
		return nil
	}
	return items[1:]
}

// An item is a label and the text up to the next one.
type item struct {
	part    part
	capital bool
	value   string
}

// splitLabels cuts text at its labels. The first item is what precedes them.
func splitLabels(text string) []item {
	items := []item{{}}
	start := 0
	for i := 0; i < len(text); {
		if !spelling.IsLetter(text[i]) {
			i++
			continue
		}
		p, size := labelAt(text[i:])
		if size == 0 {
			i += spelling.Span(text[i:], spelling.IsLetter)
			continue
		}
		items[len(items)-1].value = labelledValue(text[start:i], len(items) > 1)
		items = append(items, item{part: p, capital: text[i] == 'P'})
		i += size
		start = i
	}
	items[len(items)-1].value = labelledValue(text[start:], len(items) > 1)
	return items
}

func labelAt(s string) (p part, size int) {
	for _, l := range keyLabels {
		n := len(l.name)
		if len(s) >= n && strings.EqualFold(s[:n], l.name) && (len(s) == n || !spelling.IsLetter(s[n])) {
			return l.part, n
		}
	}
	return 0, 0
}

func labelledValue(s string, afterLabel bool) string {
	if afterLabel {
		s = strings.TrimLeft(s, " =")
	}
	return trimValue(s)
}

// trimValue removes the separators and unmatched brackets around a value, and
// the brackets that enclose it.
func trimValue(s string) string {
	for {
		s = strings.TrimRight(strings.TrimLeft(s, " ,"), " ,.-")
		if s == "" {
			return s
		}
		depth := 0
		closesEarly := false
		for i := range len(s) {
			depth += bracket(s[i])
			closesEarly = closesEarly || depth <= 0 && i < len(s)-1
		}
		first, last := bracket(s[0]), bracket(s[len(s)-1])
		switch {
		case last == 1 || last == -1 && depth < 0:
			s = s[:len(s)-1]
		case first == -1 || first == 1 && depth > 0:
			s = s[1:]
		case first == 1 && last == -1 && !closesEarly:
			s = s[1 : len(s)-1]
		default:
			return s
		}
	}
}

// bracket returns 1 for an opening bracket and −1 for a closing one.
func bracket(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// placeValues names values by their places: as order has them or, without one,
// as (p, t, r), (p, t, r, P) or the paper's (p, α, t, r, P).
func placeValues(text string, order []item, labelsFollow bool) ([]item, error) {
	values := splitValues(text)
	if order == nil {
		order = []item{{part: partPrime}, {part: partT}, {part: partR}, {part: partPoly}}
		if len(values) == 5 && !labelsFollow {
			order = slices.Insert(order, 1, item{part: partDegree})
		}
	}
	if len(values) > len(order) || len(values) == 0 || !spelling.IsDigit(values[0][0]) {
		return nil, fmt.Errorf("cannot read %s as a key; a key looks like p=89 t=2 r=5", spelling.Quote(text))
	}
	for i, value := range values {
		order[i].value = value
	}
	return order[:len(values)], nil
}

// splitValues cuts at separators, at spaces that are not inside a polynomial, and at
// the dashes of "89-2-5".
func splitValues(text string) (values []string) {
	dashed := strings.Count(text, "-") >= 2 && strings.Trim(text, "0123456789- ") == ""
	depth := 0
	start := 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) {
			depth += bracket(text[i])
			separates := text[i] == ',' || text[i] == '=' || text[i] == '-' && dashed ||
				text[i] == ' ' && spaceSeparates(text[start:i], text[i:])
			if depth > 0 || !separates {
				continue
			}
		}
		if value := trimValue(text[start:i]); value != "" {
			values = append(values, value)
		}
		start = i + 1
	}
	return values
}

func spaceSeparates(before, after string) bool {
	before, after = strings.TrimSpace(before), strings.TrimSpace(after)
	if before == "" || after == "" || strings.ContainsAny(before[len(before)-1:], "+-*^") {
		return false
	}
	if after[0] == '-' { // a minus starts a negative number, unless it continues a polynomial
		return strings.Trim(before, "0123456789") == "" && !strings.HasPrefix(after, "- ")
	}
	return !strings.ContainsAny(after[:1], "+*^")
}

// assignParts settles which p is the prime and which the polynomial.
func assignParts(items []item) (parts keyParts, err error) {
	var either []item
	for _, it := range items {
		switch {
		case it.value == "":
		case it.part == partEitherP:
			either = append(either, it)
		default:
			err = errors.Join(err, parts.set(it.part, it.value))
		}
	}
	for i, it := range either {
		_, isNumber := readPower(it.value)
		fieldKnown := parts[partPrime] != "" || parts[partOrder] != ""
		smallFollows := i+1 < len(either) && !either[i+1].capital
		p := partPrime
		if !isNumber && (fieldKnown || strings.ContainsAny(it.value, "xX")) || parts[partPrime] != "" && it.capital ||
			it.capital && smallFollows || it.capital && fieldKnown && i+1 == len(either) {
			p = partPoly
		}
		err = errors.Join(err, parts.set(p, it.value))
	}
	return parts, err
}

func (parts *keyParts) set(p part, value string) error {
	if parts[p] != "" && parts[p] != value {
		return fmt.Errorf("%s is given twice", partNames[p])
	}
	parts[p] = value
	return nil
}
