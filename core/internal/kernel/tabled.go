package kernel

import "github.com/orthocipher/orthocipher/core/field"

// tabled serves the extension fields below 256, whose tables fit in a cache.
type tabled struct {
	Formula
	z        []byte
	add, mul [256][256]byte
	scaled   [256]byte // a·m

	// spread gives each base-p digit of an element a lane of its own, so that one
	// integer addition adds them all. A lane holds q·(p−1), which is at most 2,028
	// when α ≤ 5 and 128 otherwise.
	spread   [256]uint64
	laneBits int
}

func newTabled(m Formula) *tabled {
	f := m.Field
	k := &tabled{Formula: m, z: make([]byte, len(m.Z)), laneBits: 64 / f.Degree()}
	p := field.Elem(f.Char())
	for x := range field.Elem(f.Order()) {
		k.z[x] = byte(m.Z[x])
		k.scaled[x] = byte(f.Mul(m.A, x))
		k.spread[x] = k.spread[x/p]<<k.laneBits | uint64(x%p)
		for y := range x + 1 {
			sum, product := byte(f.Add(x, y)), byte(f.Mul(x, y))
			k.add[x][y], k.add[y][x] = sum, sum
			k.mul[x][y], k.mul[y][x] = product, product
		}
	}
	return k
}

// gather turns a sum of spread elements back into an element.
func (k *tabled) gather(sum uint64) (e field.Elem) {
	p := field.Elem(k.Field.Char())
	for place := field.Elem(1); sum != 0; place, sum = place*p, sum>>k.laneBits {
		e += field.Elem(sum&(1<<k.laneBits-1)) % p * place
	}
	return e
}

func (k *tabled) Apply(blocks []field.Elem) {
	zs := k.z
	spread := &k.spread
	q := len(zs)
	tail := q - q%run
	term := func(m field.Elem, z byte) uint64 { return spread[k.mul[z][byte(m)]] }
	for ; len(blocks) >= q; blocks = blocks[q:] {
		var s0, s1 uint64
		for i := 0; i < tail; i += run {
			m, z := (*elems)(blocks[i:]), (*[run]byte)(zs[i:])
			s0 += spread[byte(m[0])] + spread[byte(m[1])] + spread[byte(m[2])] + spread[byte(m[3])] +
				spread[byte(m[4])] + spread[byte(m[5])] + spread[byte(m[6])] + spread[byte(m[7])]
			s1 += term(m[0], z[0]) + term(m[1], z[1]) + term(m[2], z[2]) + term(m[3], z[3]) +
				term(m[4], z[4]) + term(m[5], z[5]) + term(m[6], z[6]) + term(m[7], z[7])
		}
		for j := tail; j < q; j++ {
			s0, s1 = s0+spread[byte(blocks[j])], s1+term(blocks[j], zs[j])
		}
		c, d := k.line(k.gather(s0), k.gather(s1))
		timesC, plusD := &k.mul[byte(c)], &k.add[byte(d)]
		out := func(m field.Elem, z byte) field.Elem { return field.Elem(k.add[k.scaled[byte(m)]][plusD[timesC[z]]]) }
		for i := 0; i < tail; i += run {
			m, z := (*elems)(blocks[i:]), (*[run]byte)(zs[i:])
			m[0], m[1], m[2], m[3] = out(m[0], z[0]), out(m[1], z[1]), out(m[2], z[2]), out(m[3], z[3])
			m[4], m[5], m[6], m[7] = out(m[4], z[4]), out(m[5], z[5]), out(m[6], z[6]), out(m[7], z[7])
		}
		for i := tail; i < q; i++ {
			blocks[i] = out(blocks[i], zs[i])
		}
	}
}
