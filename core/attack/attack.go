// Package attack recovers the keys of package cipher from what an eavesdropper has:
// ciphertext, and perhaps some plaintext. docs/security.md derives the attacks.
package attack

import (
	"fmt"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// MaxSearch is the order of the largest field in which every key is tried.
const MaxSearch = 257

// A Result is what an attack found.
type Result struct {
	// Method names the attack, and Steps explain it with the numbers that it met.
	Method string
	Steps  []string

	// Candidates are the keys that fit best, the best first.
	Candidates []Candidate

	// Convincing reports whether the first candidate is more than chance. OtherKeys reports
	// that other keys give the very same message, so that only the message is certain.
	Convincing, OtherKeys bool

	// Tie reports that the best candidates are more than chance, but that the ciphertext
	// does not tell which is right.
	Tie bool

	// Advice says what would settle the matter, when the result is not convincing.
	Advice string

	// Counts has the symbol counts under the first candidate, and under a key that was
	// rejected. It is empty unless ciphertext was scored, and a key was more than chance.
	Counts []Counts

	// Scores, after a search, has a row for each t and a column for each r, in the
	// first candidate's field.
	Scores [][]float64

	// LastBlock is the end of the ciphertext, where padding shows.
	LastBlock []field.Elem
}

// A Candidate is a key, and the evidence for it in bits.
type Candidate struct {
	Key   *cipher.Key
	Score float64
}

// Counts say how often each symbol occurs in the blocks that were scored, under a key.
// They run from the commonest symbol down, and leave out those that never occur.
type Counts struct {
	Key    *cipher.Key
	Counts []int
}

// Progress is told what part of a long attack is done, from 0 to 1. It may be nil.
type Progress func(part float64)

func (p Progress) report(done, total int) {
	if p != nil {
		p(float64(done) / float64(total))
	}
}

func (r *Result) say(format string, args ...any) {
	r.Steps = append(r.Steps, fmt.Sprintf(format, args...))
}

// hasFewKeys reports whether GF(q) is one of the fields that have at most 72 keys.
func hasFewKeys(q int) bool { return q <= 13 }

// FewKeys returns every key of GF(q), in order of P, t and r, if there are few enough
// to read what each decrypts to. That is so up to GF(13). Otherwise it returns nil.
func FewKeys(q int) (keys []*cipher.Key) {
	if _, _, ok := field.PrimePower(q); !ok || !hasFewKeys(q) {
		return nil
	}
	for _, poly := range everyPoly(q) {
		f, _ := field.NewWithPoly(poly) // cannot fail: the polynomial is irreducible
		for n := range matrix.MaxT(f) * (q - 1) {
			key, _ := cipher.NewKey(f, 1+n/(q-1), field.Elem(1+n%(q-1))) // cannot fail: t and r are in range
			keys = append(keys, key)
		}
	}
	return keys
}

// notSafe starts the advice when nothing is found.
const notSafe = "That does not make the message safe: the cipher has too few keys to protect anything. "

// decrypt is [cipher.Key.Decrypt] without its tables, which cost more than a few blocks do.
func decrypt(f *field.Field, t int, r field.Elem, symbols []field.Elem) []field.Elem {
	z, _ := matrix.Z(f, t) // cannot fail: the attacks only try a t that is in range
	plain := slices.Clone(symbols)
	kernel.Formula{Field: f, Z: z, A: f.Inv(r), B: f.Neg(f.Pow(r, -2))}.Apply(plain)
	return plain
}

func sum(f *field.Field, block []field.Elem) (total field.Elem) {
	for _, e := range block {
		total = f.Add(total, e)
	}
	return total
}

// checkBlocks returns GF(q), if symbols are one or more whole blocks of it.
func checkBlocks(q int, symbols []field.Elem) (*field.Field, error) {
	f, err := field.New(q)
	if err != nil {
		return nil, err
	}
	key, err := cipher.NewKey(f, 1, 1)
	if err == nil {
		_, err = key.Decrypt(symbols) // called only to check that the symbols are whole blocks of the field
	}
	if err == nil && len(symbols) == 0 {
		err = fmt.Errorf("there is no block of %v to attack", f)
	}
	return f, err
}

// Orders returns the fields that symbols could be ciphertext in, smallest first:
// those that hold every symbol, and whose blocks they fill.
func Orders(symbols []field.Elem) (orders []int) {
	if len(symbols) == 0 {
		return nil
	}
	for q := max(4, int(slices.Max(symbols))+1); q <= min(len(symbols), field.MaxOrder); q++ {
		if len(symbols)%q != 0 {
			continue
		}
		if _, _, ok := field.PrimePower(q); ok {
			orders = append(orders, q)
		}
	}
	return orders
}
