package attack_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
)

func contained(key *cipher.Key, name string, contents []byte) []byte {
	var out bytes.Buffer
	w := must(cipher.NewWriter(&out, key, cipher.Options{Name: name}))
	must(w.Write(contents))
	must(0, w.Close())
	return out.Bytes()
}

func randomBytes(n int) []byte {
	data := make([]byte, n)
	must(rand.NewChaCha8([32]byte{}).Read(data))
	return data
}

func TestKnownBytesBreakAContainer(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 1))
	other := must(cipher.ParseKey("q=512 t=5 r=9 P=x^9+x^5+1"))
	for _, c := range []struct {
		key            *cipher.Key
		name           string
		size, from, to int
	}{
		{other, "", 5, 0, 5},
		{other, "plan.pdf", 3000, 0, 3000},
		{other, "", 3000, 700, 720},
		{other, "plan.pdf", 3000, 2900, 3000},
		{randomKey(random, 27), "", 100, 0, 100},
		{randomKey(random, 256), "a", 200_000, 0, 200_000},
		{randomKey(random, 729), "", 300_000, 250_000, 250_100},
		{randomKey(random, 1021), "", 5000, 0, 40},
		{randomKey(random, 4096), "plan.pdf", 6000, 0, 6000},
		{randomKey(random, 6561), "", 30_000, 0, 30_000},
		{randomKey(random, 65536), "plan.pdf", 131_000, 0, 131_000},
	} {
		contents := randomBytes(c.size)
		r := must(attack.KnownContainer(contained(c.key, c.name, contents), contents[c.from:c.to], c.from, nil))
		if !found(r, c.key) || r.Method != "Known plaintext" {
			t.Errorf("%+v: %s, %v", c, r.Method, r.Steps)
		}
	}
}

// unpadded returns contents and their container, which is too full for padding to give the key away.
func unpadded(t *testing.T, key *cipher.Key, name string) (contents, data []byte) {
	for size := 500; size < 600; size++ {
		contents = randomBytes(size)
		data = contained(key, name, contents)
		if r := must(attack.Container(data, nil)); !r.Convincing {
			if !strings.Contains(r.Advice, "does not make the message safe") {
				t.Errorf("the advice is %q", r.Advice)
			}
			return contents, data
		}
	}
	t.Fatal("every size falls to its padding")
	return nil, nil
}

func TestAFewKnownBytesAfterAName(t *testing.T) {
	for _, text := range []string{"q=521 t=5 r=9", "q=512 t=5 r=9 P=x^9+x^5+1"} {
		key := must(cipher.ParseKey(text))
		contents, data := unpadded(t, key, "plan.pdf")
		if r := must(attack.KnownContainer(data, contents[:16], 0, nil)); !found(r, key) {
			t.Errorf("%v: %v", key, r.Steps)
		}
		r := must(attack.KnownContainer(data, []byte("not what it holds"), 0, nil))
		if r.Convincing || !strings.Contains(r.Advice, "byte for byte") {
			t.Errorf("%v with the wrong bytes: %v %s", key, r.Steps, r.Advice)
		}
	}
}

func TestWrongKnownBytesAreSetAside(t *testing.T) {
	key := must(cipher.ParseKey("q=512 t=5 r=9 P=x^9+x^5+1"))
	data := contained(key, "", randomBytes(100))
	for at, want := range map[int]string{0: "gave no key by itself", 95: "was not used", -1: "was not used"} {
		r := must(attack.KnownContainer(data, []byte("not what it holds"), at, nil))
		if !found(r, key) || !strings.Contains(strings.Join(r.Steps, " "), want) {
			t.Errorf("at %d: %v", at, r.Steps)
		}
	}
}
