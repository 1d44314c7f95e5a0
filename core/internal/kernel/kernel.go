// Package kernel multiplies blocks by a·I + b·A without building the matrix.
//
// A_ij = z_j − z_i has rank 2. With S0 = Σ m_j and S1 = Σ z_j·m_j,
//
//	out_i = a·m_i + b·(S1 − z_i·S0)
//
// Encryption is a = r, b = 1. Because A² = 0, decryption is a = r⁻¹, b = −r⁻².
//
// [Formula] is that line as it stands, for any field. The other kernels are its
// fast twins. Their loops are unrolled over array pointers, because in Go's
// WebAssembly each jump back and each bounds check costs more than the arithmetic.
package kernel

import "github.com/orthocipher/orthocipher/core/field"

// A Kernel applies one matrix. It is safe for concurrent use.
type Kernel interface {
	// Apply transforms whole blocks of q elements in place.
	Apply(blocks []field.Elem)
}

// A ByteKernel is a Kernel for the one field whose elements are bytes.
type ByteKernel interface {
	Kernel

	// ApplyBytes transforms the whole blocks of src into dst, which may be src.
	ApplyBytes(dst, src []byte)
}

// Formula describes a matrix, and is the plain Kernel for it.
type Formula struct {
	Field *field.Field
	Z     []field.Elem
	A, B  field.Elem
}

// New returns the quickest Kernel that agrees with m.
func New(m Formula) Kernel {
	switch f := m.Field; {
	case f.Order() == 256:
		return fastestGF256(m)
	case f.Degree() == 1 && f.Order() <= maxPairedPrime:
		return newSmallPrime(m)
	case f.Degree() == 1:
		return newLargePrime(m)
	case f.Order() < 256:
		return newTabled(m)
	case f.Char() == 2:
		return newWideBinary(m)
	}
	return m
}

// Apply implements [Kernel].
func (m Formula) Apply(blocks []field.Elem) {
	f := m.Field
	q := len(m.Z)
	for ; len(blocks) >= q; blocks = blocks[q:] {
		var s0, s1 field.Elem
		for j, z := range m.Z {
			s0 = f.Add(s0, blocks[j])
			s1 = f.Add(s1, f.Mul(z, blocks[j]))
		}
		c, d := m.line(s0, s1)
		for i, z := range m.Z {
			blocks[i] = f.Add(f.Mul(m.A, blocks[i]), f.Add(f.Mul(c, z), d))
		}
	}
}

// line returns the c and d with out_i = a·m_i + c·z_i + d.
func (m Formula) line(s0, s1 field.Elem) (c, d field.Elem) {
	return m.Field.Neg(m.Field.Mul(m.B, s0)), m.Field.Mul(m.B, s1)
}
