package cipher_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func TestArmorIsWhatTheWriterWouldWrite(t *testing.T) {
	k := keyOfOrder(89)
	for _, size := range []int{0, 1, 100_000} {
		plain := fieldtest.Bytes(size, 1)
		text := cipher.Armor(encrypt(k, plain, cipher.Options{}))
		if text != string(encrypt(k, plain, cipher.Options{Armor: true})) {
			t.Errorf("%d bytes: the armor differs from the writer's", size)
		}
		if got, err := decrypt(k, []byte(text)); err != nil || !bytes.Equal(got, plain) {
			t.Errorf("%d bytes do not come back: %v", size, err)
		}
	}
}

func TestArmorDoesNotCheckTheContainer(t *testing.T) {
	const want = "-----BEGIN ORTHOCIPHER-----\nYWJj\n-----END ORTHOCIPHER-----\n"
	if got := cipher.Armor([]byte("abc")); got != want {
		t.Errorf("got %q", got)
	}
}

func TestIsSealed(t *testing.T) {
	binary := string(must(os.ReadFile("../seal/testdata/v1.age")))
	armored := string(must(os.ReadFile("../seal/testdata/v1.age.txt")))
	container := encrypt(keyOfOrder(89), []byte("plain"), cipher.Options{})
	for name, c := range map[string]struct {
		head string
		want bool
	}{
		"binary":                 {binary, true},
		"the start of binary":    {binary[:24], true},
		"binary with a bad byte": {"A" + binary[1:], true},
		"armored":                {armored, true},
		"the start of armored":   {armored[:50], true},
		"armored and quoted":     {"Hello,\r\n> " + strings.ReplaceAll(armored, "\n", "\r\n> "), true},
		"empty":                  {"", false},
		"too short to tell":      {binary[:4], false},
		"text that mentions age": {"Have you seen age-encryption.org/v1?", false},
		"a container":            {string(container), false},
		"an armored container":   {cipher.Armor(container), false},
	} {
		if got := cipher.IsSealed([]byte(c.head)); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
