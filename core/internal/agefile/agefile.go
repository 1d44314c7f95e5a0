// Package agefile recognises an age file without importing age, which would add
// much to the download of a page that never opens one.
package agefile

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/orthocipher/orthocipher/core/internal/armor"
	"github.com/orthocipher/orthocipher/core/internal/container"
)

// ArmorLabel names age's text form.
const ArmorLabel = "AGE ENCRYPTED FILE"

const magic = "age-encryption.org/"

// HeadSize is how much of an input tells a binary file from others, even in UTF-16.
const HeadSize = 2 + 2*len(magic)

// ErrNotFound means that the input is no age file.
var ErrNotFound = armor.ErrNotFound

// Recognize reports whether head, the start of an input, belongs to an age file,
// binary or armored.
func Recognize(head []byte) bool {
	_, err := Dearmor(bytes.NewReader(head))
	return !errors.Is(err, ErrNotFound)
}

// Dearmor returns the binary form of the age file in src, which may be armored within other text.
func Dearmor(src io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(src)
	head, err := buffered.Peek(HeadSize)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, err
	case redirected(head):
		return nil, container.ErrRedirected
	case isBinary(head):
		return buffered, nil
	}
	text, err := armor.NewReader(buffered, ArmorLabel)
	return container.Dearmored{Reader: text}, container.ArmorError(err)
}

// redirected recognises what PowerShell makes of a binary file: UTF-16 up to version 5, and
// UTF-8 with Windows line ends until 7.4.
func redirected(head []byte) bool {
	text := bytes.TrimPrefix(head, []byte("\ufeff"))
	return container.Widened(head, 0, magic) || bytes.HasPrefix(text, []byte(magic+"v1\r\n"))
}

// isBinary allows one changed byte, which is damage that age reports.
func isBinary(head []byte) bool {
	if len(head) < len(magic) {
		return false
	}
	changed := 0
	for i := range len(magic) {
		if head[i] != magic[i] {
			changed++
		}
	}
	return changed <= 1
}
