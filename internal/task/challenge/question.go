package challenge

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/hill"
)

// A Question is a problem as its student sees it. It never changes once it is made.
type Question struct {
	Kind     Kind
	Field    *field.Field // nil for Hill's cipher
	Alphabet string       // "" for code points

	Key    *cipher.Key // if it is given
	Matrix *hill.Key   // Hill's key, if it is given

	Known       [][]int // blocks of plaintext
	Ciphertexts [][]int

	// Place is where a symbol is lost, or is to be changed From one To another.
	Place, From, To int
}

// A Variant is a question with the right answer to each of its steps.
type Variant struct {
	Question
	Answers []string
}

// A shape is what the questions of a kind must hold.
type shape struct {
	hill, key          bool
	known, ciphertexts int
}

// maxSymbols is the longest message in whole blocks of the largest field.
const maxSymbols = 2 * MaxOrder

// modulus returns how many symbols there are.
func (q Question) modulus() int {
	if q.Field == nil {
		return len(hill.Latin)
	}
	return q.Field.Order()
}

// Encode returns the question as a URL-encoded query, which [ParseQuestion] reads.
func (q Question) Encode() string {
	v := url.Values{"kind": {q.Kind.recipe().name}}
	if q.Field != nil {
		v.Set("field", FormatField(q.Field))
		v.Set("alphabet", q.Alphabet)
	}
	if q.Key != nil {
		v.Set("key", dotted([]int{q.Key.T(), int(q.Key.R())}))
	}
	if q.Matrix != nil {
		v.Set("key", dotted(entries(q.Matrix)))
	}
	for _, block := range q.Known {
		v.Add("m", dotted(block))
	}
	for _, ciphertext := range q.Ciphertexts {
		v.Add("c", dotted(ciphertext))
	}
	if q.Kind == Forge || q.Kind == Restore {
		v.Set("at", dotted([]int{q.Place, q.From, q.To}))
	}
	return v.Encode()
}

var (
	errDamaged = errors.New("a challenge is damaged")
	errNewKind = errors.New("a challenge is of a kind that this version does not know; reload the page, or update it")
)

// ParseQuestion reads what [Question.Encode] wrote. Any question that it accepts can be shown and checked.
func ParseQuestion(text string) (q Question, err error) {
	v, err := url.ParseQuery(text)
	if err != nil || !v.Has("kind") {
		return q, errDamaged
	}
	kind, ok := parseKind(v.Get("kind"))
	if !ok {
		return q, errNewKind
	}
	q.Kind = kind
	if err := q.readKey(v); err != nil {
		return Question{}, errDamaged
	}
	for _, block := range v["m"] {
		q.Known = append(q.Known, undotted(block))
	}
	for _, ciphertext := range v["c"] {
		q.Ciphertexts = append(q.Ciphertexts, undotted(ciphertext))
	}
	if at := undotted(v.Get("at")); len(at) == 3 {
		q.Place = at[0]
		q.From, q.To = at[1], at[2]
	}
	if !q.wellFormed() {
		return Question{}, errDamaged
	}
	return q, nil
}

// readKey reads the field and its alphabet, and the key if the kind gives it.
func (q *Question) readKey(v url.Values) (err error) {
	shape := q.Kind.recipe().shape
	key := undotted(v.Get("key"))
	if shape.hill {
		q.Alphabet = hill.Latin
		if shape.key {
			q.Matrix, err = square(key)
		}
		return err
	}
	q.Field = ParseField(v.Get("field"))
	q.Alphabet = v.Get("alphabet")
	if q.Field == nil || q.Field.Order() < 4 || shape.key && len(key) != 2 {
		return errDamaged
	}
	if _, err := cipher.NewAlphabet(q.Field, q.Alphabet); err != nil || !shape.key {
		return err
	}
	q.Key, err = cipher.NewKey(q.Field, key[0], field.Elem(key[1]))
	return err
}

func (q Question) wellFormed() bool {
	shape := q.Kind.recipe().shape
	block := q.modulus()
	if shape.hill {
		block = hillLetters
	}
	outside := func(n int) bool { return n >= q.modulus() }
	oneBlock := shape.hill || slices.Contains(WithTools, q.Kind)
	for i, list := range slices.Concat(q.Known, q.Ciphertexts) {
		if len(list) == 0 || len(list)%block != 0 || len(list) > maxSymbols || slices.ContainsFunc(list, outside) {
			return false
		}
		if len(list) > block && (oneBlock || i < len(q.Known)) {
			return false
		}
	}
	return len(q.Known) == shape.known && len(q.Ciphertexts) == shape.ciphertexts &&
		!slices.ContainsFunc([]int{q.Place, q.From, q.To}, outside)
}

func dotted(numbers []int) string { return strings.ReplaceAll(spaced(numbers), " ", ".") }

func spaced(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }

// undotted gives nil for what is not a list of numbers.
func undotted(text string) (numbers []int) {
	for word := range strings.SplitSeq(text, ".") {
		n, err := strconv.ParseUint(word, 10, 16)
		if err != nil {
			return nil
		}
		numbers = append(numbers, int(n))
	}
	return numbers
}

// FormatField writes a field as p and P's number, so that its size is known before it is built.
func FormatField(f *field.Field) string { return fmt.Sprintf("%d.%d", f.Char(), f.Poly().Number()) }

// ParseField reads the first two of some numbers that dots join. It gives nil for what is
// no field up to MaxOrder.
func ParseField(text string) *field.Field {
	n := undotted(text)
	if len(n) < 2 || n[0] > MaxOrder || n[1] >= 2*MaxOrder { // a monic P's number is below 2q
		return nil
	}
	poly, err := field.NewPoly(n[0], uint64(n[1]))
	if err != nil {
		return nil
	}
	f, err := field.NewWithPoly(poly)
	if err != nil || f.Order() > MaxOrder {
		return nil
	}
	return f
}

// FormatKey writes a key as p.P.t.r.
func FormatKey(key *cipher.Key) string {
	return fmt.Sprintf("%s.%d.%d", FormatField(key.Field()), key.T(), key.R())
}

// ParseKey reads what [FormatKey] wrote. It gives nil for what is no key up to MaxOrder.
func ParseKey(text string) *cipher.Key {
	f := ParseField(text)
	n := undotted(text)
	if f == nil || len(n) < 4 {
		return nil
	}
	key, _ := cipher.NewKey(f, n[2], field.Elem(n[3])) // nil if they are out of range
	return key
}
