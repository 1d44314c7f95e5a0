package cipher_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
	"github.com/orthocipher/orthocipher/core/matrix"
)

func TestMain(m *testing.M) {
	fieldtest.SeedRapid()
	os.Exit(m.Run())
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func key(text string) *cipher.Key { return must(cipher.ParseKey(text)) }

func testdata(name string) []byte { return must(os.ReadFile("testdata/" + name)) }

func wantError(t *testing.T, err error, cause string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("error is %v, want one with %q", err, cause)
	}
}

func keyIn(orders []int) *rapid.Generator[*cipher.Key] {
	return rapid.Custom(func(t *rapid.T) *cipher.Key {
		f := must(field.New(rapid.SampledFrom(orders).Draw(t, "q")))
		exponent := rapid.IntRange(1, matrix.MaxT(f)).Draw(t, "t")
		return must(cipher.NewKey(f, exponent, field.Elem(rapid.IntRange(1, f.Order()-1).Draw(t, "r"))))
	})
}

func TestPaperExample(t *testing.T) {
	var want struct {
		Key, Message, Chars string
		Numbers             []field.Elem
	}
	if err := json.Unmarshal(testdata("paper.json"), &want); err != nil {
		t.Fatal(err)
	}
	k := key(want.Key)
	a := must(cipher.NewAlphabet(k.Field(), ""))
	got := must(k.Encrypt(must(a.Encode(want.Message))))
	if !slices.Equal(got, want.Numbers) || a.Format(got) != want.Chars {
		t.Errorf("got %v\n%s", got, a.Format(got))
	}
	if text := must(a.Decode(must(k.Decrypt(must(a.Parse(want.Chars)))))); text != want.Message {
		t.Errorf("decrypted to %q", text)
	}
}

func TestBlockVectors(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(string(testdata("blocks.jsonl"))), "\n")
	if len(lines) != 44 {
		t.Fatalf("%d vectors", len(lines))
	}
	for _, line := range lines {
		var v struct {
			Key           string
			Plain, Cipher []field.Elem
		}
		if err := json.Unmarshal([]byte(line), &v); err != nil {
			t.Fatal(err)
		}
		k := key(v.Key)
		if k.String() != v.Key || !slices.Equal(must(k.Encrypt(v.Plain)), v.Cipher) ||
			!slices.Equal(must(k.Decrypt(v.Cipher)), v.Plain) {
			t.Errorf("%s does not match its vector", v.Key)
		}
	}
}

// denseProduct is the twin of the transform: m times each block of symbols.
func denseProduct(m *matrix.Matrix, scale field.Elem, symbols []field.Elem) (out []field.Elem) {
	f := m.Field()
	q := f.Order()
	entry := func(i, block int) field.Elem { return symbols[block*q+i] }
	product := must(m.Mul(must(matrix.New(f, q, len(symbols)/q, entry))))
	for n := range symbols {
		out = append(out, f.Mul(scale, product.At(n%q, n/q)))
	}
	return out
}

func TestTransformEqualsDenseProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := keyIn(fieldtest.Orders(4, 512)).Draw(t, "key")
		f := k.Field()
		in := fieldtest.Elems(f, f.Order()*rapid.IntRange(1, 3).Draw(t, "blocks"), rapid.Uint64().Draw(t, "seed"))
		w := must(matrix.W(f, k.T(), k.R()))
		if !slices.Equal(must(k.Encrypt(in)), denseProduct(w, 1, in)) {
			t.Error("Encrypt is not W·M")
		}
		if !slices.Equal(must(k.Decrypt(in)), denseProduct(w.Transpose(), f.Pow(k.R(), -2), in)) {
			t.Error("Decrypt is not r⁻²·Wᵀ·C")
		}
	})
}

func TestBadBlocks(t *testing.T) {
	k := key("p=5 t=1 r=2")
	_, err := k.Encrypt([]field.Elem{1, 2, 3, 4, 0, 1, 2})
	wantError(t, err, "it has 2 of the 5 symbols")
	_, err = k.Decrypt([]field.Elem{1, 2, 5, 4, 0})
	wantError(t, err, "symbol 3 is 5, outside GF(5)")
}

func TestGenerateKeyReachesEveryKey(t *testing.T) {
	seen := map[string]bool{}
	f := fieldtest.New(t, 7)
	for range 2000 {
		seen[must(cipher.GenerateKey(f)).String()] = true
	}
	if len(seen) != 6*2 {
		t.Errorf("drew %d of the 12 keys", len(seen))
	}
	_, err := cipher.GenerateKey(fieldtest.New(t, 3))
	wantError(t, err, "no valid t")
}

func Example() {
	key, _ := cipher.ParseKey("p=89 t=2 r=5")
	codes, _ := cipher.NewAlphabet(key.Field(), "")
	message, _ := codes.Encode("COVID-19")
	ciphertext, _ := key.Encrypt(message)
	fmt.Println(ciphertext[:4], codes.Format(ciphertext[:4]))

	message, _ = key.Decrypt(ciphertext)
	fmt.Println(codes.Decode(message))
	// Output:
	// [56 26 58 77] 8 (26)* : M
	// COVID-19 <nil>
}
