package hillattack_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/core/hill"
	"github.com/orthocipher/orthocipher/core/hill/hillattack"
)

const cyrillic = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЁЂЃЄЅІЇЈ"

func alphabetOf(modulus int) string { return string([]rune(cyrillic)[:modulus]) }

func randomText(random *rand.Rand, letters string, length int) []rune {
	alphabet := []rune(letters)
	text := make([]rune, length)
	for i := range text {
		text[i] = alphabet[random.IntN(len(alphabet))]
	}
	return text
}

func TestKnownPlaintextGivesEverySize(t *testing.T) {
	random := seeded()
	for size := hill.MinSize; size <= hill.MaxSize; size++ {
		for _, modulus := range []int{2, 26, 27, 29, 32, 36} {
			o := hill.Options{Letters: alphabetOf(modulus), Convention: hill.Convention{Rows: size%2 == 0}}
			message := randomText(random, o.Letters, size*(size+40))
			key, ciphertext := encrypt(t, random, size, string(message), o)
			found := crack(t, ciphertext, hillattack.Clues{Options: o, Known: string(message[7 : len(message)-3])})
			wantKey(t, found, key)
			if found.Candidates[0].At != 8 || found.Fitting.Int64() != 1 {
				t.Errorf("size %d modulo %d:\n%s", size, modulus, working(found))
			}
			for _, e := range found.Equations {
				want, _ := hill.NewKey(e.Modulus, found.Candidates[0].Key.Rows())
				if !slices.EqualFunc(e.Key, want.Rows(), slices.Equal) {
					t.Errorf("the working gives %v modulo %d, for %v", e.Key, e.Modulus, want)
				}
			}
		}
	}
}

func TestNoBlocksNeedBeInvertible(t *testing.T) {
	// The blocks are (1, 0), (0, 2) and (0, 13). Each two have determinant 2, 13 or 0.
	const message = "BAACAN"
	ciphertext := newCipher(t, "3 3; 2 5", hill.Options{}).Encrypt(message).Text
	found := crack(t, ciphertext, hillattack.Clues{Size: 2, Known: message})
	wantKey(t, found, "3 3; 2 5")
	if len(found.Equations) != 2 || !slices.Equal(found.Equations[0].Blocks, []int{1, 3}) ||
		!slices.Equal(found.Equations[1].Blocks, []int{1, 2}) {
		t.Errorf("%+v", found.Equations)
	}
}

// allKeys lists the keys of a size by trying every matrix.
func allKeys(modulus, size int) (keys []*hill.Key) {
	entries := make([]int, size*size)
	for wheel := 0; wheel < len(entries); {
		if key, err := hill.NewKey(modulus, slices.Collect(slices.Chunk(entries, size))); err == nil {
			keys = append(keys, key.Inverse())
		}
		for wheel = 0; wheel < len(entries); wheel++ {
			entries[wheel] = (entries[wheel] + 1) % modulus
			if entries[wheel] != 0 {
				break
			}
		}
	}
	return keys
}

func TestTheKeysThatFitAreThoseThatTryingAllFinds(t *testing.T) {
	for _, shape := range [][2]int{{2, 2}, {4, 2}, {6, 2}, {8, 2}, {9, 2}, {12, 2}, {2, 3}, {3, 3}} {
		modulus, size := shape[0], shape[1]
		keys := allKeys(modulus, size)
		o := hill.Options{Letters: alphabetOf(modulus)}
		alphabet, _ := o.Alphabet()
		rapid.Check(t, func(t *rapid.T) {
			letter := rapid.IntRange(0, modulus-1)
			ciphertext := rapid.SliceOfN(letter, 3*size, 3*size).Draw(t, "ciphertext")
			decrypt := func(key *hill.Key) (message []int) {
				for block := range slices.Chunk(ciphertext, size) {
					message = append(message, key.Inverse().Apply(block)...)
				}
				return message
			}
			message := decrypt(keys[rapid.IntRange(0, len(keys)-1).Draw(t, "key")])
			from := rapid.IntRange(0, len(message)-1).Draw(t, "from")
			known := message[from:rapid.IntRange(from+1, len(message)).Draw(t, "to")]
			if rapid.IntRange(0, 4).Draw(t, "mistake") == 0 {
				known[0] = letter.Draw(t, "letter")
			}
			var want, got []string
			for _, key := range keys {
				if slices.Equal(decrypt(key)[from:from+len(known)], known) {
					want = append(want, key.String())
				}
			}
			clues := hillattack.Clues{Options: o, Size: size, Known: alphabet.Text(known), At: from + 1}
			found, err := hillattack.Crack(alphabet.Text(ciphertext), clues, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range found.Candidates {
				got = append(got, c.Key.String())
			}
			slices.Sort(want)
			slices.Sort(got)
			if len(want) <= 1000 && !slices.Equal(got, want) || found.Convincing != (len(want) == 1) {
				t.Fatalf("%d keys fit, and %d were listed:\n%s", len(want), len(got), working(found))
			}
			if len(want) > 0 && (found.AtMost || found.Fitting.Int64() != int64(len(want))) {
				t.Fatalf("%d keys fit:\n%s", len(want), working(found))
			}
		})
	}
}

func TestWhatWouldSettleItDoes(t *testing.T) {
	random := seeded()
	o := hill.Options{Letters: alphabetOf(26)}
	for range 20 {
		message := randomText(random, o.Letters, 90)
		key, ciphertext := encrypt(t, random, 3, string(message), o)
		found := crack(t, ciphertext, hillattack.Clues{Options: o, Size: 3, Known: string(message[:6]), At: 1})
		ends := regexp.MustCompile(`–(\d+) of the message as well`).FindStringSubmatch(working(found))
		if found.Convincing || ends == nil {
			t.Fatal(working(found))
		}
		end, _ := strconv.Atoi(ends[1])
		wantKey(t, crack(t, ciphertext, hillattack.Clues{Options: o, Size: 3, Known: string(message[:end]), At: 1}), key)
	}
	found := crack(t, "HIHI", hillattack.Clues{Size: 2, Known: "HEHE"})
	if found.Fitting.Int64() != 2*156 || !strings.Contains(working(found), "rank below 2 modulo 2 and 13") {
		t.Error(working(found))
	}
}

func TestACribIsSlidAlongTheText(t *testing.T) {
	letters := lettersOf(t, story, hill.Options{})
	for _, c := range []struct {
		size, length int
		crib         string
	}{
		{2, 60, "before"},
		{3, 150, "see the harbour"},
		{3, 300, "tea"}, // too short to narrow the rows down
		{8, 480, "walked up and down the deck, counting the crates and writing in a small book"}, // a block short
	} {
		key, ciphertext := encrypt(t, seeded(), c.size, letters[:c.length], hill.Options{})
		found := crack(t, ciphertext, hillattack.Clues{Size: c.size, Known: c.crib})
		wantKey(t, found, key)
		if want := strings.Index(letters, lettersOf(t, c.crib, hill.Options{})) + 1; found.Candidates[0].At != want {
			t.Errorf("%q is at %d, not %d", c.crib, want, found.Candidates[0].At)
		}
	}
}

func TestAWrongCribIsNotConvincing(t *testing.T) {
	_, ciphertext := encrypt(t, seeded(), 3, lettersOf(t, story, hill.Options{})[:300], hill.Options{})
	for _, crib := range []string{"submarine", "the ferry lift", "attack the northern bridge at midnight"} {
		if found := crack(t, ciphertext, hillattack.Clues{Size: 3, Known: crib}); found.Convincing {
			t.Errorf("%q:\n%s", crib, working(found))
		}
	}
}

func TestAnUnsureSizeIsNotConvincing(t *testing.T) {
	found := crack(t, "HIAT", hillattack.Clues{Known: "HELP"})
	if found.Convincing || len(found.Candidates) != 1 || found.Candidates[0].Key.String() != "3 3; 2 5" {
		t.Errorf("%v:\n%s", found.Candidates, working(found))
	}
}

// FuzzCrack checks that every key that is offered does give the known letters where it says.
func FuzzCrack(f *testing.F) {
	f.Add([]byte{7, 8, 0, 19}, []byte{7, 4, 11, 15}, uint8(24), uint8(0))
	f.Add([]byte{0, 2, 4, 6, 1, 3, 0, 0, 4}, []byte{2, 4}, uint8(6), uint8(1))
	f.Fuzz(func(t *testing.T, ciphertext, known []byte, modulus, size uint8) {
		letters := []rune(alphabetOf(2 + int(modulus)%39))
		spell := func(data []byte) (text []rune) {
			for _, b := range data[:min(len(data), 60)] {
				text = append(text, letters[int(b)%len(letters)])
			}
			return text
		}
		clues := hillattack.Clues{Size: 2 + int(size)%3, Known: string(spell(known))}
		clues.Letters = string(letters)
		found, err := hillattack.Crack(string(spell(ciphertext)), clues, nil)
		if err != nil {
			return
		}
		for _, c := range found.Candidates[:min(len(found.Candidates), 5)] {
			if message := []rune(found.Plaintext(c)); !strings.HasPrefix(string(message[c.At-1:]), clues.Known) {
				t.Errorf("%v gives %s, without %s at %d", c.Key, string(message), clues.Known, c.At)
			}
		}
	})
}
