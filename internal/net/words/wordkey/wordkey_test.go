package wordkey_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/words"
	"github.com/orthocipher/orthocipher/internal/net/words/wordkey"
)

// Two versions meet only while these hold. The secret is from Python's hashlib.scrypt.
const (
	invite     = "acid-yoyo-acrobat-abyss-academy-aardvark"
	secret     = "e90aac1a380a4b7bb1d5fb60baae05a0ba979ee7a1479fa2b278a6c187f969f7"
	listDigest = "34df3f6c7d83f0e0733fc5d4460018b619f299c3a7f45c881e49d6b41acc2740"
)

func TestTheListAndTheSecretNeverChange(t *testing.T) {
	if got := fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(wordkey.List(), " ")))); got != listDigest {
		t.Errorf("the list's digest is %s", got)
	}
	if got := fmt.Sprintf("%x", wordkey.Secret(invite)); got != secret {
		t.Errorf("the secret is %s", got)
	}
}

func TestAnInviteHasSixtyBits(t *testing.T) {
	list := wordkey.List()
	if bits := words.Count * math.Log2(float64(len(list))); bits < 62 {
		t.Errorf("%.1f bits", bits)
	}
	seen := map[string]bool{}
	for range 10_000 { // the chance that this misses a word is below 10⁻¹⁶
		drawn := list.Draw()
		if read, err := list.Parse(drawn); read != drawn {
			t.Fatalf("%s reads back as %q, %v", drawn, read, err)
		}
		for word := range strings.SplitSeq(drawn, "-") {
			seen[word] = true
		}
	}
	if len(seen) != len(list) {
		t.Errorf("%d of %d words were drawn", len(seen), len(list))
	}
}

func TestThreeLettersNameAWord(t *testing.T) {
	for _, word := range wordkey.List() {
		if starting := wordkey.List().Starting(word[:3]); len(starting) != 1 || starting[0] != word {
			t.Errorf("%q starts %q", word[:3], starting)
		}
	}
}

func TestWordsAsTheyAreTyped(t *testing.T) {
	for _, text := range []string{
		invite, "Acid YO-YO acrobat Abyss academy aardvark.", " acid, yo yo,\tacro bat\r\nabyss–academy_aardvark ",
		"“1. acid 2. yoyo 3. acrobat 4. abyss 5. academy 6. aardvark”", strings.ReplaceAll(invite, "-", "\u00a0"),
	} {
		if got, err := wordkey.List().Parse(text); got != invite {
			t.Errorf("%q: %q, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"":                          "an invite has 6, and this has 0",
		"acid abyss":                "an invite has 6, and this has 2",
		invite + " acid":            "an invite has 6 words, and this has 7",
		"acid akrobat":              "word 2, “akrobat”, is not in the list; the nearest is “acrobat”",
		"aard":                      "the nearest is “aardvark”",
		"abýss":                     "the nearest is “abyss”",
		strings.Repeat("a", 10_000): "too long",
	} {
		if _, err := wordkey.List().Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v", text, err)
		}
	}
}

func TestOneWrongLetterIsTracedToItsWord(t *testing.T) {
	list := wordkey.List()
	for i := 0; i < len(list); i += 9 {
		word := list[i]
		at := i % len(word)
		_, err := list.Parse(word[:at] + "ß" + word[at+1:])
		if unknown, ok := errors.AsType[*words.UnknownError](err); !ok || unknown.Nearest != word {
			t.Errorf("for %q: %v", word, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("Acid YO-YO acrobat Abyss academy aardvark.")
	f.Fuzz(func(t *testing.T, text string) {
		read, err := wordkey.List().Parse(text)
		if again, _ := wordkey.List().Parse(read); err == nil && again != read {
			t.Fatalf("%q reads back as %q", read, again)
		}
	})
}

func TestBeginningsMakeAnInvite(t *testing.T) {
	list := wordkey.List()
	complete := func(text string) string { return strings.Join(list.Complete(text), "-") }
	for _, text := range []string{"aci yoy acr aby aca aar", "ACI yo yo acro bat abys aca aard"} {
		if got := complete(text); got != invite {
			t.Errorf("%q gave %q", text, got)
		}
	}
	if got := complete("aa acix"); got != "aa-acix" {
		t.Errorf("what names no word gave %q", got)
	}
	clashes := 0
	for _, word := range list {
		if second := list.Starting(word[3:]); len(word) == 6 && len(second) == 1 {
			clashes++
			text := word[:3] + " " + word[3:] + " aci aci aci aci"
			if got := complete(text); got != word+"-"+second[0]+"-acid-acid-acid-acid" {
				t.Errorf("%q gave %q", text, got)
			}
		}
	}
	if clashes == 0 {
		t.Error("no two beginnings spell a word, so that case was not tried")
	}
}
