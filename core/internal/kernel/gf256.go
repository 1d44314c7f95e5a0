package kernel

import (
	"encoding/binary"

	"github.com/orthocipher/orthocipher/core/field"
)

// gf256 works on eight elements at a time, as the bytes of a word.
type gf256 struct {
	gf256Sums

	// scaled[m] is a·m, for two elements at once.
	scaled [1 << 16]uint16
}

// gf256Sums are the tables for the part of the result that comes from S0 and S1.
type gf256Sums struct {
	// masks[w][k] selects the elements of word w whose z has bit k. With B_k the
	// sum of all the elements so selected, S1 = Σ x^k·B_k.
	masks [32][8]uint64
	// weights[k][B] is b·x^k·B.
	weights [8][256]byte
	// rows[S0] is b·S0·z_i for every i.
	rows [256][32]uint64
}

func (k *gf256Sums) fill(m Formula) {
	f := m.Field
	for e := range field.Elem(256) {
		for bit := range 8 {
			k.weights[bit][e] = byte(f.Mul(f.Mul(m.B, 1<<bit), e))
			k.masks[e/8][bit] |= uint64(m.Z[e]>>bit&1) * 0xFF << (e % 8 * 8)
			k.rows[1<<bit][e/8] |= uint64(f.Mul(f.Mul(m.B, 1<<bit), m.Z[e])) << (e % 8 * 8)
		}
	}
	for s0 := 1; s0 < 256; s0++ { // rows is linear in S0
		for w := range 32 {
			k.rows[s0][w] = k.rows[s0&-s0][w] ^ k.rows[s0&(s0-1)][w]
		}
	}
}

// NewWords returns the kernel for GF(256) that needs no vector instructions. [New] gives it where
// the processor lacks them, and it is the yardstick for the kernels of other fields.
func NewWords(m Formula) ByteKernel {
	k := new(gf256)
	k.fill(m)
	var scaled [256]uint16
	for e := range field.Elem(256) {
		scaled[e] = uint16(m.Field.Mul(m.A, e))
	}
	for pair := range k.scaled {
		k.scaled[pair] = scaled[byte(pair)] | scaled[byte(pair>>8)]<<8
	}
	return k
}

func (k *gf256) Apply(blocks []field.Elem) {
	var block [256]byte
	for ; len(blocks) >= len(block); blocks = blocks[len(block):] {
		narrow(&block, blocks)
		k.block(&block, &block)
		widen(blocks, &block)
	}
}

func narrow(block *[256]byte, elements []field.Elem) {
	for i, e := range elements[:len(block)] {
		block[i] = byte(e)
	}
}

func widen(elements []field.Elem, block *[256]byte) {
	for i, e := range block {
		elements[i] = field.Elem(e)
	}
}

func (k *gf256) ApplyBytes(dst, src []byte) {
	for at := 0; at+256 <= len(src); at += 256 {
		k.block((*[256]byte)(dst[at:]), (*[256]byte)(src[at:]))
	}
}

// fold returns the sum of the eight elements in a word.
func fold(w uint64) byte {
	w ^= w >> 32
	w ^= w >> 16
	return byte(w ^ w>>8)
}

func (k *gf256) scale(w uint64) uint64 {
	t := &k.scaled
	return uint64(t[uint16(w)]) | uint64(t[uint16(w>>16)])<<16 | uint64(t[uint16(w>>32)])<<32 | uint64(t[w>>48])<<48
}

func (k *gf256) block(dst, src *[256]byte) {
	le := binary.LittleEndian
	var s0, b0, b1, b2, b3, b4, b5, b6, b7 uint64
	for w := 0; w <= 28; w += 4 {
		in, m := (*[32]byte)(src[w*8:]), (*[4][8]uint64)(k.masks[w:])
		p, q, r, s := le.Uint64(in[0:]), le.Uint64(in[8:]), le.Uint64(in[16:]), le.Uint64(in[24:])
		s0 ^= p ^ q ^ r ^ s
		b0 ^= p&m[0][0] ^ q&m[1][0] ^ r&m[2][0] ^ s&m[3][0]
		b1 ^= p&m[0][1] ^ q&m[1][1] ^ r&m[2][1] ^ s&m[3][1]
		b2 ^= p&m[0][2] ^ q&m[1][2] ^ r&m[2][2] ^ s&m[3][2]
		b3 ^= p&m[0][3] ^ q&m[1][3] ^ r&m[2][3] ^ s&m[3][3]
		b4 ^= p&m[0][4] ^ q&m[1][4] ^ r&m[2][4] ^ s&m[3][4]
		b5 ^= p&m[0][5] ^ q&m[1][5] ^ r&m[2][5] ^ s&m[3][5]
		b6 ^= p&m[0][6] ^ q&m[1][6] ^ r&m[2][6] ^ s&m[3][6]
		b7 ^= p&m[0][7] ^ q&m[1][7] ^ r&m[2][7] ^ s&m[3][7]
	}
	t := &k.weights
	d := 0x0101010101010101 * uint64(t[0][fold(b0)]^t[1][fold(b1)]^t[2][fold(b2)]^t[3][fold(b3)]^
		t[4][fold(b4)]^t[5][fold(b5)]^t[6][fold(b6)]^t[7][fold(b7)])
	row := &k.rows[fold(s0)]
	for w := 0; w <= 24; w += 8 {
		in, out, z := (*[64]byte)(src[w*8:]), (*[64]byte)(dst[w*8:]), (*[8]uint64)(row[w:])
		le.PutUint64(out[0:], k.scale(le.Uint64(in[0:]))^z[0]^d)
		le.PutUint64(out[8:], k.scale(le.Uint64(in[8:]))^z[1]^d)
		le.PutUint64(out[16:], k.scale(le.Uint64(in[16:]))^z[2]^d)
		le.PutUint64(out[24:], k.scale(le.Uint64(in[24:]))^z[3]^d)
		le.PutUint64(out[32:], k.scale(le.Uint64(in[32:]))^z[4]^d)
		le.PutUint64(out[40:], k.scale(le.Uint64(in[40:]))^z[5]^d)
		le.PutUint64(out[48:], k.scale(le.Uint64(in[48:]))^z[6]^d)
		le.PutUint64(out[56:], k.scale(le.Uint64(in[56:]))^z[7]^d)
	}
}
