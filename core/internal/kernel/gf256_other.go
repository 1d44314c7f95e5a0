//go:build !amd64 || purego

package kernel

// fastestGF256 returns the word kernel, since there is no other for this processor.
func fastestGF256(m Formula) ByteKernel { return NewWords(m) }
