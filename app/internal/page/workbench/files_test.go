package workbench

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func pick(b *uitest.Browser, name string, data []byte) {
	b.Fire("file", "change", ui.Event{Files: []ui.Blob{&uitest.Blob{Data: data, FileName: name}}})
}

func TestFileRoundTrip(t *testing.T) {
	const name = "résumé [1] 🙂.pdf"
	data := randomBytes(500_000, 1)
	b := open(t)
	b.Type("key", "p=65537 t=2 r=5")
	pick(b, name, data)
	b.Check("As text, for e-mail", true)
	b.Check("Put the key inside", true)
	b.Click("Encrypt file")
	b.FinishWork()
	b.Click("Save " + name + ".ocx.txt")
	parcel := b.Downloads[name+".ocx.txt"]

	b = open(t)
	pick(b, "renamed", parcel)
	b.WantText("a parcel, which holds its key")
	b.Click("Decrypt file")
	outputs := b.FinishWork()
	b.Click("Save " + name)
	if !bytes.Equal(b.Downloads[name], data) {
		t.Error("the file changed")
	}
	pick(b, "cut", parcel[:len(parcel)/2])
	b.Click("Decrypt file")
	b.FinishWork()
	b.WantText("cut short")
	if strings.Contains(b.Text(), "Save") || !outputs[0].Released {
		t.Error("a result is still on offer")
	}
}

func TestCancelDiscardsALateResult(t *testing.T) {
	b := open(t)
	pick(b, "a", nil)
	b.Click("Encrypt file")
	b.Click("Cancel")
	if outputs := b.FinishWork(); strings.Contains(b.Text(), "Save") || !outputs[0].Released {
		t.Error("the result was kept")
	}
}

func TestSealedMessageFollowsEdits(t *testing.T) {
	b := open(t)
	b.Type("message", "first draft")
	b.Click("Seal with a passphrase")
	b.Click("Seal message")
	b.WantText("Type a passphrase")
	b.Click("Generate")
	b.FinishWork()
	passphrase := b.Value("passphrase")
	b.Type("message", "final text")
	b.Click("Seal message")
	b.FinishWork()
	sealed := b.Value("sealed")
	for _, bare := range []string{"Ciphertext", "Break it", "Share"} {
		if strings.Contains(b.Text(), bare) {
			t.Errorf("%s is on show beside the sealed text", bare)
		}
	}

	b = open(t)
	b.Type("ciphertext", sealed)
	b.Click("Open with a passphrase")
	b.Type("passphrase", passphrase)
	b.Click("Open message")
	b.FinishWork()
	b.WantValue("message", "final text")
}

func TestLongTextUsesTheLatestKey(t *testing.T) {
	text := strings.Repeat("é", maxBox)
	b := open(t)
	b.Type("message", text)
	b.Type("key", "p=89 t=2 r=5")
	b.FinishWork()
	b.WantValue("message", text[:previewSize])
	b.Click("Download ciphertext")
	armor := string(b.Downloads["ciphertext.txt"])

	b = open(t)
	b.Type("key", "p=89 t=2 r=5")
	b.Type("ciphertext", armor)
	b.FinishWork()
	b.Click("Download message")
	if string(b.Downloads["message.txt"]) != text {
		t.Error("the text changed")
	}
}

// randomBytes returns n bytes that depend only on seed.
func randomBytes(n int, seed byte) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(b) // never fails
	return b
}
