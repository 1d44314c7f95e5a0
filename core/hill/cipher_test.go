package hill_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/core/hill"
)

var (
	inRows  = hill.Options{Convention: hill.Convention{Rows: true}}
	fromOne = hill.Options{Convention: hill.Convention{FromOne: true}}
)

func newCipher(t testing.TB, key string, o hill.Options) *hill.Cipher {
	t.Helper()
	c, err := hill.New(key, o)
	if err != nil {
		t.Fatalf("%q: %v", key, err)
	}
	return c
}

func Example() {
	c, _ := hill.New("GYBNQKURP", hill.Options{})
	fmt.Println(c.Key())
	fmt.Println(c.Encrypt("act").Text)
	// Output:
	// 6 24 1; 13 16 10; 20 17 15
	// POH
}

func TestExamples(t *testing.T) {
	for _, c := range []struct {
		key string
		hill.Options
		message, ciphertext, back string
	}{
		{"GYBNQKURP", hill.Options{}, "ACT", "POH", "ACT"},
		{"3 3; 2 5", hill.Options{}, "HELP", "HIAT", "HELP"},
		{"11 8; 3 7", inRows, "JULY", "DELW", "JULY"},
		{"3 3; 2 5", hill.Options{}, "He, lp!", "HIAT", "HELP"},
		{"3 3; 2 5", hill.Options{Keep: true}, "He, lp!\n", "HI, AT!\n", "HE, LP!\n"},
		{"3 3; 2 5", hill.Options{Keep: true, Padding: "p"}, "hel?", "HIA?T", "HEL?P"},
		{"3 3; 2 5", hill.Options{}, "", "", ""},
		{"1 1; 0 1", hill.Options{}, "B", "YX", "BX"},
		{"1 1; 0 1", fromOne, "AYZZ", "ZYZZ", "AYZZ"}, // 1 + 25 = 0, which is Z
		{"AAZA", fromOne, "AY", "ZY", "AY"},
		{"1 1; 0 1", hill.Options{Letters: "абвг"}, "Б", "аг", "бг"},
		{"1 1; 0 1", hill.Options{Letters: "абвг", Convention: fromOne.Convention}, "Б", "бг", "бг"},
		{"1 1; 0 1", hill.Options{Letters: "aAbB"}, "AA", "bA", "AA"},
		{"1 0; 0 1", hill.Options{Letters: "ΑΣ"}, "ασςα", "ΑΣΣΑ", "ΑΣΣΑ"},
		{"1 0; 0 1", hill.Options{Letters: "AIİ"}, "ıi", "Iİ", "Iİ"},
	} {
		cipher := newCipher(t, c.key, c.Options)
		back, err := cipher.Decrypt(c.ciphertext)
		if got := cipher.Encrypt(c.message).Text; got != c.ciphertext || back.Text != c.back || err != nil {
			t.Errorf("%s takes %q to %q, and back to %q, %v", c.key, c.message, got, back.Text, err)
		}
	}
}

func TestNotesSayWhatWasDroppedAndAdded(t *testing.T) {
	c := newCipher(t, "GYBNQKURP", hill.Options{})
	want := []string{
		`dropped 4 characters that are not in the alphabet: "é", space, the separate accent U+0301`,
		`filled the last block with "XX"`,
	}
	if got := c.Encrypt("café  e\u0301").Notes; !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
	if got := c.Alphabet().DroppedNote("0123456789"); !strings.HasSuffix(got, `"5", and others`) {
		t.Error(got)
	}
	r, err := c.Decrypt("POHA")
	if _, short := errors.AsType[*hill.ShortBlockError](err); !short || r.Text != "ACT" {
		t.Errorf("%q, %v", r.Text, err)
	}
}

// The twin is the definition, written out for each convention.
func TestAgainstThePlainProduct(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		modulus := rapid.OneOf(rapid.IntRange(2, 64), rapid.IntRange(2, 5000)).Draw(t, "modulus")
		n := rapid.IntRange(hill.MinSize, hill.MaxSize).Draw(t, "size")
		key, err := hill.RandomKey(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0), modulus, n)
		if err != nil {
			t.Fatal(err)
		}
		letters := make([]rune, modulus)
		for i := range letters {
			letters[i] = '一' + rune(i)
		}
		o := hill.Options{Letters: string(letters)}
		o.Rows = rapid.Bool().Draw(t, "rows")
		first := rapid.IntRange(0, 1).Draw(t, "first")
		o.FromOne = first == 1

		message := rapid.SliceOfN(rapid.SampledFrom(letters), 2*n, 2*n).Draw(t, "message")
		var want []rune
		for block := range slices.Chunk(message, n) {
			for i := range n {
				sum := 0
				for j, c := range block {
					entry := key.At(i, j)
					if o.Rows {
						entry = key.At(j, i)
					}
					sum += entry * (int(c-letters[0]) + first)
				}
				want = append(want, letters[(sum+modulus-first)%modulus])
			}
		}
		c, err := hill.New(key.String(), o)
		if err != nil {
			t.Fatal(err)
		}
		back, err := c.Decrypt(string(want))
		if got := c.Encrypt(string(message)).Text; got != string(want) || back.Text != string(message) || err != nil {
			t.Fatalf("got %s for %s, and back %s, %v", got, string(want), back.Text, err)
		}
	})
}

func TestOptionsThatCannotBeUsed(t *testing.T) {
	for want, o := range map[string]hill.Options{
		"at least 2":         {Letters: "A"},
		"'B' twice":          {Letters: "ABCB"},
		"looks like a range": {Letters: "A-Z"},
		"not valid UTF-8":    {Letters: "AB\xff"},
		"the padding":        {Padding: "?"},
		"one letter":         {Padding: "XX"},
	} {
		if _, err := hill.New("1 0; 0 1", o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, and got %v", want, err)
		}
	}
}

func TestOtherConventionsAreNoticed(t *testing.T) {
	const message = "there is a letter for you on the table in the hall"
	conventions := []hill.Convention{{}, {Rows: true}, {FromOne: true}, {Rows: true, FromOne: true}}
	for _, key := range []string{"11 8; 3 7", "JUMP"} {
		for _, theirs := range conventions {
			ciphertext := newCipher(t, key, hill.Options{Convention: theirs, Padding: "Q"}).Encrypt(message + "s").Text
			for _, ours := range conventions {
				c := newCipher(t, key, hill.Options{Convention: ours})
				matching, matches := c.MatchesUnder(message+"s", ciphertext)
				reading, reads := c.ReadsUnder(ciphertext)
				differ := ours != theirs
				if matches != differ || reads != differ || differ && (matching != theirs || reading != theirs) {
					t.Errorf("%s under %v, read under %v: %v, %v", key, theirs, ours, matching, reading)
				}
			}
		}
	}
	c := newCipher(t, "3 3; 2 5", hill.Options{})
	for _, ciphertext := range []string{"HIAU", "HI", "HIATHI", "HIA", ""} {
		if _, found := c.MatchesUnder("HELP", ciphertext); found || c.Matches("HELP", ciphertext) {
			t.Errorf("%q matches", ciphertext)
		}
	}
}

func BenchmarkEncrypt(b *testing.B) {
	message := strings.Repeat("Meet me by the old mill. ", 4000)
	for _, size := range []int{2, 3, 10} {
		key, _ := hill.RandomKey(rand.NewPCG(1, 2), 26, size)
		c := newCipher(b, key.String(), hill.Options{})
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.SetBytes(int64(len(message)))
			for b.Loop() {
				c.Encrypt(message)
			}
		})
	}
}
