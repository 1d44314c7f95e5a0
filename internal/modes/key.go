package modes

import (
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// RandomKey draws a key in GF(256), the field for those who do not choose one.
func RandomKey() *cipher.Key {
	f, _ := field.New(256)        // a valid order,
	k, _ := cipher.GenerateKey(f) // which has keys
	return k
}
