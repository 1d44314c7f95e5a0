// Package agefile recognises an age file without importing age, which would add
// much to the download of a page that never opens one.
package agefile

import (
	"bufio"
	"bytes"
	"errors"

	"github.com/orthocipher/orthocipher/core/internal/armor"
)

// ArmorLabel names age's text form.
const ArmorLabel = "AGE ENCRYPTED FILE"

const magic = "age-encryption.org/"

// Recognize reports whether head, the start of an input, belongs to an age file,
// binary or armored.
func Recognize(head []byte) bool {
	if IsBinary(head) {
		return true
	}
	_, err := armor.NewReader(bufio.NewReader(bytes.NewReader(head)), ArmorLabel)
	return !errors.Is(err, armor.ErrNotFound)
}

// HeadSize is how much of an input [IsBinary] needs.
const HeadSize = len(magic)

// IsBinary allows one changed byte, which is damage that age reports.
func IsBinary(head []byte) bool {
	if len(head) < HeadSize {
		return false
	}
	changed := 0
	for i := range HeadSize {
		if head[i] != magic[i] {
			changed++
		}
	}
	return changed <= 1
}
