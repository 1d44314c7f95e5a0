package kernel

import "github.com/orthocipher/orthocipher/core/field"

// The prime kernels reduce modulo p without dividing. They hold each constant x
// as the fraction ⌈x·2^k/p⌉ of 2^k. The low k bits of a·m + c·z + d are then the
// fractional part of the true sum over p, too high by less than 2p. Multiplied by
// p, its whole part is the residue, provided that 2p² ≤ 2^k.

// run is how many elements an unrolled loop takes at once.
const run = 8

type elems = [run]field.Elem

func fraction(x field.Elem, p uint64, k int) uint64 { return (uint64(x)<<k + p - 1) / p }

// smallPrime works on two elements at a time, as the halves of a word. With
// k = 21, a half holds sums below 2p·2^k ≤ 2^32.
type smallPrime struct {
	Formula
	pairs, crossed [][run / 2]uint64 // z_i, z_i+1 and z_i+1, z_i
}

const (
	maxPairedPrime = 1021
	smallBits      = 21
	halves         = 1<<32 | 1
)

func pair(low, high field.Elem) uint64 { return uint64(low) | uint64(high)<<32 }

func newSmallPrime(m Formula) *smallPrime {
	k := &smallPrime{m, make([][run / 2]uint64, len(m.Z)/run), make([][run / 2]uint64, len(m.Z)/run)}
	for i := 0; i < run*len(k.pairs); i += 2 {
		k.pairs[i/run][i%run/2], k.crossed[i/run][i%run/2] = pair(m.Z[i], m.Z[i+1]), pair(m.Z[i+1], m.Z[i])
	}
	return k
}

func (k *smallPrime) Apply(blocks []field.Elem) {
	q := len(k.Z)
	tail := run * len(k.pairs)
	p := uint64(q)
	a := fraction(k.A, p, smallBits)
	for ; len(blocks) >= q; blocks = blocks[q:] {
		// The high half of (m_i, m_i+1)·(z_i+1, z_i) is m_i·z_i + m_i+1·z_i+1, and
		// the sums stay below p³ < 2^30.
		var sums, products uint64
		for i := range k.crossed {
			m, z := (*elems)(blocks[i*run:]), &k.crossed[i]
			w0, w1, w2, w3 := pair(m[0], m[1]), pair(m[2], m[3]), pair(m[4], m[5]), pair(m[6], m[7])
			sums += w0 + w1 + w2 + w3
			products += w0*z[0] + w1*z[1] + w2*z[2] + w3*z[3]
		}
		s0, s1 := field.Elem(sums+sums>>32), field.Elem(products>>32)
		for j := tail; j < q; j++ {
			s0, s1 = s0+blocks[j], s1+blocks[j]*k.Z[j]
		}
		lineC, lineD := k.line(s0%field.Elem(q), s1%field.Elem(q))
		c, d := fraction(lineC, p, smallBits), fraction(lineD, p, smallBits)*halves
		residues := func(m, z uint64) uint64 {
			return (a*m + c*z + d) & ((1<<smallBits - 1) * halves) * p >> smallBits & (0x3FF * halves)
		}
		for i := range k.pairs {
			m, z := (*elems)(blocks[i*run:]), &k.pairs[i]
			w0, w1 := residues(pair(m[0], m[1]), z[0]), residues(pair(m[2], m[3]), z[1])
			w2, w3 := residues(pair(m[4], m[5]), z[2]), residues(pair(m[6], m[7]), z[3])
			m[0], m[1], m[2], m[3] = field.Elem(w0), field.Elem(w0>>32), field.Elem(w1), field.Elem(w1>>32)
			m[4], m[5], m[6], m[7] = field.Elem(w2), field.Elem(w2>>32), field.Elem(w3), field.Elem(w3>>32)
		}
		for i := tail; i < q; i++ {
			blocks[i] = field.Elem(residues(uint64(blocks[i]), uint64(k.Z[i])))
		}
	}
}

// largePrime works on one element at a time, with k = 40.
type largePrime struct{ Formula }

const largeBits = 40

func newLargePrime(m Formula) *largePrime { return &largePrime{m} }

func (k *largePrime) Apply(blocks []field.Elem) {
	zs := k.Z
	q := len(zs)
	p := uint64(q)
	tail := q - q%run
	a := fraction(k.A, p, largeBits)
	times := func(x, y field.Elem) uint64 { return uint64(x) * uint64(y) }
	for ; len(blocks) >= q; blocks = blocks[q:] {
		var s0, s1 uint64
		for i := 0; i < tail; i += run {
			m, z := (*elems)(blocks[i:]), (*elems)(zs[i:])
			s0 += uint64(m[0] + m[1] + m[2] + m[3] + m[4] + m[5] + m[6] + m[7])
			s1 += times(m[0], z[0]) + times(m[1], z[1]) + times(m[2], z[2]) + times(m[3], z[3]) +
				times(m[4], z[4]) + times(m[5], z[5]) + times(m[6], z[6]) + times(m[7], z[7])
		}
		for j := tail; j < q; j++ {
			s0, s1 = s0+uint64(blocks[j]), s1+times(blocks[j], zs[j])
		}
		lineC, lineD := k.line(field.Elem(s0%p), field.Elem(s1%p))
		c, d := fraction(lineC, p, largeBits), fraction(lineD, p, largeBits)
		residue := func(m, z field.Elem) field.Elem {
			return field.Elem((a*uint64(m) + c*uint64(z) + d) & (1<<largeBits - 1) * p >> largeBits)
		}
		for i := 0; i < tail; i += run {
			m, z := (*elems)(blocks[i:]), (*elems)(zs[i:])
			m[0], m[1], m[2], m[3] = residue(m[0], z[0]), residue(m[1], z[1]), residue(m[2], z[2]), residue(m[3], z[3])
			m[4], m[5], m[6], m[7] = residue(m[4], z[4]), residue(m[5], z[5]), residue(m[6], z[6]), residue(m[7], z[7])
		}
		for i := tail; i < q; i++ {
			blocks[i] = residue(blocks[i], zs[i])
		}
	}
}
