package seal

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"

	"filippo.io/age"
	"filippo.io/age/armor"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
	"github.com/orthocipher/orthocipher/core/cipher"
)

const ageAlone = "The recipient has only the age program"

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func open(t *testing.T) *uitest.Browser { return uitest.Open(t, New(), Path) }

func drop(b *uitest.Browser, name string, data []byte) {
	b.Drop(ui.Event{Files: []ui.Blob{&uitest.Blob{FileName: name, Data: data}}})
}

func press(b *uitest.Browser, button string) {
	b.Click(button)
	b.FinishWork()
}

func save(b *uitest.Browser, name string) []byte {
	b.Click("Save " + name)
	return b.Downloads[name]
}

func lockFor(b *uitest.Browser, identity *age.X25519Identity) {
	b.Check("Public keys", true)
	b.Type("recipients", identity.Recipient().String())
	press(b, "Lock")
}

// byAge is what stock age would write.
func byAge(recipient age.Recipient, plain string) []byte {
	var out bytes.Buffer
	w := must(age.Encrypt(&out, recipient))
	must(io.WriteString(w, plain))
	must(0, w.Close())
	return out.Bytes()
}

func cheapPassphrase(text string) age.Recipient {
	r := must(age.NewScryptRecipient(text))
	r.SetWorkFactor(2)
	return r
}

func TestANoteGoesThereAndBackUnderGeneratedWords(t *testing.T) {
	const note = "Meet at noon.\n<b>café</b> 🙂"
	b := open(t)
	b.Click("Lock")
	b.WantText("Type a note")
	b.Type("note", note)
	b.Click("Lock")
	b.WantText("Type a passphrase")
	press(b, "Generate")
	words := b.Value("passphrase")
	press(b, "Lock")
	b.WantText(words)
	if !b.Guarded {
		t.Error("leaving would lose the result without asking")
	}
	b.Click("Copy passphrase")
	b.Click("Copy text")
	locked := b.Clipboard
	if !strings.HasPrefix(locked, armor.Header) || b.Guarded {
		t.Errorf("copied %.40q", locked)
	}

	b.Click("Clear everything")
	b.WantValue("passphrase", "")
	b.Drop(ui.Event{Value: "She wrote:\r\n> " + strings.ReplaceAll(locked, "\n", "\r\n> ")})
	b.Type("passphrase", words)
	press(b, "Unlock")
	b.WantValue("result", note)
}

func TestAHiddenPassphraseIsTypedTwice(t *testing.T) {
	b := open(t)
	b.Type("note", "x")
	b.Type("passphrase", "hunter2")
	b.WantText("Easy to guess")
	b.Check("Show", false)
	b.Click("Lock")
	b.WantText("Type the passphrase again")
	b.Type("passphrase-again", "hunter3")
	b.Click("Lock")
	b.WantText("differ")
	b.Type("passphrase-again", "hunter2")
	b.Click("Lock")
	b.WantText("Cancel")
}

func TestTypingOvertakesALateGeneration(t *testing.T) {
	b := open(t)
	b.Click("Generate")
	b.Type("passphrase", "my own\n")
	b.FinishWork()
	b.WantValue("passphrase", "my own")
}

func TestAFolderBecomesOneZipThatAgeAloneOpens(t *testing.T) {
	const count = 12_000 // more than the values that a query can hold
	given := ui.Event{Folders: []string{"trip", "trip/empty"}}
	for i := range count {
		name := fmt.Sprintf("é %d.txt", i)
		given.Files = append(given.Files, &uitest.Blob{Folder: "trip", FileName: name, Data: []byte(name)})
	}
	identity := must(age.GenerateX25519Identity())
	b := open(t)
	b.Drop(given)
	b.WantText("in 12000 files")
	b.Check(ageAlone, true)
	lockFor(b, identity)
	data := must(io.ReadAll(must(age.Decrypt(bytes.NewReader(save(b, "trip.zip.age")), identity))))
	archive := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	last := must(fs.ReadFile(archive, "trip/é 11999.txt"))
	if len(archive.File) != count+2 || string(last) != "é 11999.txt" || !must(fs.Stat(archive, "trip/empty")).IsDir() {
		t.Errorf("%d entries, and the last holds %q", len(archive.File), last)
	}
}

func TestByDefaultAFileIsAParcelThatKeepsItsName(t *testing.T) {
	identity := must(age.GenerateX25519Identity())
	b := open(t)
	b.Type("note", "a draft")
	drop(b, "plan.pdf", []byte("\x00plan"))
	lockFor(b, identity)
	locked := save(b, "plan.pdf.age")
	must(cipher.NewReader(must(age.Decrypt(bytes.NewReader(locked), identity)), nil))

	drop(b, "renamed", locked)
	b.WantText("locked for a public key")
	b.Type("identity", must(age.GenerateX25519Identity()).String())
	press(b, "Unlock")
	b.WantText("not locked for this secret key")
	drop(b, "key.txt", []byte("# mine\r\n"+identity.String()+"\r\n"))
	b.WantText("key.txt")
	b.WantText("secret key file (age calls it an identity)")
	press(b, "Unlock")
	if got := save(b, "plan.pdf"); string(got) != "\x00plan" {
		t.Errorf("unlocked as %q", got)
	}
	b.Click("Back")
	b.Click("Remove")
	b.WantValue("note", "a draft")
}

func TestANewIdentityMustBeSavedBeforeItIsReliedOn(t *testing.T) {
	b := open(t)
	b.Type("note", "for me")
	press(b, "Make a key for receiving")
	b.WantText("secret key file (age calls it an identity)")
	b.Click("Back")
	b.Check("Public keys", true)
	b.WantValue("recipients", "")
	b.Check("Mine too", true)
	b.Click("Lock")
	b.WantText("Save your secret key file first")
	b.Type("note", "")
	if !b.Guarded {
		t.Error("leaving would lose the identity without asking")
	}
	b.Type("note", "for me")
	b.Click("Show my key")
	b.Click("Save secret key file")
	b.Click("Back")
	identities := must(age.ParseIdentities(bytes.NewReader(b.Downloads["identity.txt"])))
	b.Check(ageAlone, true)
	press(b, "Lock")
	plain := must(age.Decrypt(armor.NewReader(strings.NewReader(b.Value("result"))), identities...))
	if got := must(io.ReadAll(plain)); string(got) != "for me" {
		t.Errorf("age gives %q", got)
	}
}

func TestWhatAgeSealedIsNamedAfterItsFile(t *testing.T) {
	b := open(t)
	for name, want := range map[string]string{"list.csv.age": "list.csv", "list.age": "list.txt", "x": "unlocked.txt"} {
		drop(b, name, byAge(cheapPassphrase("caf\u00e9"), "a,b\r\n"))
		b.Type("passphrase", "cafe\u0301")
		press(b, "Unlock")
		if got := save(b, want); string(got) != "a,b\r\n" {
			t.Errorf("%s gave %q", name, got)
		}
	}
}

func TestWhatCannotBeOpenedSaysWhyBeforeAsking(t *testing.T) {
	file := string(byAge(cheapPassphrase("x"), ""))
	for want, data := range map[string]string{
		"PowerShell":  "\xff\xfe" + strings.Join(strings.Split(file, ""), "\x00"),
		"an SSH key":  strings.Replace(file, "scrypt", "ssh-rsa", 1),
		"more memory": strings.Replace(file, " 2\n", " 21\n", 1),
	} {
		b := open(t)
		drop(b, "file", []byte(data))
		b.WantText(want)
		if strings.Contains(b.Text(), "Passphrase") {
			t.Errorf("it asks for a passphrase, in spite of: %s", want)
		}
		b.Click("Lock it instead")
		b.WantText("Generate")
	}
}

func TestAPasteNeverReplacesAWrittenNote(t *testing.T) {
	b := open(t)
	b.Type("note", "one, ")
	b.Drop(ui.Event{Value: "two"})
	b.Drop(ui.Event{Value: armor.Header + "\nYWdl"})
	b.WantText("Pasted text")
	b.Click("Remove")
	b.WantValue("note", "one, two")
}

func TestAnEditDiscardsALateResult(t *testing.T) {
	b := open(t)
	b.Type("note", "first")
	b.Check("Public keys", true)
	b.Type("recipients", must(age.GenerateX25519Identity()).Recipient().String())
	b.Click("Lock")
	b.Type("note", "second")
	if outputs := b.FinishWork(); strings.Contains(b.Text(), "Save") || !outputs[0].Released {
		t.Error("the result for the first text is on offer")
	}
}
