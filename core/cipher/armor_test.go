package cipher_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func TestArmorSurvivesMail(t *testing.T) {
	k := keyOfOrder(89)
	plain := fieldtest.Bytes(40000, 1)
	text := string(encrypt(k, plain, cipher.Options{Armor: true}))
	prefixed := func(prefix string) string { return prefix + strings.ReplaceAll(text, "\n", "\n"+prefix) }
	oneLine := strings.ReplaceAll(text, "\n", " ")
	for name, mailed := range map[string]string{
		"CRLF":       strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":         strings.ReplaceAll(text, "\n", "\r"),
		"indented":   prefixed("\t \u00a0"),
		"quoted":     prefixed("> > "),
		"one line":   oneLine,
		"unspaced":   strings.ReplaceAll(text, "\n", ""),
		"rewrapped":  string(bytes.Join(slices.Collect(slices.Chunk([]byte(oneLine), 17)), []byte("\n> "))),
		"surrounded": "Hi - here it is ---- BEGIN below:\n\n" + text + "\n-- \nSent from a phone",
		"dashes":     strings.ReplaceAll(text, "-----", "—–"),
		"invisible":  "\ufeff" + strings.ReplaceAll(text, "A", "A\u200b"),
		"UTF-16":     must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
	} {
		if got, err := decrypt(k, []byte(mailed)); err != nil || !bytes.Equal(got, plain) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestBrokenArmor(t *testing.T) {
	k := keyOfOrder(256)
	text := string(encrypt(k, []byte("hello"), cipher.Options{Armor: true}))
	lines := strings.SplitAfter(text, "\n")
	for n := len(lines[0]); n < len(text)-len("-----\n"); n++ {
		if _, err := decrypt(k, []byte(text[:n])); !errors.Is(err, cipher.ErrTruncated) {
			t.Fatalf("cut to %d: %v", n, err)
		}
	}
	for at := len(lines[0]); at < strings.Index(text, "\n-----END"); at++ {
		for bit := range 8 {
			changed := []byte(text)
			changed[at] ^= 1 << bit
			_, err := decrypt(k, changed)
			// Character 10 spans the version and the byte after it.
			laterVersion := at == len(lines[0])+10 && errors.Is(err, cipher.ErrVersion)
			if text[at] != '\n' && !errors.Is(err, cipher.ErrDamaged) && !laterVersion {
				t.Fatalf("byte %d, bit %d: %v", at, bit, err)
			}
		}
	}
	_, err := decrypt(k, []byte(text+"and\n"+text))
	wantError(t, err, "more than one")
	_, err = decrypt(k, []byte(strings.Repeat("word ", 1<<18)+text))
	wantError(t, err, "no BEGIN line")
}
