package seal

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"filippo.io/age"
	"filippo.io/age/armor"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/ui/uitest"
)

func ageOpens(data []byte, identity age.Identity) []byte {
	return must(io.ReadAll(must(age.Decrypt(bytes.NewReader(data), identity))))
}

func wantGuard(t *testing.T, b *uitest.Browser, want bool, when string) {
	t.Helper()
	if b.Guarded != want {
		t.Errorf("%s, leaving asks first: %v", when, b.Guarded)
	}
}

func TestTheDefaultSaysThatAgeAloneIsNotEnough(t *testing.T) {
	identity := must(age.GenerateX25519Identity())
	b := open(t)
	drop(b, "plan.pdf", []byte("\x00plan"))
	b.WantText("age alone is not enough")
	lockFor(b, identity)
	b.WantText("alone will not give the file back")
	parcel := ageOpens(save(b, "plan.pdf.age"), identity)
	press(b, "Lock it again for plain age")
	if got := ageOpens(save(b, "plan.pdf.age"), identity); string(got) != "\x00plan" {
		t.Errorf("age gives %q", got)
	}

	drop(b, "junk", parcel)
	b.WantText("what the age program leaves")
	press(b, "Unlock")
	if got := save(b, "plan.pdf"); string(got) != "\x00plan" {
		t.Errorf("the parcel gives %q", got)
	}
}

func TestAGeneratedPassphraseIsNotLostUnasked(t *testing.T) {
	b := open(t)
	drop(b, "a", []byte("a"))
	press(b, "Generate")
	words := b.Value("passphrase")
	wantGuard(t, b, false, "before anything depends on it")
	press(b, "Lock")
	save(b, "a.age")
	wantGuard(t, b, true, "after saving")
	b.Click("Clear everything")
	b.WantText("Have you kept the passphrase?")
	b.Click("Back")
	b.WantText("Save a.age")

	b.Click("Back")
	press(b, "Generate")
	wantGuard(t, b, true, "after generating another")
	b.Click("Show it")
	b.Click("Copy passphrase")
	if b.Clipboard != words {
		t.Errorf("copied %q", b.Clipboard)
	}
	wantGuard(t, b, false, "after copying it")
	b.Click("Back")
	wantGuard(t, b, false, "back at the form")

	press(b, "Lock")
	save(b, "a.age")
	b.Click("Clear everything")
	b.Click("I have kept it: clear everything")
	b.WantValue("passphrase", "")
	wantGuard(t, b, false, "after clearing")
}

func TestAWeakPassphraseIsRecalledBesideTheResult(t *testing.T) {
	b := open(t)
	b.Type("note", "x")
	b.Type("passphrase", "hunter2")
	press(b, "Lock")
	b.WantText("This passphrase is easy to guess")
	b.Click("Copy text")
	wantGuard(t, b, false, "with a passphrase that was typed")
}

func TestLeavingAsksOnlyForANoteThatWouldBeLost(t *testing.T) {
	b := open(t)
	b.Type("note", " \n")
	wantGuard(t, b, false, "with a blank note")
	b.Type("note", "mine")
	wantGuard(t, b, true, "with a note")
	drop(b, "a", []byte("a"))
	b.WantText("Your note is not included")
	lockFor(b, must(age.GenerateX25519Identity()))
	save(b, "a.age")
	wantGuard(t, b, true, "with a note behind a file that is saved")
	b.Click("Back")
	b.Click("Remove")
	press(b, "Lock")
	b.Click("Copy text")
	b.Click("Back")
	wantGuard(t, b, false, "with a note that is locked and copied")
	b.Type("note", "mine, and more")
	wantGuard(t, b, true, "after an edit")
	b.Type("note", b.Clipboard)
	wantGuard(t, b, false, "with a locked note")
}

func TestMoreFilesAreAddedAndNamed(t *testing.T) {
	identity := must(age.GenerateX25519Identity())
	b := open(t)
	for _, name := range []string{"one.txt", "two.txt"} {
		b.Fire("file", "change", ui.Event{Files: []ui.Blob{&uitest.Blob{FileName: name, Data: []byte(name)}}})
	}
	b.Drop(ui.Event{Folders: []string{"trip"}, Files: []ui.Blob{&uitest.Blob{Folder: "trip", FileName: "map"}}})
	for _, name := range []string{"one.txt", "two.txt", "trip/", "in 3 files"} {
		b.WantText(name)
	}
	b.Check(ageAlone, true)
	lockFor(b, identity)
	locked := save(b, "files.zip.age")
	data := ageOpens(locked, identity)
	var names []string
	for _, file := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		names = append(names, file.Name)
	}
	if !slices.Equal(names, []string{"trip/", "one.txt", "two.txt", "trip/map"}) {
		t.Errorf("the zip holds %q", names)
	}

	b.Click("Back")
	drop(b, "first.age", locked)
	b.WantText("locked for a public key")
	drop(b, "second.age", locked)
	b.WantText("took the place of first.age")
}

func TestLockedTextGetsItsFirstAndLastLinesBack(t *testing.T) {
	for size := range 48 { // every length of the last line
		note := strings.Repeat("n", size+1)
		var text strings.Builder
		w := armor.NewWriter(&text)
		must(w.Write(byAge(cheapPassphrase("x"), note)))
		must(0, w.Close())
		body := strings.TrimPrefix(text.String(), armor.Header+"\n")
		bare := strings.TrimSuffix(body, armor.Footer+"\n")
		pasted := []string{bare, body, "She wrote:\n> " + strings.ReplaceAll(bare, "\n", "\n> "), bare + "\nLove, A"}
		for _, given := range pasted {
			b := open(t)
			b.Type("note", given)
			b.WantText("without its BEGIN and END lines")
			b.Click("Put them back")
			b.Type("passphrase", "x")
			press(b, "Unlock")
			b.WantValue("result", note)
		}
	}
}

func TestSpacesForHyphensGetAHint(t *testing.T) {
	b := open(t)
	drop(b, "a.age", byAge(cheapPassphrase("ab-cd-t-shirt-ef-gh-ij-kl"), "hello"))
	b.Type("passphrase", "some other")
	press(b, "Unlock")
	if text := b.Text(); !strings.Contains(text, "Wrong passphrase") || strings.Contains(text, "hyphens") {
		t.Error(text)
	}
	b.Type("passphrase", "Ab cd t-shirt ef gh ij kl ")
	press(b, "Unlock")
	b.WantText("with hyphens between its words")
	press(b, "Try it that way")
	b.WantValue("result", "hello")
}
