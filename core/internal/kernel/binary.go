package kernel

import "github.com/orthocipher/orthocipher/core/field"

// wideBinary serves GF(512) to GF(65536). Multiplying by a constant is linear in
// the bits of an element, so two tables, one for each byte, do it.
type wideBinary struct {
	Formula
	scaled multiplier
}

type multiplier [2][256]uint16

func (t *multiplier) set(f *field.Field, c field.Elem) {
	for bit := range f.Degree() {
		half := &t[bit/8]
		step := 1 << (bit % 8)
		product := uint16(f.Mul(c, 1<<bit))
		for i, lower := range half[:step] {
			half[step+i] = lower ^ product
		}
	}
}

func (t *multiplier) times(e field.Elem) field.Elem {
	return field.Elem(t[0][byte(e)] ^ t[1][byte(e>>8)])
}

func newWideBinary(m Formula) *wideBinary {
	k := &wideBinary{Formula: m}
	k.scaled.set(m.Field, m.A)
	return k
}

// buckets sums the elements whose z have the same low byte, and those whose z
// have the same high byte. S1 is then a sum over the 16 bits of z.
type buckets [2][256]field.Elem

func (b *buckets) add(m, z field.Elem) {
	b[0][byte(z)] ^= m
	b[1][byte(z>>8)] ^= m
}

// sums empties the buckets into S0 and S1, halving each row once for each bit.
func (b *buckets) sums(f *field.Field) (s0, s1 field.Elem) {
	for bit := f.Degree() - 1; bit >= 0; bit-- {
		row := &b[bit/8]
		step := 1 << (bit % 8)
		var withBit field.Elem
		for i, upper := range row[step : 2*step] {
			withBit ^= upper
			row[i] ^= upper
		}
		s1 ^= f.Mul(1<<bit, withBit)
	}
	return b[0][0], s1
}

func (k *wideBinary) Apply(blocks []field.Elem) {
	zs := k.Z
	a := &k.scaled
	q := len(zs)
	var c multiplier
	for ; len(blocks) >= q; blocks = blocks[q:] {
		var b buckets
		for i := 0; i < q; i += run {
			m, z := (*elems)(blocks[i:]), (*elems)(zs[i:])
			b.add(m[0], z[0])
			b.add(m[1], z[1])
			b.add(m[2], z[2])
			b.add(m[3], z[3])
			b.add(m[4], z[4])
			b.add(m[5], z[5])
			b.add(m[6], z[6])
			b.add(m[7], z[7])
		}
		lineC, d := k.line(b.sums(k.Field))
		c.set(k.Field, lineC)
		out := func(m, z field.Elem) field.Elem { return a.times(m) ^ c.times(z) ^ d }
		for i := 0; i < q; i += run {
			m, z := (*elems)(blocks[i:]), (*elems)(zs[i:])
			m[0], m[1], m[2], m[3] = out(m[0], z[0]), out(m[1], z[1]), out(m[2], z[2]), out(m[3], z[3])
			m[4], m[5], m[6], m[7] = out(m[4], z[4]), out(m[5], z[5]), out(m[6], z[6]), out(m[7], z[7])
		}
	}
}
