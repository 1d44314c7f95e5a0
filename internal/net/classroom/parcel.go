package classroom

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxCiphertext holds the longest message in any field up to MaxOrder.
const maxCiphertext = 4000

// A Parcel is a ciphertext and its key, which is nil if it was kept off the wire.
// The ciphertext is the paper's list of numbers or, for a message with characters
// beyond the field, an armored container.
type Parcel struct {
	Key        *cipher.Key
	Ciphertext string
}

// CheckKey refuses a key whose field is too large for a class.
func CheckKey(key *cipher.Key) error {
	if key.Field().Order() > MaxOrder {
		return fmt.Errorf("a class uses fields up to GF(%d), and this key is in %v", MaxOrder, key.Field())
	}
	return nil
}

func checkMessage(message string) error {
	switch n := utf8.RuneCountInString(message); {
	case strings.TrimSpace(message) == "":
		return errors.New("type a message first")
	case n > MaxMessage:
		return fmt.Errorf("a message has at most %d characters, and this has %d", MaxMessage, n)
	case strings.ContainsFunc(message, modes.Unprintable):
		return errors.New("a message cannot have control characters")
	}
	return nil
}

// wrap encrypts a message, and loses none of it.
func wrap(key *cipher.Key, message string) (Parcel, error) {
	if err := errors.Join(CheckKey(key), checkMessage(message)); err != nil {
		return Parcel{}, err
	}
	if !strings.HasSuffix(message, " ") {
		if numbers, err := encryptText(key, "", message); err == nil {
			return Parcel{key, numbers}, nil
		}
	}
	var armor strings.Builder
	settings := modes.Settings{Key: key, Mode: modes.Bytes, Container: cipher.Options{Armor: true}}
	_, err := modes.Encrypt(&armor, strings.NewReader(message), settings)
	return Parcel{key, armor.String()}, err
}

func encryptText(key *cipher.Key, chars, message string) (string, error) {
	alphabet, err := cipher.NewAlphabet(key.Field(), chars)
	if err != nil {
		return "", err
	}
	symbols, err := alphabet.Encode(message)
	if err == nil {
		symbols, err = key.Encrypt(symbols)
	}
	return cipher.FormatNumbers(symbols), err
}

func decryptText(key *cipher.Key, chars, numbers string) (string, error) {
	alphabet, err := cipher.NewAlphabet(key.Field(), chars)
	if err != nil {
		return "", err
	}
	symbols, err := cipher.ParseNumbers(key.Field(), numbers)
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
			var plain strings.Builder
			_, err = modes.Decrypt(&plain, strings.NewReader(p.Ciphertext), modes.Settings{Key: key, Mode: modes.Bytes})
			message = plain.String()
		} else {
			message, err = decryptText(key, "", p.Ciphertext)
		}
		if err == nil && utf8.ValidString(message) && checkMessage(message) == nil {
			return message, true
		}
	}
	return "", false
}
