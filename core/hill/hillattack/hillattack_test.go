package hillattack_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/hill"
	"github.com/orthocipher/orthocipher/core/hill/hillattack"
)

// story was written for these tests, so the scoring has never seen it.
const story = `The ferry left before dawn, and by the time the sun was up we could no longer see the harbour. My aunt
had packed bread, two apples and a flask of tea, and she would not let anyone touch them until we had passed the
lighthouse. A man in a yellow coat walked up and down the deck, counting the crates and writing in a small book. When I
asked him what was in them he said that half were full of nails and the other half of letters, and that the island could
not get through the winter without either. Later the wind turned and the rain came in from the west, so we went below
and played cards with the cook, who cheated badly and laughed whenever he was caught. It was nearly dark when we
arrived. Nobody had come to meet us, and we carried our own bags up the hill to the school, where a lamp was burning in
the window and the key had been left under a stone beside the door. In the morning the children came early to look at
their new teacher, and stood in a row along the wall without saying a word, until the smallest of them asked whether it
was true that on the mainland there were houses built on top of other houses, and whether the people ever fell out.`

func lettersOf(t testing.TB, text string, o hill.Options) string {
	alphabet, err := o.Alphabet()
	if err != nil {
		t.Fatal(err)
	}
	return alphabet.Text(alphabet.Numbers(text))
}

func newCipher(t testing.TB, key string, o hill.Options) *hill.Cipher {
	c, err := hill.New(key, o)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func encrypt(t testing.TB, random *rand.Rand, size int, message string, o hill.Options) (key, ciphertext string) {
	alphabet, err := o.Alphabet()
	if err != nil {
		t.Fatal(err)
	}
	k, err := hill.RandomKey(random, alphabet.Len(), size)
	if err != nil {
		t.Fatal(err)
	}
	return k.String(), newCipher(t, k.String(), o).Encrypt(message).Text
}

func crack(t testing.TB, ciphertext string, clues hillattack.Clues) *hillattack.Result {
	t.Helper()
	found, err := hillattack.Crack(ciphertext, clues, nil)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func working(found *hillattack.Result) string { return strings.Join(found.Steps, "\n") }

func wantKey(t *testing.T, found *hillattack.Result, key string) {
	t.Helper()
	if !found.Convincing || found.Candidates[0].Key.String() != key {
		t.Fatalf("want %s, and got %v after:\n%s", key, found.Candidates, working(found))
	}
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func Example() {
	found, _ := hillattack.Crack("HIAT", hillattack.Clues{Size: 2, Known: "HELP"}, nil)
	fmt.Println(found.Candidates[0].Key, found.Fitting, found.Convincing)
	// Output: 3 3; 2 5 1 true
}

func TestEnglishFallsWithoutASize(t *testing.T) {
	letters := lettersOf(t, story, hill.Options{})
	for size, length := range map[int]int{2: 100, 3: 200, 4: 400, 5: 800} {
		key, ciphertext := encrypt(t, seeded(), size, letters[:length], hill.Options{})
		found := crack(t, ciphertext, hillattack.Clues{})
		wantKey(t, found, key)
		if !strings.HasPrefix(found.Plaintext(found.Candidates[0]), letters[:length]) {
			t.Errorf("size %d: the plaintext is %s", size, found.Plaintext(found.Candidates[0]))
		}
		inverse := found.Candidates[0].Key.Inverse().Rows()
		used := slices.DeleteFunc(found.Rows, func(r hillattack.Row) bool { return r.Place == 0 })
		for _, r := range used {
			if !slices.Equal(r.Entries, inverse[r.Place-1]) || r.Letters[1] != letters[size+r.Place-1] {
				t.Errorf("size %d: the working has %+v", size, r)
			}
		}
		if len(used) != size {
			t.Errorf("size %d: the working uses %d rows", size, len(used))
		}
	}
}

func TestTheRightTextComesFirstNineTimesInTen(t *testing.T) {
	letters := lettersOf(t, story, hill.Options{})
	for size, length := range map[int]int{2: 100, 3: 200, 4: 400} {
		random := seeded()
		right := 0
		for range 10 {
			message := letters[random.IntN(len(letters)-length):][:length]
			_, ciphertext := encrypt(t, random, size, message, hill.Options{})
			if comesFirst(crack(t, ciphertext, hillattack.Clues{}), message) {
				right++
			}
		}
		if right < 9 {
			t.Errorf("size %d from %d letters: right in %d trials of 10", size, length, right)
		}
	}
}

// comesFirst reports whether the best key gives the message, before any padding.
func comesFirst(found *hillattack.Result, message string) bool {
	return len(found.Candidates) > 0 && strings.HasPrefix(found.Plaintext(found.Candidates[0]), message)
}

func TestEnglishFallsInOtherAlphabetsAndConventions(t *testing.T) {
	for _, o := range []hill.Options{
		{Convention: hill.Convention{Rows: true}},
		{Convention: hill.Convention{Rows: true, FromOne: true}, Keep: true},
		{Letters: hill.Latin + " "},
		{Letters: hill.Latin + ".? "},
		{Letters: "0123456789abcdefghijklmnopqrstuvwxyz"},
		{Letters: hill.Latin + strings.ToLower(hill.Latin) + " ,."},
		{Letters: "ABCDEFGHIKLMNOPQRSTUVWXYZ"},
	} {
		key, ciphertext := encrypt(t, seeded(), 3, story[:400], o)
		wantKey(t, crack(t, ciphertext, hillattack.Clues{Options: o}), key)
	}
}

func TestTheOtherNumberingIsNoticed(t *testing.T) {
	fromOne := hill.Convention{FromOne: true}
	ciphertext := newCipher(t, "3 3; 2 5", hill.Options{Convention: fromOne}).Encrypt(story[:200]).Text
	for _, known := range []string{"", story[:40]} {
		found := crack(t, ciphertext, hillattack.Clues{Size: 2, Known: known})
		if found.Convincing || found.Other == nil || *found.Other != fromOne {
			t.Errorf("knowing %q:\n%s", known, working(found))
		}
	}
}

func TestAGuessIsNeverConvincing(t *testing.T) {
	random := seeded()
	noise := make([]byte, 201)
	texts := []string{"HIAT", strings.Repeat("A", 201), strings.Repeat("QZKV", 50), strings.Repeat("KEYWRD", 33)}
	for range 5 {
		for i := range noise {
			noise[i] = hill.Latin[random.IntN(26)]
		}
		texts = append(texts, string(noise))
	}
	// Two letters of every three are English, so a key with two right rows is far beyond chance.
	partly := []byte(lettersOf(t, story, hill.Options{})[:600])
	for i := 0; i < len(partly); i += 3 {
		partly[i] = hill.Latin[random.IntN(26)]
	}
	_, ciphertext := encrypt(t, random, 3, string(partly), hill.Options{})
	for _, text := range append(texts, ciphertext) {
		for _, size := range []int{2, 3} {
			if found := crack(t, text, hillattack.Clues{Size: size}); found.Convincing || found.Other != nil {
				t.Errorf("%s:\n%s", text, working(found))
			}
		}
	}
}

func TestSizesOutOfReachAreNamed(t *testing.T) {
	_, ciphertext := encrypt(t, seeded(), 7, lettersOf(t, story, hill.Options{})[:77], hill.Options{})
	found := crack(t, ciphertext, hillattack.Clues{})
	if found.Convincing || len(found.Candidates) > 0 || !strings.Contains(working(found), "Size 7 has too many rows") {
		t.Error(working(found))
	}
}

func TestProgressRises(t *testing.T) {
	_, ciphertext := encrypt(t, seeded(), 3, story[:300], hill.Options{})
	var parts []float64
	_, err := hillattack.Crack(ciphertext, hillattack.Clues{Size: 3}, func(part float64) { parts = append(parts, part) })
	if err != nil || len(parts) < 50 || !slices.IsSorted(parts) || parts[len(parts)-1] < 0.98 {
		t.Errorf("%v: %v", err, parts)
	}
}

func TestCluesThatCannotBeUsed(t *testing.T) {
	for _, c := range []struct {
		ciphertext string
		hillattack.Clues
		want string
	}{
		{"12 34", hillattack.Clues{}, "no letters"},
		{strings.Repeat("A", hillattack.MaxLetters+2), hillattack.Clues{}, "at most 100000"},
		{"ABCDEFGHIJK", hillattack.Clues{}, "give the size"},
		{"ABCD", hillattack.Clues{Size: 11}, "from 2 to 10"},
		{"ABCD", hillattack.Clues{Size: 5}, "shorter than one block"},
		{"ABCD", hillattack.Clues{Known: "HELLO"}, "have only 4"},
		{"ABCD", hillattack.Clues{Known: "?"}, "known plaintext has no letters"},
		{"ABCD", hillattack.Clues{Known: "HE", At: 4}, "from 1 to 3"},
		{"ABCD", hillattack.Clues{At: 1}, "no known plaintext"},
		{"0110", hillattack.Clues{Options: hill.Options{Letters: "01"}}, "cannot spell English"},
	} {
		if _, err := hillattack.Crack(c.ciphertext, c.Clues, nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("want %q, and got %v", c.want, err)
		}
	}
}
