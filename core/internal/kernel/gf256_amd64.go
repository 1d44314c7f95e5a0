//go:build !purego

package kernel

import (
	"encoding/binary"

	"golang.org/x/sys/cpu"

	"github.com/orthocipher/orthocipher/core/field"
)

func fastestGF256(m Formula) ByteKernel {
	if cpu.X86.HasAVX2 {
		return newAVX2(m)
	}
	return NewWords(m)
}

// avx2 is the method of [gf256] on 32 elements at a time.
type avx2 struct {
	// masks[k][j] is 0xFF if z_j has bit k.
	masks [8][256]byte
	// weights and rows are as in gf256.
	weights [8][256]byte
	rows    [256][256]byte
	// a·m is low[m mod 16] + high[m div 16].
	low, high [16]byte
}

func newAVX2(m Formula) *avx2 {
	var sums gf256Sums
	sums.fill(m)
	k := &avx2{weights: sums.weights}
	for w := range 32 {
		for bit := range k.masks {
			binary.LittleEndian.PutUint64(k.masks[bit][8*w:], sums.masks[w][bit])
		}
		for s0 := range k.rows {
			binary.LittleEndian.PutUint64(k.rows[s0][8*w:], sums.rows[s0][w])
		}
	}
	for nibble := range field.Elem(16) {
		k.low[nibble] = byte(m.Field.Mul(m.A, nibble))
		k.high[nibble] = byte(m.Field.Mul(m.A, nibble<<4))
	}
	return k
}

func (k *avx2) Apply(blocks []field.Elem) {
	var block [256]byte
	for ; len(blocks) >= len(block); blocks = blocks[len(block):] {
		narrow(&block, blocks)
		blocksAVX2(k, &block[0], &block[0], 1)
		widen(blocks, &block)
	}
}

func (k *avx2) ApplyBytes(dst, src []byte) {
	if count := len(src) / 256; count > 0 {
		_ = dst[256*count-1] // the assembly checks no bounds
		blocksAVX2(k, &dst[0], &src[0], count)
	}
}

// blocksAVX2 transforms count blocks, which must be at least one. Neither address need be aligned.
//
//go:noescape
func blocksAVX2(k *avx2, dst, src *byte, count int)
