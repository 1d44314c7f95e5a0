package attack_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// randomKey draws P as well as t and r.
func randomKey(random *rand.Rand, q int) *cipher.Key {
	p, _, _ := field.PrimePower(q)
	for {
		if f, err := field.NewWithPoly(must(field.NewPoly(p, uint64(q+random.IntN(q))))); err == nil {
			return must(cipher.NewKey(f, 1+random.IntN((q-2)/2), field.Elem(1+random.IntN(q-1))))
		}
	}
}

func has(r *attack.Result, key *cipher.Key) bool {
	return slices.ContainsFunc(r.Candidates, func(c attack.Candidate) bool { return c.Key.Equal(key) })
}

func found(r *attack.Result, key *cipher.Key) bool {
	return r.Convincing && r.Candidates[0].Key.Equal(key)
}

func TestKnownBlockInEveryKindOfField(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, q := range fieldtest.Kinds[6:] {
		key := randomKey(random, q)
		plain := fieldtest.Elems(key.Field(), q, 1)
		if r := must(attack.KnownBlock(plain, must(key.Encrypt(plain)), nil)); !found(r, key) {
			t.Errorf("%v: %v", key, r.Steps)
		}

		// Now make S0 = 0.
		for _, e := range slices.Clone(plain) {
			plain[0] = key.Field().Sub(plain[0], e)
		}
		r := must(attack.KnownBlock(plain, must(key.Encrypt(plain)), nil))
		if !has(r, key) || !strings.Contains(r.Steps[1], "S0 = 0") {
			t.Errorf("%v with S0 = 0: %v", key, r.Steps)
		}
	}
}

func TestKnownBlockListsExactlyTheKeysThatFit(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for _, q := range []int{4, 5, 7, 8, 9, 16} {
		all := map[string]*cipher.Key{}
		for range 6000 {
			key := randomKey(random, q)
			all[key.String()] = key
		}
		for seed := range uint64(150) {
			key := randomKey(random, q)
			plain := fieldtest.Elems(key.Field(), q, seed)
			if seed < 3 {
				plain = slices.Repeat([]field.Elem{field.Elem(seed)}, q)
			}
			encrypted := must(key.Encrypt(plain))
			if seed%10 == 9 {
				encrypted = fieldtest.Elems(key.Field(), q, seed+1)
			}
			r := must(attack.KnownBlock(plain, encrypted, nil))
			fitting := 0
			for _, other := range all {
				if slices.Equal(must(other.Encrypt(plain)), encrypted) {
					fitting++
					if !has(r, other) {
						t.Fatalf("%v fits %v, and is not listed", other, plain)
					}
				}
			}
			if fitting != len(r.Candidates) {
				t.Fatalf("GF(%d), %v: %d keys fit, and %d are listed", q, plain, fitting, len(r.Candidates))
			}
		}
	}
}

func encrypted(key *cipher.Key, chars, message string) (attack.Text, *cipher.Alphabet) {
	alphabet := must(cipher.NewAlphabet(key.Field(), chars))
	symbols := must(key.Encrypt(must(alphabet.Encode(message))))
	return attack.Text{Order: key.Field().Order(), Alphabet: chars, Symbols: symbols}, alphabet
}

// TestSuccessRates logs the figures in docs/performance.md. The scoring was not built
// from this prose. A third of the trials are short, and a tenth have no padding.
func TestSuccessRates(t *testing.T) {
	for q, least := range map[int]int{127: 99, 243: 99, 256: 99, 257: 99, 27: 90} {
		t.Run(fmt.Sprint(q), func(t *testing.T) {
			t.Parallel()
			prose := string(must(os.ReadFile("testdata/prose.txt")))
			chars := ""
			if q == 27 {
				chars = "ABCDEFGHIJKLMNOPQRSTUVWXYZ "
				notLetter := func(c rune) bool { return c < 'A' || c > 'Z' }
				prose = strings.Join(strings.FieldsFunc(strings.ToUpper(prose), notLetter), " ")
			}
			random := rand.New(rand.NewPCG(3, uint64(q)))
			first := 0
			convincing := 0
			for n := range 100 {
				length := 8 + random.IntN([]int{12, q, 3 * q}[n%3])
				if n%10 == 0 {
					length = q * (1 + n/10%3)
				}
				message := prose[random.IntN(len(prose)-length):][:length]
				x, alphabet := encrypted(randomKey(random, q), chars, message)
				r := must(x.Break(nil))
				read := func(k *cipher.Key) string { return must(alphabet.Decode(must(k.Decrypt(x.Symbols)))) }
				right := len(r.Candidates) > 0 && read(r.Candidates[0].Key) == strings.TrimRight(message, " ")
				if r.Convincing && !right {
					t.Errorf("confident and wrong about %q", message)
				}
				if right {
					first++
				}
				if r.Convincing {
					convincing++
				}
			}
			t.Logf("GF(%d): right message first in %d of 100, convincing in %d", q, first, convincing)
			if first < least {
				t.Error("that is too few")
			}
		})
	}
}

func TestNoiseConvincesNobody(t *testing.T) {
	for q, trials := range map[int]int{7: 10, 27: 10, 89: 10, 127: 10, 256: 3, 512: 3, 1021: 10, 65537: 1} {
		random := rand.New(rand.NewPCG(4, uint64(q)))
		for range trials {
			r := must(noise(random, q, 1, q).Break(nil))
			if r.Convincing || r.Tie || len(r.Counts) > 0 {
				t.Fatalf("GF(%d): %v", q, r.Steps)
			}
			if q > 7 && !strings.HasPrefix(r.Advice, "That does not make the message safe") {
				t.Fatalf("GF(%d): the advice is %q", q, r.Advice)
			}
		}
	}
}

func TestPaddingAndCribs(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	for _, q := range []int{127, 263, 1021, 65521, 65537} {
		key := randomKey(random, q)
		plain := noise(random, q, 1, q).Symbols
		spaces := slices.Repeat([]field.Elem{' '}, 12)
		padded := attack.Text{Order: q, Symbols: must(key.Encrypt(slices.Concat(plain[12:], spaces)))}
		if r := must(padded.Break(nil)); !found(r, key) {
			t.Errorf("%v from padding: %v", key, r.Steps)
		}
		full := attack.Text{Order: q, Symbols: must(key.Encrypt(plain)), Crib: plain[40:48], CribAt: 40}
		if r := must(full.Break(nil)); !found(r, key) {
			t.Errorf("%v from a crib: %v", key, r.Steps)
		}
	}
}

func TestContainers(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	for n, q := range []int{4, 5, 27, 89, 128, 243, 256, 257, 1021, 65537} {
		key := randomKey(random, q)
		var out bytes.Buffer
		w := must(cipher.NewWriter(&out, key, cipher.Options{Armor: n%2 == 0, Parcel: n == 1}))
		must(w.Write(fieldtest.Bytes(n*n*n*300, 1)))
		must(0, w.Close())
		r := must(attack.Container(out.Bytes(), nil))
		if !found(r, key) || n != 1 && q <= attack.MaxSearch && r.Scores[key.T()-1][key.R()-1] != 32 {
			t.Errorf("%v: %v", key, r.Steps)
		}
	}
}

func Example() {
	key, _ := cipher.ParseKey("p=89 t=2 r=5")
	codes, _ := cipher.NewAlphabet(key.Field(), "")
	message, _ := codes.Encode("COVID-19")
	overheard, _ := key.Encrypt(message)

	result, _ := attack.Text{Order: attack.Orders(overheard)[0], Symbols: overheard}.Break(nil)
	fmt.Println(result.Convincing, result.Candidates[0].Key)
	// Output: true p=89 t=2 r=5
}
