// Package attack recovers the keys of package cipher from what an eavesdropper has:
// ciphertext, and perhaps some plaintext. docs/security.md derives the attacks.
package attack

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// MaxSearch is the order of the largest field in which every key is tried.
const MaxSearch = 257

const (
	// fewKeys is the most keys that are worth showing one by one. GF(9) has that many,
	// and the other fields up to GF(13) have fewer.
	fewKeys = 72

	// maxRanked is how many candidates a search keeps in a field with more keys than that.
	maxRanked = 10

	// margin is how many bits a score must have beyond log₂ of the number of keys.
	// Random input reaches that with probability at most 2⁻²⁰.
	margin = 20

	// lead is how many bits the best key must be ahead of the next.
	lead = 8
)

// A Result is what an attack found.
type Result struct {
	// Method names the attack, and Steps explain it with the numbers that it met.
	Method string
	Steps  []string

	// Candidates are the keys that fit best, the best first.
	Candidates []Candidate

	// Convincing reports whether the first candidate is more than chance.
	Convincing bool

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

// offer keeps a key if it is among the best, or its field has few keys.
func (r *Result) offer(f *field.Field, t int, diagonal field.Elem, score float64) {
	most := maxRanked
	if hasFewKeys(f.Order()) {
		most = fewKeys
	}
	if len(r.Candidates) == most && score <= r.Candidates[most-1].Score {
		return
	}
	key, err := cipher.NewKey(f, t, diagonal)
	if err != nil || slices.ContainsFunc(r.Candidates, func(c Candidate) bool { return c.Key.Equal(key) }) {
		return
	}
	r.Candidates = append(r.Candidates, Candidate{key, score})
	slices.SortStableFunc(r.Candidates, func(a, b Candidate) int { return cmp.Compare(b.Score, a.Score) })
	r.Candidates = r.Candidates[:min(len(r.Candidates), most)]
}

// judge decides whether the best of so many keys is more than chance.
func (r *Result) judge(keys int) {
	needed := math.Log2(float64(keys)) + margin
	switch c := r.Candidates; {
	case len(c) == 0 || c[0].Score < needed:
		r.say("No key reaches the %.0f bits that would rule out chance among %d keys.", needed, keys)
	case len(c) > 1 && c[0].Score-c[1].Score < lead:
		r.say("The best keys are far beyond chance, but within %d bits of each other, "+
			"so the ciphertext does not settle which it is.", lead)
	default:
		r.Convincing = true
		r.say("The best key scores %.0f bits. Among %d keys, chance reaches %.0f less than once in a million times.",
			r.Candidates[0].Score, keys, needed)
	}
}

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

// polys returns the monic polynomials for GF(q) that pass a test and are irreducible.
func polys(q int, passes func(field.Poly) bool) (found []field.Poly) {
	p, alpha, _ := field.PrimePower(q)
	last := 2*q - 1
	if alpha == 1 {
		last = q // every polynomial of degree 1 gives the same field, so one is enough
	}
	for n := q; n <= last; n++ {
		if poly, err := field.NewPoly(p, uint64(n)); err == nil && passes(poly) && poly.Irreducible() {
			found = append(found, poly)
		}
	}
	return found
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
