package challenge

import (
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// A question keeps its symbols as ints, which serve both ciphers. The functions here take
// symbols that are known to be whole blocks in the field, so the cipher cannot refuse them.

func convert[To, From ~int | ~uint32](list []From) []To {
	converted := make([]To, len(list))
	for i, n := range list {
		converted[i] = To(n)
	}
	return converted
}

// Numbers returns field elements as a question keeps them.
func Numbers(symbols []field.Elem) []int { return convert[int](symbols) }

// Block returns the first block of a text in the question's field and alphabet, padded.
func (q Question) Block(text string) ([]int, error) {
	alphabet, err := cipher.NewAlphabet(q.Field, q.Alphabet)
	if err != nil {
		return nil, err
	}
	symbols, err := alphabet.Encode(text + string(alphabet.Padding()))
	if err != nil {
		return nil, err
	}
	return Numbers(symbols[:q.modulus()]), nil
}

func encrypt(key *cipher.Key, symbols []int) []int {
	encrypted, _ := key.Encrypt(convert[field.Elem](symbols))
	return convert[int](encrypted)
}

func decrypt(key *cipher.Key, symbols []int) []int {
	plain, _ := key.Decrypt(convert[field.Elem](symbols))
	return convert[int](plain)
}

// letter returns the character of a symbol.
func (q Question) letter(symbol int) rune {
	if q.Alphabet == "" {
		return rune(symbol)
	}
	return []rune(q.Alphabet)[symbol]
}

// padding returns the character that fills the last block, or a space if nothing does.
func (q Question) padding() rune {
	if q.Field == nil {
		return ' '
	}
	alphabet, _ := cipher.NewAlphabet(q.Field, q.Alphabet) // checked when the question was made
	return alphabet.Padding()
}

// spell returns the text of symbols, without its padding.
func (q Question) spell(symbols []int) string {
	letters := make([]rune, len(symbols))
	for i, symbol := range symbols {
		letters[i] = q.letter(symbol)
	}
	return strings.TrimRight(string(letters), string(q.padding()))
}

// number returns the symbols of a preset's text, padded with spaces to at least a length.
func (q Question) number(text string, length int) (symbols []int) {
	for _, c := range text + strings.Repeat(" ", max(0, length-len(text))) {
		symbols = append(symbols, slices.Index([]rune(q.Alphabet), c))
	}
	return symbols
}

// sum adds symbols in a field.
func sum(f *field.Field, symbols []int) (total field.Elem) {
	for _, n := range symbols {
		total = f.Add(total, field.Elem(n))
	}
	return total
}

// powers returns z_i = i^t for each place of a block.
func powers(key *cipher.Key) []int {
	z := make([]int, key.Field().Order())
	for i := range z {
		z[i] = int(key.Field().Pow(field.Elem(i), key.T()))
	}
	return z
}

// weighted returns z_i times each symbol of a block.
func weighted(key *cipher.Key, block []int) []int {
	products := powers(key)
	for i, z := range products {
		products[i] = int(key.Field().Mul(field.Elem(z), field.Elem(block[i])))
	}
	return products
}

// sums returns S0 and S1 of a block of plaintext.
func sums(key *cipher.Key, block []int) (s0, s1 field.Elem) {
	return sum(key.Field(), block), sum(key.Field(), weighted(key, block))
}
