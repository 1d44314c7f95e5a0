package cipher

import (
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"sync"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/container"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// A Key is the paper's (p, t, r, P). It is immutable and safe for concurrent
// use. The zero value is not a key: use [NewKey], [GenerateKey] or [ParseKey].
type Key struct {
	f *field.Field
	t int
	r field.Elem

	// The tables are built on first use.
	forward, inverse func() kernel.Kernel
}

// NewKey returns the key with exponent t and diagonal r in f, where
// 1 ≤ t < (q−1)/2 and r ≠ 0.
func NewKey(f *field.Field, t int, r field.Elem) (*Key, error) {
	if err := matrix.CheckT(f, t); err != nil {
		return nil, err
	}
	if r == 0 {
		return nil, errors.New("r = 0 cannot be undone, because it makes W singular")
	}
	if r >= field.Elem(f.Order()) {
		return nil, fmt.Errorf("r runs from 1 to %d in %v", f.Order()-1, f)
	}
	lazy := func(a, b field.Elem) func() kernel.Kernel {
		return sync.OnceValue(func() kernel.Kernel {
			z, _ := matrix.Z(f, t) // t was checked
			return kernel.New(kernel.Formula{Field: f, Z: z, A: a, B: b})
		})
	}
	return &Key{f, t, r, lazy(r, 1), lazy(f.Inv(r), f.Neg(f.Pow(r, -2)))}, nil
}

// GenerateKey draws t and r for f from crypto/rand.
func GenerateKey(f *field.Field) (*Key, error) {
	if err := matrix.CheckT(f, 1); err != nil {
		return nil, err
	}
	return NewKey(f, 1+uniform(matrix.MaxT(f)), field.Elem(1+uniform(f.Order()-1)))
}

// uniform returns a number below n ≤ 2^16, with a bias under 2^−48.
func uniform(n int) int {
	var b [8]byte
	_, _ = rand.Read(b[:]) // never fails
	return int(binary.LittleEndian.Uint64(b[:]) % uint64(n))
}

// Field returns the key's field, which holds its p and P.
func (k *Key) Field() *field.Field { return k.f }

// T returns the exponent t.
func (k *Key) T() int { return k.t }

// R returns r, the diagonal of W.
func (k *Key) R() field.Elem { return k.r }

// Equal reports whether k and other have the same p, t, r and P.
func (k *Key) Equal(other *Key) bool { return k.numbers() == other.numbers() }

// String returns the key as "p=89 t=2 r=5" or, when α > 1, as
// "p=2 t=3 r=7 P=x^8+x^4+x^3+x^2+1". [ParseKey] reads it back.
func (k *Key) String() string {
	s := fmt.Sprintf("p=%d t=%d r=%d", k.f.Char(), k.t, k.r)
	if k.f.Degree() > 1 {
		s += " P=" + k.f.Poly().String()
	}
	return s
}

func (k *Key) numbers() container.KeyNumbers {
	n := container.KeyNumbers{Q: uint32(k.f.Order()), T: uint32(k.t), R: uint32(k.r)}
	if k.f.Degree() > 1 {
		n.P = uint32(k.f.Poly().Number())
	}
	return n
}

// keyFromNumbers is the inverse of numbers. It returns nil if n is no key.
func keyFromNumbers(n container.KeyNumbers) *Key {
	p, alpha, _ := field.PrimePower(int(n.Q))
	number := uint64(n.P)
	if alpha == 1 {
		number = uint64(p) // x, like every polynomial of degree 1, gives GF(p)
	}
	poly, err := field.NewPoly(p, number)
	if err != nil {
		return nil
	}
	f, err := field.NewWithPoly(poly)
	if err != nil {
		return nil
	}
	k, err := NewKey(f, int(n.T), field.Elem(n.R))
	if err != nil || k.numbers() != n {
		return nil
	}
	return k
}
