package cipher

import (
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/container"
	"github.com/orthocipher/orthocipher/core/internal/radix"
	"github.com/orthocipher/orthocipher/internal/kernel"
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
	c.symbols = container.Resize(c.symbols, count)
	exact = c.from.Split(c.symbols, src)
	c.kernel.Apply(c.symbols)
	return c.to.Join(dst, c.symbols) && exact
}
