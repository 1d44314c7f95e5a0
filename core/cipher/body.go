package cipher

import (
	"bytes"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/container"
	"github.com/orthocipher/orthocipher/core/internal/kernel"
	"github.com/orthocipher/orthocipher/core/internal/radix"
)

// A converter turns a frame's plaintext into its body, or its body into its
// plaintext: bytes to symbols, through the matrix, and to bytes again.
type converter struct {
	kernel   kernel.Kernel
	from, to *radix.Code
	symbols  []field.Elem
}

// convert fills dst from src by way of count symbols. It reports whether both
// are exact, with no value out of range and nothing but zeros left over.
func (c *converter) convert(dst, src []byte, count int) (exact bool) {
	if k, ok := c.kernel.(kernel.ByteKernel); ok {
		return convertBytes(k, dst, src)
	}
	c.symbols = container.Resize(c.symbols, count)
	exact = c.from.Split(c.symbols, src)
	c.kernel.Apply(c.symbols)
	return c.to.Join(dst, c.symbols) && exact
}

// convertBytes is convert in GF(256), where a byte is a symbol. One of dst and src
// is whole blocks, and the other may stop within the last.
func convertBytes(k kernel.ByteKernel, dst, src []byte) (exact bool) {
	whole := min(len(dst), len(src)) &^ 255
	k.ApplyBytes(dst[:whole], src[:whole])
	if whole == max(len(dst), len(src)) {
		return true
	}
	last := make([]byte, 256)
	copy(last, src[whole:])
	k.ApplyBytes(last, last)
	return len(bytes.TrimLeft(last[copy(dst[whole:], last):], "\x00")) == 0
}
