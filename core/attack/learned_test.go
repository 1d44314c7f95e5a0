package attack_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
)

// phrases returns a writer that draws from a list of words.
func phrases(list string) writer {
	fields := strings.Fields(list)
	return func(random *rand.Rand, n int) string {
		var message []rune
		for len(message) < n {
			message = append(message, []rune(fields[random.IntN(len(fields))]+" ")...)
		}
		return string(message[:n-1]) + string([]rune(fields[0])[0])
	}
}

const (
	someGerman  = "Wir müssen morgen früh über die große Brücke gehen, weil der Zug nicht fährt. Zwölf Äpfel für Jörg!"
	someRussian = "мы встретимся завтра утром у старого моста если не будет дождя и поезд придёт вовремя"
	someGreek   = "θα συναντηθούμε αύριο το πρωί στην παλιά γέφυρα αν δεν βρέχει"
	someHebrew  = "ניפגש מחר בבוקר ליד הגשר הישן אם לא ירד גשם"
	someArabic  = "سنلتقي غدا صباحا عند الجسر القديم إذا لم تمطر"
)

func TestMessagesThatAreNotEnglishFall(t *testing.T) {
	source := string(must(os.ReadFile("repeats.go")))
	prose := string(must(os.ReadFile("testdata/prose.txt")))
	base64 := randomly(capitals + smalls + digits + "+/")
	for _, s := range []setting{
		{"digits", 127, 1, "", randomly(digits)},
		{"hex", 243, 1, "", randomly(digits + "abcdef")},
		{"base64", 127, 1, "", base64},
		{"base64", 512, 1, "", base64},
		{"base64", 4099, 1, "", base64},
		{"source", 128, 1, "", excerpts(source, 128, "")},
		{"ruled", 127, 1, "", ruled(excerpts(prose, 127, ""))},
		{"German", 256, 1, "", phrases(someGerman)},
		{"UTF-8", 257, 1, "", excerpts(asBytes(strings.Repeat(someRussian+". ", 4)), 257, "")},
		{"Greek", 1021, 1, "", phrases(someGreek)},
		{"Russian", 1109, 1, "", phrases(someRussian)},
		{"Hebrew", 1523, 1, "", phrases(someHebrew)},
		{"Arabic", 2048, 1, "", phrases(someArabic)},
		{"Russian", 37, 4, cyrillic + " .,-", phrases(strings.ToUpper(someRussian))},
		{"digits", 37, 4, capitals + digits + " ", randomly(digits)},
		{"digits", 131, 30, "", randomly(digits)},
		{"balanced German", 257, 1, "", balanced(phrases(someGerman))},
	} {
		t.Run(fmt.Sprintf("%s/q=%d", s.name, s.q), func(t *testing.T) {
			t.Parallel()
			trials := 3
			if s.q == 2048 { // with 186 P to try, this takes seconds
				trials = 1
			}
			if o := s.try(trials); o.convincing < trials {
				t.Errorf("%+v of %d", o, trials)
			}
		})
	}
}

// With t = 42, a third of the pairs of places in GF(127) have the same z, and cannot vote.
func TestBase64FallsWhenFewerPairsVote(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	key := must(cipher.ParseKey("p=127 t=42 r=84"))
	fallen := 0
	for range 30 {
		x, _ := encrypted(key, "", randomly(capitals+smalls+digits+"+/")(random, 127))
		if found(must(x.Break(nil)), key) {
			fallen++
		}
	}
	if fallen < 27 {
		t.Errorf("%d of 30 fell", fallen)
	}
}

// Exchanging 0 with 1, 2 with 3 and so on takes digits to digits, and so do some keys of GF(128) when S0 = 0.
func TestATieRemainsUntilSymbolsAreKnown(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 1))
	key := must(cipher.ParseKey("q=128 t=11 r=77"))
	message := balanced(randomly(digits))(random, 128)
	x, alphabet := encrypted(key, "", message)
	r := must(x.Break(nil))
	if r.Convincing || !r.Tie || !strings.Contains(strings.Join(r.Steps, " "), "A tie remains") {
		t.Fatalf("no tie: %v", r.Steps)
	}
	if !slices.Equal(r.Counts[0].Counts, r.Counts[1].Counts) {
		t.Errorf("a relabelling changed the counts: %v", r.Counts)
	}
	plain := must(alphabet.Encode(message))
	x.Crib = plain[:4]
	r = must(x.Break(nil))
	if !r.Convincing || !slices.Equal(must(r.Candidates[0].Key.Decrypt(x.Symbols)), plain) {
		t.Errorf("with a crib: %v", r.Steps)
	}
}

// Some keys rename the Cyrillic letters into Latin ones, which the score likes at least as well.
func TestRussianIsNotMistakenForItsRelabelling(t *testing.T) {
	shouted := strings.ToUpper(someRussian)
	for _, list := range []string{someRussian, shouted, someRussian + " Да, - Нет."} {
		s := setting{"", 1109, 1, "", balanced(phrases(list))}
		if o := s.try(4); len(o.wrong) > 0 {
			t.Errorf("%.20q: %+v", list, o)
		}
	}
}

func TestPlausibleTextDoesNotSettleATieAmongNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 1))
	x, _ := encrypted(randomKey(random, 127), "", balanced(randomly(smalls))(random, 127))
	x.Numbers = true
	if r := must(x.Break(nil)); r.Convincing || !r.Tie {
		t.Error(r.Steps)
	}
}

func TestNumbersFromASmallerFieldConvinceNobody(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 1))
	for _, c := range [][2]int{{64, 4}, {64, 16}, {81, 9}, {127, 10}, {1021, 256}} {
		for range 12 {
			if r := must(noise(random, c[0], 1, c[1]).Break(nil)); r.Convincing {
				t.Fatalf("numbers below %d in GF(%d): %v", c[1], c[0], r.Steps)
			}
		}
	}
}

// Under t = 85, z takes four values, so numbers below 16 become 64 symbols, which may all be printable.
func TestFewValuesOfZ(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	key := must(cipher.ParseKey("q=256 t=85 r=1"))
	for _, message := range []string{"MEET ME", randomly(digits)(random, 255) + "x", phrases(someGerman)(random, 256)} {
		if x, _ := encrypted(key, "", message); !found(must(x.Break(nil)), key) {
			t.Errorf("%.20q was not found", message)
		}
	}
	// This noise is such a case, under another P.
	random = rand.New(rand.NewPCG(8, 256))
	lucky := must(cipher.ParseKey("p=2 t=85 r=1 P=x^8+x^6+x^5+x^4+x^3+x+1"))
	for range 40 {
		x := noise(random, 256, 1, 16)
		if plain := must(lucky.Decrypt(x.Symbols)); slices.Min(plain) >= ' ' && slices.Max(plain) <= '~' {
			if r := must(x.Break(nil)); r.Convincing {
				t.Error(r.Steps)
			}
			return
		}
	}
	t.Error("no noise became printable")
}

func TestTheAdviceSettlesARandomMessage(t *testing.T) {
	random := rand.New(rand.NewPCG(12, 1))
	for _, q := range []int{16, 17, 27, 64, 127, 263, 343, 1021} {
		key := randomKey(random, q)
		plain := noise(random, q, 2, q).Symbols
		x := attack.Text{Order: q, Symbols: must(key.Encrypt(plain))}
		_, advice, _ := strings.Cut(must(x.Break(nil)).Advice, "Knowing ")
		var enough int
		must(fmt.Sscan(advice, &enough))
		x.Crib = plain[:enough]
		if r := must(x.Break(nil)); !found(r, key) {
			t.Errorf("%v with %d known: %v", key, enough, r.Steps)
		}
	}
}

func TestCountsAreThoseOfTheKeysNamed(t *testing.T) {
	key := must(cipher.ParseKey("p=127 t=31 r=94"))
	x, _ := encrypted(key, "", strings.Repeat("1121", 32)[:127])
	r := must(x.Break(nil))
	if !found(r, key) || !r.Counts[0].Key.Equal(key) || !slices.Equal(r.Counts[0].Counts, []int{95, 32}) {
		t.Fatal(r.Steps, r.Counts)
	}
	other := must(r.Counts[1].Key.Decrypt(x.Symbols))
	slices.Sort(other)
	if different := len(slices.Compact(other)); different != len(r.Counts[1].Counts) || different < 50 {
		t.Errorf("%d different symbols under %v", different, r.Counts[1])
	}
}

// Every key fits such ciphertext, or all those with one r.
func TestConstantCiphertext(t *testing.T) {
	for _, q := range []int{7, 27, 127, 263} {
		for _, e := range []field.Elem{0, 5} {
			r := must(attack.Text{Order: q, Symbols: slices.Repeat([]field.Elem{e}, q)}.Break(nil))
			if r.Convincing && !r.OtherKeys {
				t.Errorf("%d in GF(%d) is said to have one key: %v", e, q, r.Steps)
			}
		}
	}
}

func TestAMistypedSymbolGivesNoWrongKey(t *testing.T) {
	prose := string(must(os.ReadFile("testdata/prose.txt")))
	random := rand.New(rand.NewPCG(14, 1))
	for _, q := range []int{127, 128, 257, 521} {
		write := excerpts(prose, q, "")
		suspected := 0
		for n := range 12 {
			key := randomKey(random, q)
			x := mistyped(random, key, write(random, []int{10, q / 2, q, q + 10}[n%4]))
			r := must(x.Break(nil))
			if r.Convincing && !found(r, key) {
				t.Errorf("%v, trial %d: %v", key, n, r.Steps)
			}
			if strings.Contains(r.Advice, "mistyped") {
				suspected++
			}
		}
		if suspected < 8 {
			t.Errorf("GF(%d): a mistyped symbol is suspected only %d times", q, suspected)
		}
	}
}
