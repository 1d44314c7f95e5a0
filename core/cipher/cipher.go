// Package cipher implements the matrix cipher of Kumari, Mahato and Pushp: a
// block M of q field elements encrypts to C = W·M, where W = A + r·I.
//
// The cipher is for study. It is easily broken, with or without known
// plaintext, and its checksums detect accidents but not tampering.
//
// It has three modes:
//
//   - bytes: [NewWriter] and [NewReader] stream any data through a container;
//   - text: an [Alphabet] turns text into symbols and back, as the paper does;
//   - symbols: [Key.Encrypt] and [Key.Decrypt] work on whole blocks.
package cipher

import (
	"fmt"
	"slices"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
)

// Encrypt returns W·M for each block M of q symbols. It takes O(q) steps a
// block, and leaves symbols unchanged. The dense product that it equals is
// that of [github.com/orthocipher/orthocipher/core/matrix.W].
func (k *Key) Encrypt(symbols []field.Elem) ([]field.Elem, error) {
	return k.apply(k.forward(), symbols)
}

// Decrypt returns r⁻²·Wᵀ·C for each block C of q symbols, which undoes
// [Key.Encrypt]. It cannot tell whether the key is the right one.
func (k *Key) Decrypt(symbols []field.Elem) ([]field.Elem, error) {
	return k.apply(k.inverse(), symbols)
}

func (k *Key) apply(transform kernel.Kernel, symbols []field.Elem) ([]field.Elem, error) {
	q := k.f.Order()
	for i, e := range symbols {
		if e >= field.Elem(q) {
			return nil, outsideError(k.f, i, fmt.Sprint(e))
		}
	}
	if err := checkBlocks(k.f, len(symbols)); err != nil {
		return nil, err
	}
	out := slices.Clone(symbols)
	transform.Apply(out)
	return out, nil
}

// checkBlocks makes sure that a number of symbols is whole blocks.
func checkBlocks(f *field.Field, count int) error {
	if rest := count % f.Order(); rest != 0 {
		return fmt.Errorf("the last block is short: it has %d of the %d symbols that a block of %v needs",
			rest, f.Order(), f)
	}
	return nil
}

func outsideError(f *field.Field, index int, value string) error {
	return fmt.Errorf("symbol %d is %s, outside %v, whose elements run from 0 to %d", index+1, value, f, f.Order()-1)
}
