package seal_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"filippo.io/age"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/seal"
)

const passphrase = "correct horse é"

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func open(data []byte, passphrase string) ([]byte, error) {
	r, err := seal.NewReader(bytes.NewReader(data), passphrase)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

func wrap(recipient age.Recipient, inner []byte) []byte {
	var out bytes.Buffer
	w := must(age.Encrypt(&out, recipient))
	must(w.Write(inner))
	must(0, w.Close())
	return out.Bytes()
}

// cheap is a passphrase at almost no cost, so that tests can try it often.
func cheap() age.Recipient {
	r := must(age.NewScryptRecipient(passphrase))
	r.SetWorkFactor(2)
	return r
}

func cheaplySealed(plain []byte) []byte {
	var parcel bytes.Buffer
	w := must(cipher.NewWriter(&parcel, must(cipher.ParseKey("p=7 t=2 r=3")), cipher.Options{Parcel: true}))
	must(w.Write(plain))
	must(0, w.Close())
	return wrap(cheap(), parcel.Bytes())
}

// The files in testdata stand for what users have stored. Never regenerate one.
func TestStoredSamplesOpen(t *testing.T) {
	text := string(must(os.ReadFile("testdata/v1.age.txt")))
	quoted := []byte("Hello,\r\n> " + strings.ReplaceAll(text, "\n", "\r\n> "))
	for _, data := range [][]byte{must(os.ReadFile("testdata/v1.age")), quoted} {
		r := must(seal.NewReader(bytes.NewReader(data), passphrase))
		got := must(io.ReadAll(r))
		if string(got) != "sealed sample 🙂\n" || r.Name() != "note é.txt" || !seal.Recognize(data) {
			t.Errorf("opened as %q, %q", r.Name(), got)
		}
	}
}

func TestChangesAndCutsYieldNoFalseByte(t *testing.T) {
	data := cheaplySealed([]byte("attack at dawn"))
	for bit := range 8 * len(data) {
		changed := slices.Clone(data)
		changed[bit/8] ^= 1 << (bit % 8)
		got, err := open(changed, passphrase)
		if err == nil || len(got) > 0 ||
			!strings.Contains(err.Error(), "damaged") && !errors.Is(err, cipher.ErrTruncated) {
			t.Fatalf("bit %d: %q, %v", bit, got, err)
		}
	}
	for n := len("age-encryption.org/"); n < len(data); n++ {
		if got, err := open(data[:n], passphrase); !errors.Is(err, cipher.ErrTruncated) || len(got) > 0 {
			t.Fatalf("cut to %d: %q, %v", n, got, err)
		}
	}

	plain := fieldtest.Bytes(300_000, 1)
	data = cheaplySealed(plain)
	data[150_000] ^= 1
	got, err := open(data, passphrase)
	if !errors.Is(err, cipher.ErrDamaged) || errors.Is(err, cipher.ErrTruncated) ||
		!bytes.HasPrefix(plain[:150_000], got) {
		t.Errorf("changed in the middle: %d bytes, %v", len(got), err)
	}
}

func TestRefusals(t *testing.T) {
	data := cheaplySealed(nil)
	if _, err := open(data, "wrong"); !errors.Is(err, seal.ErrPassphrase) {
		t.Errorf("wrong passphrase: %v", err)
	}
	for name, c := range map[string]struct {
		data []byte
		want error
	}{
		"costly":    {bytes.Replace(data, []byte(" 2\n"), []byte(" 19\n"), 1), seal.ErrCost},
		"absurd":    {bytes.Replace(data, []byte(" 2\n"), []byte(" 99999999999999999999\n"), 1), seal.ErrCost},
		"extended":  {append(slices.Clone(data), 0), cipher.ErrDamaged},
		"plain":     {[]byte("hello"), seal.ErrNotSealed},
		"no parcel": {wrap(cheap(), []byte("hello")), seal.ErrNotSealed},
		"for a key": {wrap(must(age.GenerateX25519Identity()).Recipient(), nil), seal.ErrNotSealed},
	} {
		if _, err := open(c.data, passphrase); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	if _, err := seal.NewWriter(io.Discard, "", seal.Options{}); err == nil {
		t.Error("sealed with no passphrase")
	}
}

func TestGeneratePassphrase(t *testing.T) {
	a, b := seal.GeneratePassphrase(), seal.GeneratePassphrase()
	if a == b || !regexp.MustCompile(`^([a-z]{5}-){5}[a-z]{5}$`).MatchString(a) {
		t.Errorf("%s, %s", a, b)
	}
}

func FuzzNewReader(f *testing.F) {
	f.Add(cheaplySealed([]byte("hello")))
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, err := open(data, passphrase); err == nil && string(got) != "hello" {
			t.Fatalf("opened as %q", got)
		}
	})
}

func Example() {
	var sealed bytes.Buffer
	w, _ := seal.NewWriter(&sealed, "a long passphrase", seal.Options{Name: "plan.txt"})
	_, _ = io.WriteString(w, "this stays secret")
	_ = w.Close()

	r, _ := seal.NewReader(&sealed, "a long passphrase")
	message, _ := io.ReadAll(r)
	fmt.Printf("%s: %s\n", r.Name(), message)
	// Output: plan.txt: this stays secret
}
