package classroom

import (
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A Code names a class. It is a digest of the teacher's public key, so a student who
// has it can tell the teacher from anyone else who has it.
type Code string

const (
	// codeAlphabet has no character that looks like another, on a projector or in
	// handwriting: none of 0 O Q D, 1 I L, 2 Z, 5 S, 8 B, U V, and no G beside 6.
	codeAlphabet = "34679ACEFHJKMNPRTWXY"
	codeLength   = 8

	// A code has only 34 bits. These rounds make finding another key for it cost about
	// 2^51 hashes.
	codeRounds = 50_000
)

func codeFor(publicKey []byte) Code {
	// Key fails only for a size that is out of range.
	sum, _ := pbkdf2.Key(sha256.New, string(publicKey), []byte(prologue+" code"), codeRounds, sha256.Size)
	code := make([]byte, codeLength)
	n := binary.LittleEndian.Uint64(sum)
	for i := range code {
		code[i] = codeAlphabet[n%uint64(len(codeAlphabet))]
		n /= uint64(len(codeAlphabet))
	}
	return Code(code)
}

func (c Code) room() wire.Room { return sha256.Sum256([]byte(prologue + " room " + string(c))) }

// String prints the code in two halves.
func (c Code) String() string { return string(c[:len(c)/2] + " " + c[len(c)/2:]) }

// ParseCode reads a code in any case, with any spaces and punctuation.
func ParseCode(text string) (Code, error) {
	if len(text) > 200 {
		return "", fmt.Errorf("a class code has only %d letters and digits", codeLength)
	}
	var code []rune
	for _, c := range text {
		if '！' <= c && c <= '～' { // the full-width forms, from an East Asian keyboard
			c -= '！' - '!'
		}
		c = unicode.ToUpper(c)
		switch {
		case strings.ContainsRune(codeAlphabet, c):
			code = append(code, c)
		case unicode.IsLetter(c) || unicode.IsNumber(c) || c == unicode.ReplacementChar:
			return "", fmt.Errorf("a class code never has “%c” in it; look at it again", c)
		}
	}
	switch len(code) {
	case codeLength:
		return Code(code), nil
	case 0:
		return "", errors.New("type the code that your teacher shows")
	}
	return "", fmt.Errorf("a class code has %d letters and digits, and this has %d", codeLength, len(code))
}
