package breaking

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/cipher"
)

func TestExamplesFall(t *testing.T) {
	b := uitest.Open(t, New(), "")
	for i, method := range []string{"Trying every key", "Known plaintext", "Padding", "Trying every key"} {
		b.Click(examples[i].label)
		b.FinishWork()
		key, _ := cipher.ParseKey(examples[i].key)
		b.WantText(key.String() + "Copy key" + examples[i].message + method)
	}
	b.WantText("Claimed for GF(256): 524288 bits")
	b.WantText("Real: 15 bits")
}

func TestNoiseAndCancel(t *testing.T) {
	b := uitest.Open(t, New(), "")
	b.Type("ciphertext", "3 9 4 12 0 7 7 1 10 5 2 11 8")
	b.FinishWork()
	b.WantText("No convincing key")
	b.Click("Paper's example")
	b.Click("Cancel")
	b.FinishWork()
	if strings.Contains(b.Text(), "COVID") {
		t.Error("a cancelled attack answered")
	}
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
