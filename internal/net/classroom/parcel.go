package classroom

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxCiphertext holds the longest message in any field that a class can use.
const maxCiphertext = 4000

// A Parcel is a ciphertext and its key, which is nil if it was kept off the wire.
// The ciphertext is the paper's list of numbers or, for a message with characters
// beyond the field, an armored container.
type Parcel struct {
	Key        *cipher.Key
	Ciphertext string
}

// wrap encrypts a message, and loses none of it.
func wrap(key *cipher.Key, message string) (Parcel, error) {
	if err := errors.Join(challenge.CheckKey(key), challenge.CheckMessage(message)); err != nil {
		return Parcel{}, err
	}
	if !strings.HasSuffix(message, " ") {
		if numbers, err := encryptText(key, message); err == nil {
			return Parcel{key, numbers}, nil
		}
	}
	return armor(key, message)
}

func armor(key *cipher.Key, text string) (Parcel, error) {
	var armored strings.Builder
	w, err := cipher.NewWriter(&armored, key, cipher.Options{Armor: true})
	if err != nil {
		return Parcel{}, err
	}
	_, err = io.WriteString(w, text)
	err = errors.Join(err, w.Close())
	return Parcel{key, armored.String()}, err
}

// enclose makes any text a parcel, in a field whose short blocks need little padding.
func enclose(text string) Parcel {
	p, _ := armor(modes.RandomKeyIn(16), text) // bytes mode takes any text
	return p
}

// open returns the text that was enclosed, or "" if the parcel is damaged.
func (p Parcel) open() string {
	if p.Key == nil {
		return ""
	}
	r, err := cipher.NewReader(strings.NewReader(p.Ciphertext), p.Key)
	if err != nil {
		return ""
	}
	plain, err := io.ReadAll(r)
	if err != nil {
		return ""
	}
	return string(plain)
}

func encryptText(key *cipher.Key, message string) (string, error) {
	alphabet, err := cipher.NewAlphabet(key.Field(), "")
	if err != nil {
		return "", err
	}
	symbols, err := alphabet.Encode(message)
	if err == nil {
		symbols, err = key.Encrypt(symbols)
	}
	return cipher.FormatNumbers(symbols), err
}

// parseSymbols reads numbers that a program wrote, with spaces between them. [cipher.ParseNumbers] is for
// what people paste: it would skip a number that looks like an index, and its size would delay the page.
func parseSymbols(f *field.Field, text string) (symbols []field.Elem, err error) {
	for word := range strings.FieldsSeq(text) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 0 || n >= f.Order() {
			return nil, fmt.Errorf("%.20q is no element of %v", word, f)
		}
		symbols = append(symbols, field.Elem(n))
	}
	return symbols, nil
}

func decryptText(key *cipher.Key, numbers string) (string, error) {
	alphabet, err := cipher.NewAlphabet(key.Field(), "")
	if err != nil {
		return "", err
	}
	symbols, err := parseSymbols(key.Field(), numbers)
	if err == nil {
		symbols, err = key.Decrypt(symbols)
	}
	if err != nil {
		return "", err
	}
	return alphabet.Decode(symbols)
}

// Armored reports whether the ciphertext is a container.
func (p Parcel) Armored() bool { return strings.HasPrefix(p.Ciphertext, "-----BEGIN ") }

// wellFormed keeps a student from passing off words as ciphertext.
func (p Parcel) wellFormed() bool {
	if p.Armored() {
		return len(p.Ciphertext) <= maxCiphertext && modes.Identify([]byte(p.Ciphertext)) == modes.KindContainer
	}
	return p.Ciphertext != "" && len(p.Ciphertext) <= maxCiphertext && strings.Trim(p.Ciphertext, "0123456789 ") == ""
}

// Read decrypts with the parcel's key or, if it has none, with the first of keys
// that gives readable text.
func (p Parcel) Read(keys ...*cipher.Key) (message string, ok bool) {
	if p.Key != nil {
		keys = []*cipher.Key{p.Key}
	}
	for _, key := range keys {
		var err error
		if p.Armored() {
			message = Parcel{key, p.Ciphertext}.open()
		} else {
			message, err = decryptText(key, p.Ciphertext)
		}
		if err == nil && utf8.ValidString(message) && challenge.CheckMessage(message) == nil {
			return message, true
		}
	}
	return "", false
}
