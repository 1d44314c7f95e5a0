package challenge

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/hill"
	"github.com/orthocipher/orthocipher/internal/task/crack"
)

// deal returns the board's example, and the variants of some seats.
func deal(t testing.TB, d Draft, seats int) (variants []Variant) {
	t.Helper()
	deck, err := d.Deck("a seed")
	if err != nil {
		t.Fatal(err)
	}
	for seat := range seats + 1 {
		variants = append(variants, deck.Variant(seat))
	}
	return variants
}

func key(text string) *cipher.Key {
	k, err := cipher.ParseKey(text)
	if err != nil {
		panic(err)
	}
	return k
}

func last[E any](list []E) E { return list[len(list)-1] }

func TestNoSeatsAnswerSolvesAnothers(t *testing.T) {
	for _, kind := range Presets {
		variants := deal(t, Draft{Kind: kind}, 80)
		for i, v := range variants {
			if m := v.Mark(v.Answers); !m.Solved() || v.Check(v.Answers) != nil {
				t.Fatalf("%v: its own answers %q earn %v", kind, v.Answers, m)
			}
			for j, other := range variants[:i] {
				if m := v.Mark(other.Answers); m.Solved() || m.Marks > 6 && kind != FindKey {
					t.Errorf("%v: seat %d earns %d with the answers of seat %d", kind, i, m.Marks, j)
				}
			}
		}
	}
}

func TestAFullRoomIsDealt(t *testing.T) {
	for _, kind := range Presets {
		if v := last(deal(t, Draft{Kind: kind}, 300)); !v.Mark(v.Answers).Solved() {
			t.Errorf("%v: %+v", kind, v)
		}
	}
}

// Rooms and homework store a seed, so the variants of a seed must never change.
func TestDealingNeverChanges(t *testing.T) {
	digest := sha256.New()
	for _, kind := range Presets {
		for _, v := range deal(t, Draft{Kind: kind}, 200) {
			_, _ = fmt.Fprintln(digest, v.Encode(), v.Answers)
		}
	}
	if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != "37c56f7c29f91376" {
		t.Errorf("the variants' digest is now %s", got)
	}
}

func everyKey(f *field.Field) (keys []*cipher.Key) {
	for t := 1; 2*t < f.Order()-1; t++ {
		for r := 1; r < f.Order(); r++ {
			k, _ := cipher.NewKey(f, t, field.Elem(r))
			keys = append(keys, k)
		}
	}
	return keys
}

func TestOneKeyFitsAKnownBlock(t *testing.T) {
	for _, v := range slices.Concat(deal(t, Draft{Kind: FindKey}, 80), deal(t, Draft{Kind: Forge}, 80)) {
		fits := slices.DeleteFunc(everyKey(v.Field), func(k *cipher.Key) bool {
			return !slices.Equal(encrypt(k, v.Known[0]), v.Ciphertexts[0])
		})
		if len(fits) != 1 || fits[0].T() == 1 || fits[0].R() == 1 {
			t.Fatalf("%v fit %s", fits, v.Encode())
		}
		k := fits[0]
		if v.Kind == FindKey {
			if v.Answers[1] != element(k.R()) || v.Answers[4] != fmt.Sprint(k.T()) || slices.Contains(v.Answers, "0") {
				t.Errorf("%v has the answers %q", k, v.Answers)
			}
			continue
		}
		want := decrypt(k, v.Ciphertexts[2])
		if want[v.Place] != v.From {
			t.Errorf("%v has no %d at %d", want, v.From, v.Place)
		}
		want[v.Place] = v.To
		if forged, _ := readList(v.Answers[1], v.reader()); !slices.Equal(decrypt(k, forged), want) {
			t.Errorf("%v does not decrypt to %v", forged, want)
		}
	}
}

func TestOneNumberRestoresABlock(t *testing.T) {
	for _, v := range deal(t, Draft{Kind: Restore}, 80) {
		var fits []string
		for guess := range field.Elem(v.modulus()) {
			if plain := v.decryptWith(guess); v.letter(last(plain)) == ' ' {
				fits = append(fits, element(guess), v.spell(plain))
			}
		}
		if !slices.Equal(fits, v.Answers) {
			t.Errorf("%q fit, and the answers are %q", fits, v.Answers)
		}
	}
}

func TestBreakFindsJustOneSharedKey(t *testing.T) {
	for _, v := range deal(t, Draft{Kind: SharedKey}, 30) {
		seen := map[string]int{}
		var found []string
		for i, c := range v.Ciphertexts {
			result, err := crack.Run(strings.NewReader(spaced(c)), crack.Clues{Alphabet: v.Alphabet}, nil)
			if err != nil {
				t.Fatal(err)
			}
			k := result.Candidates[0].Key.String()
			if seen[k] > 0 {
				found = append(found, spaced([]int{seen[k], i + 1}), k)
			}
			seen[k] = i + 1
		}
		if !slices.Equal(found, v.Answers) {
			t.Errorf("Break finds %q, and the answers are %q", found, v.Answers)
		}
	}
}

func TestHillAgreesWithTheCipher(t *testing.T) {
	for _, kind := range HillByHand {
		for _, v := range deal(t, Draft{Kind: kind}, 60) {
			var keyText, word, ciphertext string
			switch kind {
			case HillEncrypt:
				keyText, word, ciphertext = v.Matrix.String(), v.spell(v.Known[0]), last(v.Answers)
			case HillDecrypt:
				keyText, word, ciphertext = v.Matrix.String(), last(v.Answers), v.spell(v.Ciphertexts[0])
			default:
				keyText, word, ciphertext = last(v.Answers), v.spell(v.Known[0]), v.spell(v.Ciphertexts[0])
			}
			c, err := hill.New(keyText, hill.Options{})
			if err != nil || c.Encrypt(word).Text != ciphertext {
				t.Errorf("%s does not take %s to %s: %v", keyText, word, ciphertext, err)
			}
		}
	}
}

// A solution is worked from the question, so its end checks the answers that were dealt.
func TestSolutionsEndInTheAnswer(t *testing.T) {
	for _, kind := range Presets {
		for _, v := range deal(t, Draft{Kind: kind}, 40) {
			want := last(v.Answers)
			switch kind {
			case FindKey:
				want = "t=" + want + " r=" + v.Answers[1]
			case SharedKey:
				want = v.Answers[0]
			}
			if got := last(last(v.Solution()).Facts).Value; got != want {
				t.Errorf("%v ends in %q, and not %q", kind, got, want)
			}
		}
	}
}

// In GF(31), 2^t is 4 for t = 2, 7 and 12, so only a generator tells t.
func TestOwnChallengesInEveryKindOfField(t *testing.T) {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLM"
	for _, order := range []int{4, 5, 8, 9, 16, 27, 31, 32, 37} {
		f, _ := field.New(order)
		alphabet := letters[:order]
		for _, k := range everyKey(f) {
			for kind := range CiphertextOnly + 1 {
				d := Own(kind, k, alphabet, "cab")
				if err := d.Check(); err != nil && strings.Contains(err.Error(), "adds up to 0") && d.Kind == FindKey {
					d.Message = "bab"
				}
				v := deal(t, d, 0)[0]
				got := last(last(v.Solution()).Facts).Value
				if got != d.Message && got != fmt.Sprintf("t=%d r=%d", k.T(), k.R()) || !v.Mark(v.Answers).Solved() {
					t.Fatalf("%v under %v ends in %q", d.Kind, k, got)
				}
			}
		}
	}
	if err := Own(KnownBlock, key("p=5 t=1 r=2"), "abcde", "abcde").Check(); err == nil {
		t.Error("took a known block that cannot give r")
	}
}

func TestRightAnswersAsPeopleTypeThem(t *testing.T) {
	sentence := deal(t, Own(CiphertextOnly, key("p=127 t=5 r=9"), "", "It's by the oak."), 0)[0]
	small := deal(t, Own(GivenKey, key("p=7 t=2 r=3"), sevenLetters, "THE SEA"), 0)[0] // S0 = 5, S1 = 2
	for _, c := range []struct {
		v   Variant
		try []string
	}{
		{sentence, []string{"", "it’s  BY the oak"}},
		{sentence, []string{"", "“It's by the oak!”"}},
		{sentence, []string{"p=127 t=6 r=9", "It's by the oak."}},
		{sentence, []string{"t=5 r=9", "an old guess"}},
		{sentence, []string{"R: 136; T: 131.", ""}},
		{sentence, []string{"(5, −118)", ""}},
		{sentence, []string{"127, 5, 9", ""}},
		{sentence, []string{"q=127 t=5 r=-118", ""}},
		{small, []string{"19", "-5", "thesea."}},
		{small, []string{"S0 = 12 ≡ 5 (mod 7)", " ２ ", "5 2 1 6 4 1 0"}},
	} {
		if err := c.v.Check(c.try); err != nil || !c.v.Mark(c.try).Solved() {
			t.Errorf("%q for %q: %v, %v", c.try, c.v.Answers, c.v.Mark(c.try), err)
		}
	}
	if got := sentence.Mark([]string{"t=6 r=9", "It's by the oak"}).Verdicts; !slices.Equal(got, []Verdict{Wrong, Right}) {
		t.Errorf("the wrong key went unmentioned: %v", got)
	}
	for want, try := range map[string][]string{
		"type an answer": {"", " ", ""}, "not a whole number": {"five", "", ""}, "the working": {"", "", "THE SEA"},
		"at most": {"5", "4", strings.Repeat("A", 1e6)},
	} {
		if err := small.Check(try); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: %v", try, err)
		}
	}
}

func TestPartMarks(t *testing.T) {
	v := deal(t, Draft{Kind: FindKey}, 0)[0]
	for pattern, want := range map[string]string{
		"R....": "1 [right blank blank blank blank]",
		"RRRxx": "6 [right right right wrong not marked]",
		"xRxRR": "0 [wrong not marked not marked not marked not marked]",
		"xxxxx": "0 [wrong not marked not marked not marked not marked]",
		"xRRRR": "9 [wrong right right right right]",
	} {
		try := make([]string, len(pattern))
		for i, c := range pattern {
			try[i] = map[rune]string{'R': v.Answers[i], 'x': "0"}[c]
		}
		if m := v.Mark(try); fmt.Sprint(m.Marks, m.Verdicts) != want {
			t.Errorf("%s gets %v", pattern, m)
		}
	}
}

func TestOnlyANewWrongAnswerIsCharged(t *testing.T) {
	v := deal(t, Own(GivenKey, key("p=7 t=2 r=3"), sevenLetters, "THE SEA"), 0)[0]
	earlier := [][]string{{"5", "4", ""}, {"5", "2", "THE HAT"}}
	for try, want := range map[string][2]bool{
		"12|11|": {true, false}, "5|2|the hat.": {true, false}, "5|2|": {false, false},
		"5|4|THE HAT": {false, false}, "5|3|": {false, true}, "5|2|THE SEA": {false, false},
	} {
		if repeated, charged := v.Compare(strings.Split(try, "|"), earlier); [2]bool{repeated, charged} != want {
			t.Errorf("%s: repeated %v, charged %v", try, repeated, charged)
		}
	}
}

// The guesser knows the presets, and so guesses the answers that other seats have. It keeps
// what it is told is right, never repeats a wrong answer, and uses every try.
func TestGuessingEarnsNextToNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, kind := range Presets {
		variants := deal(t, Draft{Kind: kind}, 300)
		const games = 1000
		total := 0
		for range games {
			total += guess(random, variants[random.IntN(len(variants))], variants)
		}
		mean := float64(total) / games
		t.Logf("%v: %.2f of %d", kind, mean, FullMarks)
		if mean > 0.6 {
			t.Errorf("guessing earns %.2f at %v", mean, kind)
		}
	}
}

func guess(random *rand.Rand, v Variant, others []Variant) (best int) {
	var earlier [][]string
	var told []Marking
	fits := func(try []string) bool {
		for n, m := range told {
			for i, verdict := range m.Verdicts {
				if verdict == Wrong && try[i] == earlier[n][i] {
					return false
				}
			}
		}
		return true
	}
	for wrong := 0; wrong < FullMarks/Cost && best < FullMarks-Cost*wrong; {
		try := slices.Clone(others[random.IntN(len(others))].Answers)
		for _, m := range told {
			for i, verdict := range m.Verdicts {
				if verdict == Right {
					try[i] = v.Answers[i]
				}
			}
		}
		if fits(try) {
			told = append(told, v.Mark(try))
			earlier = append(earlier, try)
			best = max(best, last(told).Marks-Cost*wrong)
			wrong++
		}
	}
	return best
}

func TestPlansReadBack(t *testing.T) {
	drafts := []Draft{{Kind: HillKey, Minutes: 8}, Own(CiphertextOnly, key("q=256 t=3 r=7"), "", "Zoë & co\nend")}
	text := FormatPlan(drafts)
	for _, saved := range []string{text, strings.ReplaceAll(text, "\n", " \r\n\r\n")} {
		if back, err := ParsePlan(saved); err != nil || FormatPlan(back) != text {
			t.Errorf("%q: %v", saved, err)
		}
	}
	for want, bad := range map[string]string{
		"not an Orthocipher plan": "Name,Number", "cut short": text[:len(text)-5],
		"newer":                   strings.Replace(text, "v1", "v2", 1),
		"challenge 1 of the plan": strings.Replace(text, "hill-key", "hill-9", 1),
		"up to 180":               strings.Replace(text, "=8", "=999", 1),
		"damaged":                 strings.Replace(text, "key=2", "key=6", 1),
	} {
		if _, err := ParsePlan(bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", bad, err)
		}
	}
}

func FuzzQuestion(f *testing.F) {
	for _, kind := range Presets {
		v := deal(f, Draft{Kind: kind}, 0)[0]
		if _, err := ParseQuestion(v.Encode()); err != nil {
			f.Errorf("%s: %v", v.Encode(), err)
		}
		f.Add(v.Encode(), last(v.Answers))
	}
	for kind := range CiphertextOnly + 1 {
		f.Add(deal(f, Own(kind, key("q=128 t=2 r=3"), "", "hello"), 0)[0].Encode(), "t=2 r=3")
	}
	f.Fuzz(func(t *testing.T, text, answer string) {
		q, err := ParseQuestion(text)
		if err != nil {
			return
		}
		if again, err := ParseQuestion(q.Encode()); err != nil || again.Encode() != q.Encode() {
			t.Fatalf("%s does not read back: %v", q.Encode(), err)
		}
		try := slices.Repeat([]string{answer}, len(q.Card().Steps))
		v := Variant{q, try}
		v.Solution()
		if q.Check(try) == nil && !v.Mark(try).Solved() {
			t.Errorf("%q differs from itself", answer)
		}
	})
}

func TestAGuessThatCannotBeRightIsRefused(t *testing.T) {
	for _, c := range []struct {
		kind        Kind
		guess, want string
	}{
		{Decrypt, "THE DOG", "“d” is not in the alphabet"},
		{Decrypt, "THE", "has 6 letters"},
		{Decrypt, "THE SEA SEA", "at most 7"},
		{HillEncrypt, "ABC", "has 4 letters"},
		{HillDecrypt, "AB?C", "not in the alphabet"},
		{Restore, "MEET", "has 18 letters"},
	} {
		for _, v := range deal(t, Draft{Kind: c.kind}, 100) {
			try := slices.Clone(v.Answers)
			if err := v.CheckPreset(try); err != nil {
				t.Fatalf("%q: %v", try, err)
			}
			try[len(try)-1] = c.guess
			if err := v.CheckPreset(try); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Fatalf("%v, %q: %v", c.kind, c.guess, err)
			}
		}
	}
	short := deal(t, Own(GivenKey, key("p=7 t=2 r=3"), sevenLetters, "THE"), 0)[0]
	if err := short.Check(short.Answers); err != nil {
		t.Errorf("a teacher's short message: %v", err)
	}
}
