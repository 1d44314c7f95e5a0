package workbench

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func TestAPassphraseInTheKeyBoxGetsAPointer(t *testing.T) {
	b := open(t)
	for text, want := range map[string]bool{
		"hunter2": true, "correct horse battery": true, "пароль": true,
		"p=89 t=2 r=": false, "89 2": false, "GF(6), alpha 3": false, "p=89 t=2 r=5": false, "": false,
	} {
		b.Type("key", text)
		if strings.Contains(b.Text(), "To use a passphrase") != want {
			t.Errorf("%q: want a pointer: %v", text, want)
		}
	}
}

func TestWhatThePanelCannotDoIsHandedToTheSealPage(t *testing.T) {
	var handed []ui.Blob
	p := New()
	p.Seal = func(_ ui.Context, e ui.Event) { handed = append(handed, e.Files...) }
	b := uitest.Open(t, p, "")
	b.Drop(ui.Event{Files: []ui.Blob{&uitest.Blob{}, &uitest.Blob{}}})
	b.Click("Lock them as one zip")

	pick(b, "a.age", []byte("age-encryption.org/v1\n-> X25519 AAAA\nAAAA\n--- AAAA\n"))
	if strings.Contains(b.Text(), "Passphrase") {
		t.Error("it asks for the passphrase of a file that has none")
	}
	b.Click("Unlock it on the Seal page")
	if len(handed) != 3 || handed[2].Name() != "a.age" {
		t.Errorf("it handed over %v", handed)
	}
}

func TestCopyingTheBareCiphertextSaysThatItCanBeBroken(t *testing.T) {
	const warning = "can be broken without the key"
	b := open(t)
	b.Type("message", "HELLO")
	b.Click("Copy message")
	if strings.Contains(b.Text(), warning) {
		t.Error("it warns before the ciphertext is copied")
	}
	b.Click("Copy ciphertext")
	b.WantText(warning)
}

func TestASealedTextIsExplainedOnceAndAboveItsBox(t *testing.T) {
	b := open(t)
	b.Type("ciphertext", "-----BEGIN AGE ENCRYPTED FILE-----\nYWdl")
	b.Click("Copy ciphertext")
	b.WantText("CopiedCopy ciphertextThis is a sealed file")
	if text := b.Text(); strings.Count(text, "This is a sealed file") != 1 || strings.Contains(text, "What you copied") {
		t.Error(text)
	}
}
