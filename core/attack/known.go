package attack

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// MaxKeys is the most keys that [KnownBlock] lists.
const MaxKeys = 40_000

// KnownBlock returns every key, under every P, that takes one block of plaintext to
// its ciphertext. The result is convincing if there is just one.
func KnownBlock(plain, encrypted []field.Elem, progress Progress) (*Result, error) {
	q := len(plain)
	if len(encrypted) != q {
		return nil, errors.New("the plaintext and the ciphertext must be one block each")
	}
	f, err := checkBlocks(q, slices.Concat(plain, encrypted))
	if err != nil {
		return nil, err
	}
	k := known{
		plain: plain, encrypted: encrypted,
		s0: sum(f, plain), total: sum(f, encrypted),
		Result: &Result{Method: "Known plaintext", LastBlock: encrypted},
	}
	k.differing = max(0, slices.IndexFunc(plain, func(e field.Elem) bool { return e != plain[0] }))
	k.say("Summing C_i = r·M_i + S1 − z_i·S0 over the block leaves ΣC = r·S0. Here S0 = ΣM = %d and ΣC = %d, %s.",
		k.s0, k.total, arithmetic(f))
	if k.s0 == 0 {
		k.say("With S0 = 0 the z_i drop out, and C_i = r·M_i + S1. " +
			"Two different symbols give r, but t shows only in the one sum S1, which several t can share.")
	}
	if (k.s0 == 0) != (k.total == 0) {
		k.say("As r is not 0, those two sums are both 0 or neither is. So no key fits.")
		return k.Result, nil
	}

	// Sums do not depend on P, so f serves for them whatever P is.
	candidates := polys(q, func(poly field.Poly) bool { return f.Degree() == 1 || k.allows(f, poly) })
	if f.Degree() > 1 {
		k.say("Sums are the same under every P, but products and quotients depend on it. "+
			"Testing a few of the block's products leaves %d of the irreducible P.", len(candidates))
	}
	for n, poly := range candidates {
		progress.report(n, len(candidates))
		if len(k.Candidates) >= MaxKeys {
			break
		}
		f, err = field.NewWithPoly(poly)
		if err != nil {
			return nil, err
		}
		k.solve(f)
	}
	k.Convincing = len(k.Candidates) == 1
	switch {
	case k.Convincing:
		k.say("That key encrypts the whole block correctly, and no other does.")
	case len(k.Candidates) >= MaxKeys:
		k.say("At least %d keys fit this block, and the list stops there.", MaxKeys)
	default:
		k.say("%d keys fit this block.", len(k.Candidates))
	}
	if len(k.Candidates) > 1 {
		k.Advice = "Another known block, whose symbols do not add up to 0, would nearly always leave just one."
	}
	return k.Result, nil
}

// arithmetic says how sums are taken in f.
func arithmetic(f *field.Field) string {
	if f.Degree() == 1 {
		return modulus(f)
	}
	return fmt.Sprintf("adding base-%d digits with no carry", f.Char())
}

// modulus says how products are taken in f.
func modulus(f *field.Field) string {
	if f.Degree() == 1 {
		return fmt.Sprintf("mod %d", f.Order())
	}
	return fmt.Sprintf("modulo P = %v", f.Poly())
}

type known struct {
	*Result
	plain, encrypted []field.Elem
	s0, total        field.Elem
	differing        int // a place where plain differs from its first symbol, or 0
}

// allows tests a few equations that hold modulo the right P, whatever t and r are.
func (k *known) allows(f *field.Field, poly field.Poly) bool {
	q := field.Elem(f.Order())
	mul := poly.MulMod
	change := func(block []field.Elem, i field.Elem) field.Elem { return f.Sub(block[i], block[0]) }
	// scaled is z_i·S0², from ΣC·(M_i − M_0) − S0·(C_i − C_0).
	scaled := func(i field.Elem) field.Elem {
		return f.Sub(mul(k.total, change(k.plain, i)), mul(k.s0, change(k.encrypted, i)))
	}
	square := mul(k.s0, k.s0)
	if k.s0 != 0 && scaled(1) != square {
		return false
	}
	for n := range field.Elem(6) {
		a, b := (q-1-7*n%q)%q, (q/2+11*n)%q
		if k.s0 != 0 && mul(scaled(a), scaled(b)) != mul(scaled(mul(a, b)), square) { // z_a·z_b = z_ab
			return false
		}
		j := field.Elem(k.differing)
		if k.s0 == 0 &&
			mul(change(k.encrypted, a), change(k.plain, j)) != mul(change(k.encrypted, j), change(k.plain, a)) {
			return false
		}
	}
	return true
}

func (k *known) add(f *field.Field, t int, r field.Elem) {
	if key, err := cipher.NewKey(f, t, r); err == nil && len(k.Candidates) < MaxKeys {
		k.Candidates = append(k.Candidates, Candidate{key, float64(f.Order()) * math.Log2(float64(f.Order()))})
	}
}

func (k *known) solve(f *field.Field) {
	m, c := k.plain, k.encrypted
	if k.s0 == 0 {
		k.solveBalanced(f)
		return
	}
	r := f.Mul(k.total, f.Inv(k.s0))
	g := f.Generator()
	s1 := f.Sub(c[0], f.Mul(r, m[0]))
	z := f.Mul(f.Sub(f.Add(f.Mul(r, m[g]), s1), c[g]), f.Inv(k.s0))
	for t := 1; t <= matrix.MaxT(f); t++ {
		if f.Pow(g, t) != z {
			continue
		}
		key, _ := cipher.NewKey(f, t, r) // cannot fail: t is in range, and r is not 0
		if got, _ := key.Encrypt(m); slices.Equal(got, c) {
			k.add(f, t, r)
			k.say("Dividing %s gives r = %d. As z_0 = 0, S1 = C_0 − r·M_0 = %d.", modulus(f), r, s1)
			k.say("The powers of %d reach every element but 0, so its z tells t. At place %[1]d, counting from 0, "+
				"z = (r·M + S1 − C)/S0 = %d, which is %[1]d to the power t = %[3]d.", g, z, t)
		}
	}
}

// solveBalanced is solve for S0 = 0.
func (k *known) solveBalanced(f *field.Field) {
	m := k.plain
	c := k.encrypted
	j := k.differing
	// The values of r that could fit run from first to last.
	first := f.Mul(f.Sub(c[j], c[0]), f.Inv(f.Sub(m[j], m[0])))
	if j == 0 { // a constant block has S1 = 0
		first = f.Mul(c[0], f.Inv(m[0]))
	}
	last := first
	if j == 0 && m[0] == 0 {
		first, last = 1, field.Elem(f.Order()-1)
	}
	s1 := f.Sub(c[0], f.Mul(first, m[0]))
	for i := range m {
		if c[i] != f.Add(f.Mul(first, m[i]), s1) {
			return
		}
	}
	sums := weightedSums(f, m)
	for r := first; r <= last && len(k.Candidates) < MaxKeys; r++ {
		for t := 1; t <= matrix.MaxT(f); t++ {
			if sums[t] == s1 {
				k.add(f, t, r)
			}
		}
	}
}

// weightedSums returns S1 for every t. With the symbols in the order of the powers
// of g, that is a Fourier transform. Taking a constant from all of them changes no
// S1, and turns padding into zeros, which cost nothing.
func weightedSums(f *field.Field, block []field.Elem) []field.Elem {
	terms := make([]field.Elem, f.Order()-1)
	for n := range terms {
		terms[n] = f.Sub(block[f.Pow(f.Generator(), n)], block[len(block)-1])
	}
	return fourier(f, terms, f.Generator())
}

// fourier returns Σ x_n·root^(nt) for each t, by the steps of Cooley and Tukey.
func fourier(f *field.Field, x []field.Elem, root field.Elem) []field.Elem {
	n := len(x)
	radix := 2
	out := make([]field.Elem, n)
	if n == 1 || slices.Max(x) == 0 {
		return append(out[:0], x...)
	}
	for n%radix != 0 {
		radix++
	}
	part := make([]field.Elem, n/radix)
	for k := range radix {
		for i := range part {
			part[i] = x[i*radix+k]
		}
		if slices.Max(part) == 0 {
			continue
		}
		inner := fourier(f, part, f.Pow(root, radix))
		step := f.Pow(root, k)
		twist := field.Elem(1)
		for t := range out {
			out[t] = f.Add(out[t], f.Mul(twist, inner[t%len(inner)]))
			twist = f.Mul(twist, step)
		}
	}
	return out
}
