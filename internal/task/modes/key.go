package modes

import (
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// RandomKey draws a key in GF(256), the field for those who do not choose one.
func RandomKey() *cipher.Key { return RandomKeyIn(256) }

// RandomKeyIn draws a key in the field of an order, which must be one that has keys.
func RandomKeyIn(order int) *cipher.Key {
	// Neither can fail for an order that has keys.
	f, _ := field.New(order)
	k, _ := cipher.GenerateKey(f)
	return k
}
