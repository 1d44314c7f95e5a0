package breaking

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// breakIt attacks a ciphertext, or attacks again.
func breakIt(b *uitest.Browser, ciphertext string) {
	b.Type("ciphertext", ciphertext)
	b.FinishWork()
}

func encrypt(t *testing.T, keyText, message string) string {
	key, _ := cipher.ParseKey(keyText)
	var out strings.Builder
	if _, err := modes.Encrypt(&out, strings.NewReader(message), modes.Settings{Key: key, Mode: modes.Text}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestExamplesFall(t *testing.T) {
	b := uitest.Open(t, New(), "")
	methods := map[string]string{"A known block": "Known plaintext", "Padding in GF(1021)": "Padding"}
	for _, e := range examples {
		b.Click(e.label)
		b.FinishWork()
		key, _ := cipher.ParseKey(e.key)
		if e.label == "Twelve keys" {
			b.WantText(key.String() + " " + e.message)
			continue
		}
		b.WantText(key.String() + "Copy key" + e.message + cmp.Or(methods[e.label], "Trying every key"))
		if known := b.Value("known"); known != "" && (len(known) != key.Field().Order() || known == e.message) {
			t.Errorf("%q is not just one block of the message", known)
		}
	}
	b.WantText("Claimed for GF(256): 524288 bits")
	b.WantText("Real: 15 bits")
	b.Click("A known block")
	b.FinishWork()
	b.WantText("Dividing modulo P = x^3+2x+1 gives r = 7")
}

func TestTheLessonsCiphertext(t *testing.T) {
	b := uitest.Open(t, New(), "")
	breakIt(b, "6 3 0 6 4 1 6")
	b.WantText("The message is one of these 12")
	b.WantText("Taken as symbols")
	if n := strings.Count(b.Text(), "p=7 t="); n != 12 {
		t.Errorf("%d keys are listed", n)
	}
	b.Type("known", "3 1 4 1 5 2 2")
	breakIt(b, "6 3 0 6 4 1 6")
	b.WantText("p=7 t=2 r=3Copy key3 1 4 1 5 2 2The known plaintext was read as 7 element numbers.")
	b.WantText("GF(7) has only these 12 keys")
	b.Type("known", "3 1 4")
	breakIt(b, "6 3 0 6 4 1 6")
	b.WantText("One key fits: p=7 t=2 r=3")
}

func TestDigitsCanBeReadEitherWay(t *testing.T) {
	b := uitest.Open(t, New(), "")
	b.Type("known", "12 34")
	breakIt(b, encrypt(t, "p=89 t=2 r=5", "12 34 GO"))
	b.WantText("12 34 GOThe known plaintext was read as 5 characters.")
	b.Click("Read it as element numbers")
	b.FinishWork()
	b.WantText("read as 2 element numbers")
	b.Click("Read it as characters")
	b.FinishWork()
	b.WantText("12 34 GO")
}

func TestNoiseAndCancel(t *testing.T) {
	b := uitest.Open(t, New(), "")
	breakIt(b, "3 9 4 12 0 7 7 1 10 5 2 11 8 16 14 3 15")
	b.WantText("No convincing keyThat does not make the message safe")
	b.Click("Paper's example")
	b.Click("Cancel")
	b.FinishWork()
	if strings.Contains(b.Text(), "COVID") {
		t.Error("a cancelled attack answered")
	}
}

func TestCountsUnderAWrongKeyAndTheRightOne(t *testing.T) {
	b := uitest.Open(t, New(), "")
	b.Click("Only digits")
	b.FinishWork()
	b.WantText("A wrong keyp=127 t=32 r=95Different symbols: ")
	b.WantText("The right keyp=127 t=31 r=94Different symbols: 10. Count of the commonest: 17.")
	if len(pi) != 127 || strings.Count(pi, "8") != 17 {
		t.Errorf("the example has %d digits, and %d are 8", len(pi), strings.Count(pi, "8"))
	}
	if got := outline([]int{5, 2, 2, 1}, 6); got != "M0 6H0V1H1V4H3V5H4V6Z" {
		t.Errorf("the bars are %s", got)
	}
}

func TestATieIsShownAsOne(t *testing.T) {
	b := uitest.Open(t, New(), "")
	b.Type("field", "128")
	breakIt(b, encrypt(t, "q=128 t=11 r=77", pi[:64]+pi[:64])) // each digit cancels its copy, so S0 = 0
	b.WantText("The best keys tie")
	b.WantText("A few known symbols that differ from each other would settle it.")
	b.WantText("Here the two keys give the same counts")
}

func TestPaddingIsFlatWhenS0IsZero(t *testing.T) {
	b := uitest.Open(t, New(), "")
	flat := encrypt(t, "p=89 t=2 r=5", "LM")
	if padding := strings.Fields(flat)[2:]; len(slices.Compact(padding)) != 1 {
		t.Errorf("the padding of %s is not flat", flat)
	}
	b.Type("field", "89")
	breakIt(b, flat)
	b.WantText("This block has S0 = 0, so any padding is a flat line")
	breakIt(b, encrypt(t, "p=89 t=2 r=5", "LN"))
	b.WantText("Places i and 89 − i of padding are then equal if t is even")
}

func TestMirrorPlacesShareZOnlyInPrimeFields(t *testing.T) {
	for q, want := range map[int]bool{7: true, 97: true, 8: false, 9: false} {
		f, _ := field.New(q)
		z, _ := matrix.Z(f, 2)
		if shared := z[1] == z[q-1]; shared != want {
			t.Errorf("in %v, z_1 = %d and z_%d = %d", f, z[1], q-1, z[q-1])
		}
	}
	uitest.Open(t, New(), "").WantText("In a prime field with t even")
}

func TestAConstantBlockIsOnlyMultipliedByR(t *testing.T) {
	f, _ := field.New(greys)
	for n := range matrix.MaxT(f) * (greys - 1) {
		key, _ := cipher.NewKey(f, 1+n/(greys-1), field.Elem(1+n%(greys-1)))
		got, _ := key.Encrypt(slices.Repeat([]field.Elem{10}, greys))
		if !slices.Equal(got, slices.Repeat([]field.Elem{f.Mul(10, key.R())}, greys)) {
			t.Errorf("%v gives %v", key, got)
		}
	}
	uitest.Open(t, New(), "").WantText("A sends a constant block to 0")
}

func TestDemos(t *testing.T) {
	p := New()
	b := uitest.Open(t, p, "")
	b.Type("change", "40")
	b.WantText("Received, decrypted: PAY 900 EUROS")
	at := func(x, y int) uint8 { return p.picture.hidden.RGBAAt(x, y).R }
	if at(5, 5) != at(370, 370) || at(5, 5) == at(120, 200) || at(120, 200) != at(260, 320) || at(5, 5) == 255 {
		t.Error("the background and the padlock are not two flat, changed greys")
	}
}
