package learn

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/cipher"
)

// openLink opens a link of the kind that teachers have kept. Never change its form.
func openLink(t *testing.T, slide string, step int) *uitest.Browser {
	const link = "learn/#v=1&key=p%%3D7+t%%3D2+r%%3D3&message=3+1+4+1+5+2+2&seed=42&slide=%s&step=%d&end"
	return uitest.Open(t, New(nil), fmt.Sprintf(link, slide, step))
}

func openWith(t *testing.T, key, message string) (*Page, *uitest.Browser) {
	p := New(nil)
	b := uitest.Open(t, p, "")
	b.Type("key", key)
	b.Type("message", message)
	if p.keyErr != nil || p.messageErr != nil {
		t.Fatal(p.keyErr, p.messageErr)
	}
	return p, b
}

func goTo(p *Page, b *uitest.Browser, slide string, step int) {
	b.Runtime.Dispatch(func(ui.Context) { p.show(p.find(slide), step) })
	b.Settle()
}

func TestLinksFromVersion1StillOpen(t *testing.T) {
	for slide, want := range map[string]string{
		"elements": "they are only constants", "tables": "What is 3·4 mod 7?", "polynomials": "Its generators are 3, 5.",
		"sums": "Adding up the list z", "bad-t": "fails in GF(7)", "bad-r": "AM4023320", "a": "What is A1,3?",
		"w": "W=A+rI", "encrypt": "Row 0, term 1 of 7", "euclid": "7=3·2+11=4·2", "decrypt": "It is 4, as 2·4=1 mod 7",
		"shortcut": "S0=4 and S1=4", "leak": "So 5=r·4 mod 7", "example": "8 (26)* : M", "readings": "fewer than q2/2",
		"practice": "What is 2+5 mod 7?", "gone": "damaged",
	} {
		openLink(t, slide, 0).WantText(want)
	}
	openLink(t, "encrypt", 9).WantText("W1,2·M2=3·4=12≡5Running sum 0+5=5")
	openLink(t, "encrypt", 6).WantText("C0=6")
	openLink(t, "decrypt", 6).WantText("M0=ℓ·6=4·6=24≡3")
	openLink(t, "example", 0).WantText("ℓ=57 gives COVID-19")
}

// The answers can be checked by hand, from z = 0 1 4 2 2 4 1.
func TestTheMainPathInGF7(t *testing.T) {
	answers := map[string]string{
		"word": "3", "undo": "3", "prime": "5", "field": "4", "z": "2", "a": "1", "w": "3", "transpose": "2", "sums": "0",
		"rows": "0", "weight": "2", "two-sums": "4", "shortcut": "6", "leak": "3", "leak-z": "2", "leak-t": "2",
		"keys": "12", "bytes": "0", "flip": "4", "linear": "1",
	}
	conclusions := map[string]string{
		"hill": "HELP is sent as HIAT", "undo": "That is HE again", "shortcut": "Ci6306416", "leak-t": "t=2 and r=3",
		"keys": "233 1 4 1 5 2 2", "mixcolumns": "C3=e5", "bytes": "02·d4=b310110011",
		"sbox": "adding no longer works",
	}
	p, b := openWith(t, seven.key, seven.message)
	for p.here().id != "practice" {
		id := p.here().id
		answer, asks := answers[id]
		if asks != p.view().asks() {
			t.Fatalf("%s asks: %t", id, !asks)
		} else if asks {
			b.Type("answer", answer)
			b.Click("Check")
			b.WantText("Right")
		}
		presses := 0
		for ; p.step < p.view().lastStep(); presses++ {
			b.Click("Next")
		}
		if presses > 15 {
			t.Errorf("%s takes %d presses", id, presses)
		}
		b.WantText(conclusions[id])
		b.Click("Next")
	}
}

var oddCases = [][2]string{
	{"q=4 t=1 r=1", "1 2 3"}, // S0 = 0
	{"q=4 t=1 r=2", "1 2 2"},
	{"q=5 t=1 r=4", ""},
	{"p=7 t=1 r=1", "faded"},
	{"q=8 t=3 r=5", "1 2 7"},
	{"p=3 t=1 r=4 P=x^2+1", "1 2 3"},
	{"q=27 t=12 r=26", "1 2 3"},
	{"p=31 t=7 r=3", "1 2 3"},
	{"89 2 5", "LM"}, // S0 = 0
	{"p=2 t=9 r=77 P=0x11B", "$ {x} %d"},
	{"p=257 t=127 r=256", "é"},
}

func TestEverySlideInEveryKindOfField(t *testing.T) {
	for _, c := range oddCases {
		p, b := openWith(t, c[0], c[1])
		for _, place := range p.places {
			for _, step := range []int{0, theEnd} {
				goTo(p, b, place.id, step)
				showsCharacters := place.id == "keys" || place.id == "example"
				if !showsCharacters && strings.ContainsAny(b.Text(), `${}"%`) || strings.Contains(b.Text(), "%!(") {
					t.Errorf("%s, %s: %s", c[0], place.id, b.Text())
				}
			}
		}
		goTo(p, b, "decrypt", theEnd)
		last := p.plain[p.q-1]
		scaled := fmt.Sprintf(`·%d=(\d+≡)?%d`, p.f.Mul(p.weight, last), last)
		if !regexp.MustCompile(scaled).MatchString(b.Text()) {
			t.Errorf("%s: no %s in %s", c[0], scaled, b.Text())
		}
		goTo(p, b, "leak-t", theEnd)
		if s0, _ := p.sums(p.plain); s0 == 0 {
			b.Click("Change one symbol")
			goTo(p, b, "leak-t", theEnd)
		}
		b.WantText(fmt.Sprintf("the whole key, t=%d and r=%d", p.t, p.r))
	}
}

func TestSteppingAndLinking(t *testing.T) {
	b := openLink(t, "encrypt", 0)
	for _, c := range [][2]string{
		{"One entry", "Row 0, term 2"}, {"One row", "Row 0, term 7"}, {"One row", "Row 1, term 7"},
		{"To the end", "Row 6, term 7"}, {"Next", "nearly undoes"}, {"Back", "Row 6, term 7"}, {"Back", "Row 5, term 7"},
		{"Again", "Row 0, term 1"}, {"GF(89)", "term 1 of 89"}, {"One row", "term 89"}, {"One entry", "Row 1, term 1"},
	} {
		b.Click(c[0])
		b.WantText(c[1])
	}
	b.Click("Link to this step")
	other := uitest.Open(t, New(nil), strings.TrimPrefix(b.Value("link"), uitest.Root))
	other.WantText("Row 1, term 1 of 89")
	other.WantValue("message", "COVID-19")
	other.Type("key", "q=65537 t=2 r=5")
	other.WantText("goes up to GF(257)")
	other.Type("key", "7 1 1")
	other.WantText("does not fit GF(7)")
}

func TestASidePathLeadsBack(t *testing.T) {
	b := openLink(t, "field", 1)
	b.Click("Larger fields")
	b.WantText("For 9=32,")
	b.Type("slide", "tables")
	b.Click("Show the answer")
	b.WantText("(x+2)·(x+1)=x2+2, which on division by P leaves x. That is element 3.")
	b.Type("slide", "polynomials")
	b.Type("poly", "x^2+1")
	b.WantText("reach 4 of the 8 elements")
	b.Click("Link to this step")
	uitest.Open(t, New(nil), strings.TrimPrefix(b.Value("link"), uitest.Root)).WantText("reach 4 of the 8 elements")
	b.Click("Next")
	b.WantText("It is 4. 3·4=5 mod 7.")
	b.WantValue("key", seven.key)
}

func TestAnUnseenKeyFalls(t *testing.T) {
	p, b := openWith(t, seven.key, seven.message)
	goTo(p, b, "leak", 1)
	b.Click("Attack a key that nobody has seen")
	b.WantText("Show the answer")
	k, _ := p.leakOf(p.plain, p.intercepted())
	found, _ := cipher.NewKey(p.f, k.t, k.r)
	if again, _ := found.Encrypt(p.plain); k.r == p.r || !slices.Equal(again, p.intercepted()) {
		t.Errorf("found %v", found)
	}
	goTo(p, b, "leak-t", 1)
	b.Click("Link to this step")
	other := uitest.Open(t, New(nil), strings.TrimPrefix(b.Value("link"), uitest.Root))
	other.WantText(fmt.Sprintf("the whole key, t=%d and r=%d", k.t, k.r))
}

func TestTheCiphertextGoesToBreak(t *testing.T) {
	var got string
	p := New(func(_ ui.Context, ciphertext string, clues job.Clues) { got = fmt.Sprint(ciphertext, clues) })
	b := uitest.Open(t, p, "")
	goTo(p, b, "keys", 1)
	b.Click("Go on and break it")
	if want := fmt.Sprint("6 3 0 6 4 1 6", job.Clues{Mode: "symbols", Field: "7"}); got != want {
		t.Errorf("handed over %s", got)
	}
	b.Click("Send a word instead")
	b.WantText("23BAGGAGE")
	b.Click("Go on and break it")
	if !strings.HasSuffix(got, fmt.Sprint(job.Clues{Mode: "text", Field: "7", Alphabet: "ABCDEFG"})) {
		t.Errorf("handed over %s", got)
	}
}
