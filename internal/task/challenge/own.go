package challenge

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// MaxMessage is the most characters in a message.
const MaxMessage = 280

// CheckKey refuses a key whose field is too large for a class.
func CheckKey(key *cipher.Key) error {
	if key.Field().Order() > MaxOrder {
		return fmt.Errorf("a class uses fields up to GF(%d), and this key is in %v", MaxOrder, key.Field())
	}
	return nil
}

// CheckMessage refuses a message that is empty, too long or not text.
func CheckMessage(message string) error {
	switch n := utf8.RuneCountInString(message); {
	case blank(message):
		return errors.New("type a message first")
	case n > MaxMessage:
		return fmt.Errorf("a message has at most %d characters, and this has %d", MaxMessage, n)
	case strings.ContainsFunc(message, modes.Unprintable):
		return errors.New("a message cannot have control characters")
	}
	return nil
}

// Own returns a draft of a teacher's own key and message, of one of the first three kinds.
// In a field that is small enough, it asks for the working as a preset does.
func Own(kind Kind, key *cipher.Key, alphabet, message string) Draft {
	switch {
	case key.Field().Order() > maxByHand:
	case kind == GivenKey:
		kind = Decrypt
	case kind == KnownBlock:
		kind = FindKey
	}
	return Draft{Kind: kind, Key: key, Alphabet: alphabet, Message: message}
}

// own returns the one variant of a teacher's own draft.
func (d Draft) own() (Variant, error) {
	if err := errors.Join(CheckKey(d.Key), CheckMessage(d.Message)); err != nil {
		return Variant{}, err
	}
	if strings.ContainsFunc(d.Alphabet, modes.Unprintable) {
		return Variant{}, errors.New("an alphabet cannot have control characters")
	}
	f := d.Key.Field()
	alphabet, err := cipher.NewAlphabet(f, d.Alphabet)
	if err != nil {
		return Variant{}, err
	}
	symbols, err := alphabet.Encode(d.Message)
	if err != nil {
		return Variant{}, err
	}
	plain := convert[int](symbols)
	q := Question{Kind: d.Kind, Field: f, Alphabet: d.Alphabet, Ciphertexts: [][]int{encrypt(d.Key, plain)}}
	shape := d.Kind.recipe().shape
	if shape.key {
		q.Key = d.Key
	}
	if shape.known > 0 {
		q.Known = [][]int{plain[:f.Order()]}
	}
	if d.Kind == FindKey && sum(f, q.Known[0]) == 0 {
		return Variant{}, errors.New("the first block adds up to 0, so the sums would not give r; change a letter of it")
	}
	return q.Solve(d.Key), nil
}

// Solve returns the answers that a key gives to a question of a kind that a teacher can write.
// The key must be in the question's field.
func (q Question) Solve(key *cipher.Key) Variant {
	plain := decrypt(key, q.Ciphertexts[0])
	s0, s1 := sums(key, plain[:q.modulus()])
	power := q.Field.Pow(q.Field.Generator(), key.T())
	v := Variant{Question: q}
	switch q.Kind {
	case GivenKey:
		v.Answers = []string{q.spell(plain)}
	case KnownBlock:
		v.Answers = []string{key.String()}
	case CiphertextOnly:
		v.Answers = []string{key.String(), q.spell(plain)}
	case Decrypt:
		v.Answers = []string{element(s0), element(s1), q.spell(plain)}
	case FindKey:
		v.Answers = []string{element(s0), element(key.R()), element(s1), element(power), strconv.Itoa(key.T())}
	}
	return v
}

func givenKeyCard(q Question) Card {
	return Card{
		Task:  "Decrypt this.",
		Facts: []Fact{{Name: "Key", Value: q.Key.String(), Copy: true}, q.alphabetFact(), q.ciphertextFact()},
		Steps: []Step{q.textStep("Its message", FullMarks)},
	}
}

func knownBlockCard(q Question) Card {
	known := Fact{Name: "First block", Value: q.spell(q.Known[0]), Copy: true}
	return Card{
		Task:  "You know how the message starts. Find its key.",
		Facts: []Fact{q.fieldFact(), q.alphabetFact(), known, q.ciphertextFact()},
		Steps: []Step{q.keyStep("Its key", FullMarks)},
	}
}

func ciphertextOnlyCard(q Question) Card {
	return Card{
		Task:  "Find the key or the message. Either earns the marks.",
		Facts: []Fact{q.fieldFact(), q.alphabetFact(), q.ciphertextFact()},
		Steps: []Step{q.keyStep("Its key", FullMarks), q.textStep("Its message", FullMarks)},
	}
}

func workKnownBlock(v Variant) []Line {
	if sum(v.Field, v.Known[0]) == 0 {
		return workSearch(v)
	}
	return workFindKey(v)
}

// workSearch is for a variant whose first answer is its key.
func workSearch(v Variant) []Line {
	key, err := v.ReadKey(v.Answers[0])
	if err != nil {
		return nil
	}
	order := v.modulus()
	v.Field = key.Field()
	v.Key = key
	return append([]Line{{
		Text: fmt.Sprintf("The field has only %d keys, so Break can try them all. This is the one that was used.",
			(order-1)*((order-2)/2)),
		Facts: []Fact{{Name: "Key", Value: key.String()}},
	}}, workDecrypt(v)...)
}
