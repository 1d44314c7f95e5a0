package challenge

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/numeral"
)

// keyStep asks for a key in the question's field. Any key that decrypts the ciphertexts
// alike is the same answer, since a ciphertext need not tell two keys apart.
func (q Question) keyStep(name string, marks int) Step {
	step := Step{Name: name, Example: "t=… r=…", Marks: marks, odds: unguessable}
	step.read = func(text string) (string, error) {
		key, err := q.ReadKey(text)
		if err != nil {
			return "", err
		}
		var plain []int
		for _, ciphertext := range q.Ciphertexts {
			plain = append(plain, decrypt(key, ciphertext)...)
		}
		return spaced(plain), nil
	}
	return step
}

// ReadKey reads a key for the question. The field may be left out, and t and r may be any
// numbers that are congruent to them.
func (q Question) ReadKey(text string) (*cipher.Key, error) {
	text = strings.TrimRight(strings.TrimSpace(text), ".")
	if t, r, ok := q.splitKey(text); ok {
		exponent, _, err := numeral.Modulo(q.modulus() - 1)(t)
		if err != nil {
			return nil, err
		}
		diagonal, _, err := q.reader()(r)
		if err != nil {
			return nil, err
		}
		return cipher.NewKey(q.Field, exponent, field.Elem(diagonal))
	}
	key, err := cipher.ParseKey(text)
	if err == nil && key.Field().Order() != q.modulus() {
		return nil, fmt.Errorf("this key is in %v, and the challenge is in %v", key.Field(), q.Field)
	}
	return key, err
}

// splitKey finds t and r in a key that names nothing else, but perhaps the question's own p or q.
func (q Question) splitKey(text string) (t, r string, ok bool) {
	words := strings.FieldsFunc(text, func(c rune) bool {
		return unicode.IsSpace(c) || strings.ContainsRune("=:,;()[]{}", c)
	})
	order := fmt.Sprint(q.modulus())
	if len(words) == 3 && words[0] == order {
		words = words[1:]
	}
	if len(words) == 2 {
		return words[0], words[1], !unicode.IsLetter([]rune(words[0])[0])
	}
	for ; len(words) >= 2; words = words[2:] {
		switch label := strings.ToLower(words[0]); {
		case label == "t" && t == "":
			t = words[1]
		case label == "r" && r == "":
			r = words[1]
		case label != "p" && label != "q" || words[1] != order:
			return "", "", false
		}
	}
	return t, r, t != "" && r != "" && len(words) == 0
}
