package workbench

import (
	"bytes"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func open(t *testing.T) *uitest.Browser { return uitest.Open(t, New(), "") }

func TestBothDirections(t *testing.T) {
	b := open(t)
	const text = "\n é 🙂 \x00 trailing  "
	b.Type("message", text)
	key, armor := b.Value("key"), b.Value("ciphertext")

	b = open(t)
	b.Type("key", "q=89 t=1 r=1")
	b.Type("ciphertext", armor)
	b.WantText("Wrong key: the ciphertext is in GF(256)")
	b.WantValue("message", "")
	b.Type("key", key)
	b.WantValue("message", text)
	b.WantValue("ciphertext", armor)
}

func TestExamplesDecrypt(t *testing.T) {
	for _, e := range examples {
		b := open(t)
		b.Click(e.label)
		ciphertext := b.Value("ciphertext")
		b.Type("ciphertext", "")
		b.WantValue("message", "")
		b.Type("ciphertext", ciphertext)
		b.WantValue("message", e.message)
	}
}

func TestKeyControls(t *testing.T) {
	b := open(t)
	b.Type("key", "(89, 40, 5)")
	b.WantText("Read as p=89 t=40 r=5, in GF(89)")
	b.Type("field", "16")
	b.WantValue("key", "p=2 t=7 r=5 P=x^4+x+1")
	b.Type("poly", "x^4+x^3+1")
	b.Type("t", "")
	b.WantText("t is missing")
	b.Type("t", "3")
	b.Type("r", "16")
	b.WantText("r runs from 1 to 15")
	b.Click("Use p=2 t=3 r=15 P=x^4+x^3+1")
	b.WantValue("r", "15")
	b.Click("Random key")
	b.WantValue("field", "16")
	b.Type("key", "p=2 t=3 r=7 P=0x11B")
	b.WantText("not primitive")
}

func TestFixes(t *testing.T) {
	b := open(t)
	b.Click("Paper's example")
	paper := b.Value("ciphertext")
	b.Type("message", "Café ")
	b.WantText("'a' (U+0061) at line 1, position 2")
	b.Click("Use GF(239)")
	b.WantText("The trailing space will be lost")
	b.Click("Use bytes mode")

	b.Type("key", "89, 5, 2")
	b.Type("ciphertext", paper)
	b.Click("Use text mode")
	b.WantText("probably the wrong key")
	b.Click("Swap t and r")
	b.WantValue("message", "COVID-19")

	b.Click("A to Z in GF(27)")
	b.Type("message", "hello")
	b.Click("Use capitals")
	b.Type("alphabet", "EHLO ")
	b.Click("Use GF(5)")
	b.WantText("5 of 5 characters")
}

func TestReplacedTextComesBack(t *testing.T) {
	for _, replace := range []func(*uitest.Browser){
		func(b *uitest.Browser) { b.Click("Paper's example"); b.Click("Emoji text") },
		func(b *uitest.Browser) { b.Type("ciphertext", "slip"); b.Type("ciphertext", "slipped") },
	} {
		b := open(t)
		b.Type("message", "an hour's work")
		key := b.Value("key")
		replace(b)
		b.Click("Bring back my earlier message")
		b.WantValue("message", "an hour's work")
		b.WantValue("key", key)
	}
}

func parcelOf(t *testing.T, data []byte, name string) string {
	key, _ := cipher.ParseKey("p=89 t=2 r=5")
	var out strings.Builder
	container := cipher.Options{Armor: true, Parcel: true, Name: name}
	settings := modes.Settings{Key: key, Mode: modes.Bytes, Container: container}
	if _, err := modes.Encrypt(&out, bytes.NewReader(data), settings); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestParcelOfWhatABoxCannotShow(t *testing.T) {
	for note, data := range map[string]string{"not text": "\xff\x00", "carriage returns": "a\rb"} {
		b := open(t)
		b.Type("ciphertext", parcelOf(t, []byte(data), "x.dat"))
		b.WantValue("key", "p=89 t=2 r=5")
		b.WantText(note)
		b.Click("Download message")
		if got := string(b.Downloads["x.dat"]); got != data {
			t.Errorf("downloaded %q", got)
		}
	}
}

func TestHeatMapFormula(t *testing.T) {
	b := open(t)
	b.Click("Paper's example")
	b.Fire("application", "pointermove", ui.Event{X: 10.5 / 89, Y: 20.5 / 89})
	b.WantText("W20,10=102−202=11−44=56")
	b.Type("key", "p=65537 t=2 r=5")
	b.Fire("application", "keydown", ui.Event{Key: "End"})
	b.WantText("W65536,65536=r=5")
	b.Fire("application", "keydown", ui.Event{Key: "ArrowLeft"})
	b.WantText("=4−1=3")
}

func TestCopyClaimsOnlyWhatHappened(t *testing.T) {
	b := open(t)
	b.RefuseCopy = true
	b.Click("Copy key")
	b.WantText("refused")
	b.RefuseCopy = false
	b.Click("Copy key")
	b.WantText("Copied")
	if b.Clipboard != b.Value("key") {
		t.Errorf("copied %q", b.Clipboard)
	}
	b.Type("key", "7 1 1")
	if strings.Contains(b.Text(), "Copied") {
		t.Error("claims a copy of the new key")
	}
}

func TestBreakIsToldAllButTheKey(t *testing.T) {
	p := New()
	var ciphertext string
	var clues job.Clues
	p.Break = func(_ ui.Context, text string, c job.Clues) { ciphertext, clues = text, c }
	b := uitest.Open(t, p, "")
	b.Click("A to Z in GF(27)")
	b.Click("Break it")
	if want := (job.Clues{Mode: "text", Field: "27", Alphabet: capitals}); clues != want {
		t.Errorf("text mode handed over %+v", clues)
	}
	b.Check("symbols", true)
	b.Type("key", "p=7 t=2 r=3")
	b.Type("message", "3 1 4 1 5 2 2")
	b.Click("Break it")
	if want := (job.Clues{Mode: "symbols", Field: "7"}); clues != want || ciphertext != "6 3 0 6 4 1 6" {
		t.Errorf("symbols mode handed over %q and %+v", ciphertext, clues)
	}
}
