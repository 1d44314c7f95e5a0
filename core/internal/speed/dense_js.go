package main

import "github.com/orthocipher/orthocipher/core/field"

// yardsticks sets the transform beside the dense product with a multiplication table.
func yardsticks(bare work) {
	f := key(256).Field()
	w := denseMatrix()
	table := new([256][256]byte)
	for n := range field.Elem(256 * 256) {
		table[n/256][n%256] = byte(f.Mul(n/256, n%256))
	}
	src, dst := randomBytes(4096), make([]byte, 4096)
	dense := func() int {
		for at := 0; at < len(src); at += 256 {
			denseBlock((*[256]byte)(dst[at:]), (*[256]byte)(src[at:]), &w, table)
		}
		return len(src)
	}
	dense()
	agree(dst, src)
	compare("GF(256) transform / dense product by table", bare, dense, 250)
}

func denseBlock(dst, src *[256]byte, w, table *[256][256]byte) {
	for i := range w {
		var sum byte
		for j, entry := range &w[i] {
			sum ^= table[entry][src[j]]
		}
		dst[i] = sum
	}
}
