package hill

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/hill"
)

func open(t *testing.T) *uitest.Browser { return uitest.Open(t, New(), Path) }

func wantNoText(t *testing.T, b *uitest.Browser, text string) {
	t.Helper()
	if strings.Contains(b.Text(), text) {
		t.Errorf("the page says %q: %s", text, b.Text())
	}
}

func TestBothDirectionsFollowTyping(t *testing.T) {
	b := open(t)
	for message, want := range map[string]string{"ACT": "POH", "HELP": "HIAT", "JULY": "DELW"} {
		b.Click(message)
		b.WantValue("ciphertext", want)
	}
	b.Click("ACT")
	b.Type("message", "act, a")
	b.WantText(`Dropped 2 characters that are not in the alphabet: ",", space.Filled the last block with "XX".`)
	b.Type("ciphertext", "pohp")
	b.WantValue("message", "ACT")
	b.WantText("last block has 1 of its 3 letters")
	b.Fire("ciphertext", "input", ui.Event{Value: "AAA", Files: []ui.Blob{&uitest.Blob{}}})
	b.WantText("so it was not taken")
	b.WantValue("ciphertext", "pohp")

	b.Click("HELP")
	b.Click("Bring back what I typed")
	b.WantValue("ciphertext", "pohp")
	b.WantValue("key", "GYBNQKURP")
}

func TestOptions(t *testing.T) {
	b := open(t)
	b.Type("key", "1\t1\n0\t1\n")
	b.Type("message", "b, c b")
	b.Click("Alphabet and more")
	b.Check("Keep other characters in place", true)
	b.Type("padding", "z")
	b.WantValue("ciphertext", "D, C AZ")
	b.Click("Russian")
	b.WantText("The padding must be one letter of the alphabet.")
	b.Type("alphabet", "ZBCC")
	b.WantText("The alphabet has 'C' twice")
	b.Type("alphabet", "ZBC")
	b.WantValue("ciphertext", "Z, C BZ")
}

func TestAKeyThatDoesNotWorkHasFixes(t *testing.T) {
	b := open(t)
	b.Type("key", "1 2; 3 4")
	b.WantText("its determinant is 24, which shares the factor 2 with the modulus 26")
	b.WantValue("message", "ATTACKATDAWN")
	b.Click("Use 1 2; 3 5")
	b.WantText("Finding the inverse")
	b.Check("A = 1", true)
	b.Type("key", "hill")
	b.Click("Switch to columns, A = 0")
	b.WantText("K=781111")
}

func TestTheOtherConventionIsOffered(t *testing.T) {
	const toRows = "Switch to rows, A = 0"
	b := open(t)
	b.Type("key", "11 8; 3 7")
	b.Type("message", "july")
	b.Type("expected", "DELX")
	b.WantText("no other convention gives that answer")
	b.Type("expected", "delw")
	b.Click(toRows)
	b.WantText("They agree.")

	b.Check("Columns", true)
	b.Type("ciphertext", "DELW")
	b.Click(toRows)
	b.WantValue("message", "JULY")

	b.Type("message", dispatch)
	encrypted := b.Value("ciphertext")
	b = open(t)
	b.Type("key", "11 8; 3 7")
	b.Type("ciphertext", encrypted)
	b.WantText("looks more like English")
	b.Click(toRows)
	wantNoText(t, b, "looks more like English")
}

func TestTheWorkingHasTheUsersNumbers(t *testing.T) {
	b := open(t)
	b.Click("ACT")
	b.WantText("6·0+24·2+1·19=67≡15P")
	b.WantText("=6·70+24·5+1·(−99)=441≡25")
	b.WantText("25·25=625=24·26+1")
	b.Click("−343")
	b.WantText("Without row 2 and column 1, it is −(24·15−1·17)=−343.")

	b.Click("JULY")
	b.WantText("11·9+3·20=159≡3D")
	b.Click("One column")
	b.WantText("Column 1, term 2 of 2")
	b.WantText("K2,1·M2=3·20=60≡8")
	b.Type("ciphertext", "DELW")
	b.Click("Block 2: LW becomes LY")
	b.Click("To the end")
	b.WantText("M2=24")
}

func TestTheWorkingAgreesWithTheKeyInEverySize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := hill.MinSize; size <= hill.MaxSize; size++ {
		for _, modulus := range []int{2, 26, 29, 36} {
			key, _ := hill.RandomKey(random, modulus, size)
			working := determinantWorking(key)
			result := strings.TrimLeft(working[strings.LastIndexAny(working, "=≡"):], "=≡")
			if result != fmt.Sprint(key.Determinant()) {
				t.Errorf("%v: %s", key, working)
			}
			for i, entry := range slices.Concat(adjugate(key)...) {
				if (entry-key.Adjugate()[i/size][i%size])%modulus != 0 {
					t.Errorf("%v has the adjugate %v", key, adjugate(key))
				}
			}
			_, multipliers := euclid(modulus, key.Determinant())
			if (multipliers[len(multipliers)-1]-key.Inverse().Determinant())%modulus != 0 {
				t.Errorf("Euclid gives %v for %d modulo %d", multipliers, key.Determinant(), modulus)
			}
		}
	}
}

func TestAttackExamplesFall(t *testing.T) {
	for _, blocks := range []string{"Columns", "Rows"} {
		b := open(t)
		b.Check(blocks, true)
		for i, shown := range []string{"Its letter of each block", "Modulo 26", "slid along", "Modulo 13"} {
			e := attackExamples[i]
			b.Check("Attacks", true)
			b.Click(e.label)
			b.FinishWork()
			b.WantText("The key is found")
			b.WantText(shown)
			b.Click("Use this key")
			want, _ := hill.New(e.key, hill.Options{})
			b.WantValue("key", want.Key().String())
			b.WantValue("message", want.Alphabet().Text(want.Encrypt(e.message).In))
		}
	}
}

func TestGuessesErrorsAndCancel(t *testing.T) {
	b := open(t)
	b.Click("HELP")
	b.Click("Break it")
	b.FinishWork()
	b.WantText("only a guess")
	b.Fire("size", "change", ui.Event{Value: "2"})
	b.Type("known", "HE")
	b.Type("at", "first")
	b.FinishWork()
	b.WantText("The place must be a whole number")
	b.Type("at", "1")
	b.FinishWork()
	b.WantText("312 keys fit")

	b.Click("Ciphertext only")
	b.Click("Cancel")
	b.FinishWork()
	wantNoText(t, b, "THEBRIDGE")
	b.Check("A = 1", true)
	b.Fire("size", "change", ui.Event{Value: "3"})
	b.FinishWork()
	b.Click("Switch to columns, A = 0")
	b.FinishWork()
	b.WantText("THEBRIDGE")
}

func follow(t *testing.T, b *uitest.Browser) *uitest.Browser {
	return uitest.Open(t, New(), strings.TrimPrefix(b.Value("link"), uitest.Root))
}

func TestLinks(t *testing.T) {
	b := open(t)
	b.Click("JULY")
	b.Click("Share link")
	b.WantValue("link", uitest.Root+"hill/#v=1&c=DELW&part=cipher&rows=1&end")
	follow(t, b).WantValue("key", "")
	b.Check("Include the key", true)
	follow(t, b).WantValue("message", "JULY")

	b.Check("Attacks", true)
	b.Click("Known plaintext")
	follow(t, b).WantValue("known", "")
	b.Check("Include the known text", true)
	opened := follow(t, b)
	opened.FinishWork()
	opened.WantText("HELPISONTHEWAY")

	b.Check("Worksheet", true)
	b.Check("3×3", true)
	b.Type("sheet-number", "77")
	follow(t, b).WantText("Sheet 77, 3×3, rows, A = 0.")
}

func TestBadLinksChangeNothing(t *testing.T) {
	for link, want := range map[string]string{
		"v=1&part=cipher&c=DE":                    "cut short",
		"v=2&part=cipher&end":                     "newer",
		"v=1&part=other&end":                      "damaged",
		"v=1&part=break&size=11&end":              "damaged",
		"v=1&part=worksheet&sheet=1&size=9&end":   "damaged",
		"v=1&part=worksheet&sheet=one&size=2&end": "damaged",
	} {
		b := uitest.Open(t, New(), Path+"#"+link)
		b.WantText(want)
		b.WantValue("message", "ATTACKATDAWN")
	}
}

const bringBack = "Bring back what I typed"

func TestBringingBackIsOfferedOnlyWhereTextWasReplaced(t *testing.T) {
	b := open(t)
	b.Type("message", "mine")
	b.Check("Attacks", true)
	b.WantText("Load an example:")
	b.Click("A crib")
	wantNoText(t, b, bringBack)

	b.Type("intercepted", "PQCFKU")
	b.Type("known", "FRIDAY")
	b.Click("Known plaintext")
	b.Click("Ciphertext only")
	b.FinishWork()
	b.WantText("This is for the example's ciphertext.")
	b.Check("Cipher", true)
	wantNoText(t, b, bringBack)
	b.Type("message", "newer")
	b.Check("Attacks", true)
	b.Click(bringBack)
	b.FinishWork()
	b.WantValue("intercepted", "PQCFKU")
	b.WantValue("known", "FRIDAY")
	wantNoText(t, b, bringBack)
	wantNoText(t, b, "the example's")

	b.Click("A crib")
	b.Type("known", "cross")
	wantNoText(t, b, bringBack)
	b.Check("Cipher", true)
	b.WantValue("message", "newer")
}

func TestAChosenConventionShowsWhatTheDefaultGives(t *testing.T) {
	b := open(t)
	b.Check("Rows", true)
	b.WantText("C=MK")
	b.Type("ciphertext", "POH")
	b.WantValue("message", "PLG")
	b.WantText("M=CK−1")
	b.WantText("With columns, A = 0, it is ACT")
	b.Click("Switch")
	b.WantValue("message", "ACT")
	b.WantText("M=K−1C")
	wantNoText(t, b, "With columns")

	b.Check("Rows", true)
	b.Type("message", strings.Repeat("ACT", 5))
	b.WantText("it is POHPOHPOHPOH…")
	b.Type("key", "2 1; 1 1")
	wantNoText(t, b, "With columns")
}

func TestASingularKeyKeepsItsDeterminant(t *testing.T) {
	b := open(t)
	b.Type("key", "2 4; 6 8")
	b.WantText("K=2468")
	b.WantText("K=2·8−4·6=−8≡18")
	b.WantText("18 and 26 are both multiples of 2")

	random := rand.New(rand.NewPCG(1, 2))
	for size := hill.MinSize; size <= hill.MaxSize; size++ {
		key, _ := hill.RandomKey(random, 26, size)
		rows := key.Rows()
		for j := range rows {
			rows[1][j] = rows[1][j] * 2 % 26
		}
		working := singularWorking(rows, 26)
		result := strings.TrimLeft(working[strings.LastIndexAny(working, "=≡"):], "=≡")
		if result != fmt.Sprint(2*key.Determinant()%26) {
			t.Errorf("%v: %s", rows, working)
		}
	}
}

func TestEuclidAndTheKnownBlocksAreWorkedOut(t *testing.T) {
	b := open(t)
	b.Click("HELP")
	b.WantText("8=26−2·9≡0−2·9=−2·9")
	b.WantText("1=9−1·8≡9−1·(−2·9)=3·9")
	b.Check("Attacks", true)
	b.Click("Known plaintext")
	b.FinishWork()
	b.WantText("The determinant of M is 7·15−11·4=61≡9. Its inverse is 3, since 9·3=27≡1.")
	b.WantText("M−1≡3·15−11−47")
	b.Click("Ciphertext only")
	b.FinishWork()
	b.WantText("Each bit doubles the odds")
}
