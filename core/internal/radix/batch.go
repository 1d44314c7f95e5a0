package radix

import (
	"encoding/binary"

	"github.com/orthocipher/orthocipher/core/field"
)

// A batch is eight groups, which always fill whole bytes. Working on their digits
// side by side keeps the divider busy, and shares one loop between them. Split and
// Join do in plain code what the batches leave.
const batch = 8

// batches returns how many batches lie well within the symbols and the bytes.
func (c *Code) batches(symbols, bytes int) int {
	return max(0, min(symbols/(batch*c.n), (bytes-8)/c.widths[c.n]))
}

func (c *Code) splitBatches(dst []field.Elem, src []byte) (symbols int, excess uint64) {
	n, q, width := c.n, c.q, c.widths[c.n]
	count := c.batches(len(dst), len(src))
	mask := uint64(1)<<width - 1
	for b := range count {
		in, out := src[b*width:], dst[b*batch*n:]
		group := func(i int) uint64 { return binary.LittleEndian.Uint64(in[i*width>>3:]) >> (i * width & 7) & mask }
		digit := func(at int, value uint64) (rest uint64) {
			rest = value / q
			out[at] = field.Elem(value - rest*q)
			return rest
		}
		v0, v1, v2, v3, v4, v5, v6, v7 := group(0), group(1), group(2), group(3), group(4), group(5), group(6), group(7)
		for i := range n {
			v0, v1, v2, v3 = digit(i, v0), digit(i+n, v1), digit(i+2*n, v2), digit(i+3*n, v3)
			v4, v5, v6, v7 = digit(i+4*n, v4), digit(i+5*n, v5), digit(i+6*n, v6), digit(i+7*n, v7)
		}
		excess |= v0 | v1 | v2 | v3 | v4 | v5 | v6 | v7
	}
	return count * batch * n, excess
}

func (c *Code) joinBatches(dst []byte, src []field.Elem) (symbols int, excess uint64) {
	n, q, width := c.n, c.q, c.widths[c.n]
	count := c.batches(len(src), len(dst))
	for b := range count {
		in, out := src[b*batch*n:], dst[b*width:]
		var v0, v1, v2, v3, v4, v5, v6, v7 uint64
		for i := n - 1; i >= 0; i-- {
			v0, v1 = v0*q+uint64(in[i]), v1*q+uint64(in[i+n])
			v2, v3 = v2*q+uint64(in[i+2*n]), v3*q+uint64(in[i+3*n])
			v4, v5 = v4*q+uint64(in[i+4*n]), v5*q+uint64(in[i+5*n])
			v6, v7 = v6*q+uint64(in[i+6*n]), v7*q+uint64(in[i+7*n])
		}
		excess |= (v0 | v1 | v2 | v3 | v4 | v5 | v6 | v7) >> width
		// Each word starts with the bits of the group before that share its first byte.
		put := func(i int, before, value uint64) {
			shared := i * width & 7
			binary.LittleEndian.PutUint64(out[i*width>>3:], before>>((width-shared)&63)|value<<shared)
		}
		put(0, 0, v0)
		put(1, v0, v1)
		put(2, v1, v2)
		put(3, v2, v3)
		put(4, v3, v4)
		put(5, v4, v5)
		put(6, v5, v6)
		put(7, v6, v7)
	}
	return count * batch * n, excess
}
