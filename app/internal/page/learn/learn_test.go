package learn

import (
	"fmt"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func open(t *testing.T, slide string, step int) *uitest.Browser {
	return uitest.Open(t, New(), fmt.Sprintf("learn/#v=1&key=p%%3D7+t%%3D2+r%%3D3&message=3+1+4+1+5+2+2&seed=42&slide=%s&step=%d&end", slide, step))
}

// Each can be checked by hand, from z = 0 1 4 2 2 4 1. The links stand for those that
// teachers have kept: never change one.
func TestTheNumbersInGF7(t *testing.T) {
	for _, c := range []struct {
		slide string
		step  int
		want  string
	}{
		{"elements", 0, "gkg0g2g1g4g5g3"},
		{"tables", 0, "1·3=3"},
		{"polynomials", 0, "Its generators are 3, 5."},
		{"sums", 0, "sk000006"},
		{"bad-t", 0, "(AAT)1,3=6"},
		{"bad-r", 0, "AM4023320ANAN4023320"},
		{"a", 0, "A1,3=z3−z1=2−1=1"},
		{"w", 0, "r2=2"},
		{"encrypt", 9, "W1,2·M2=3·4=5Running sum0+5=5"},
		{"encrypt", 6, "C0=6"},
		{"euclid", 1, "7=3·2+14·2=1"},
		{"decrypt", 6, "M0=l·6=4·6=3"},
		{"shortcut", 0, "Ci6306416"},
		{"leak", 0, "r=5/4=3"},
		{"example", 0, "8 (26)* : M"},
		{"example", 0, "l=57 gives COVID-19"},
	} {
		open(t, c.slide, c.step).WantText(c.want)
	}
	open(t, "gone", 0).WantText("damaged")
}

func TestEverySlideInEveryKindOfField(t *testing.T) {
	for _, key := range []string{"q=4 t=1 r=1", "q=5 t=1 r=4", "p=3 t=1 r=4 P=x^2+1", "89 2 5", "p=2 t=9 r=77 P=0x11B"} {
		p := New()
		b := uitest.Open(t, p, "")
		b.Type("key", key)
		b.Type("message", "1 2 3")
		for at := range p.slides {
			for _, step := range []int{0, p.steps(at) - 1} {
				b.Runtime.Dispatch(func(ui.Context) { p.show(at, step) })
				if b.Settle(); strings.ContainsAny(b.Text(), "${}") || strings.Contains(b.Text(), "%!") {
					t.Errorf("%s, %s: %s", key, p.slides[at].id, b.Text())
				}
			}
			if p.slides[at].id == "decrypt" {
				b.WantText(fmt.Sprintf("M%d=l·0=%d·0=0", p.q-1, p.l))
			}
		}
	}
}

func TestSteppingAndLinking(t *testing.T) {
	b := open(t, "encrypt", 48)
	b.Click("Next")
	b.WantText("Euclid's algorithm")
	b.Click("Back")
	b.WantText("Row 6, term 7 of 7")
	b.Click("GF(89)")
	b.Type("step", "100")
	b.Click("Link to this step")
	other := uitest.Open(t, New(), strings.TrimPrefix(b.Value("link"), uitest.Root))
	other.WantText("Row 1, term 12 of 89")
	other.WantValue("message", "COVID-19")
	other.Type("key", "q=65537 t=2 r=5")
	other.WantText("goes up to GF(257)")
	other.Type("key", "7 1 1")
	other.WantText("does not fit GF(7)")
}

func TestPractice(t *testing.T) {
	b := open(t, "practice", 0)
	b.WantText("What is 2+5?Check answer 1What is 5·3?Check answer 2What is the inverse of 2?")
	b.WantText("What is W4,2?2Off the diagonal it is z2−z4=4−2=2.")
	l, _ := newLesson("7 2 3")
	for n, q := range questions(l, "42") {
		id := fmt.Sprint("answer", n+1)
		b.Type(id, fmt.Sprint((q.answer+1)%7))
		b.Click(fmt.Sprint("Check answer ", n+1))
		b.WantText(fmt.Sprintf("Not %d, but %d.", (q.answer+1)%7, q.answer))
		b.Type(id, fmt.Sprint(q.answer))
		b.Click(fmt.Sprint("Check answer ", n+1))
	}
	if strings.Count(b.Text(), "Right.") != 8 {
		t.Errorf("the page says %s", b.Text())
	}
	if b.Type("seed", "43"); strings.Contains(b.Text(), "Right.") || strings.Contains(b.Text(), "What is 2+5?Check answer 1What is 5·3?") {
		t.Error("another sheet has the same questions")
	}
}
