package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// drop lets go of files over the page's header, far from any control.
func (t *tab) drop(paths ...string) {
	t.Helper()
	t.settle()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(t, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 4, Y: 4, Data: data})
	}
}

func (t *tab) generatePassphrase() string {
	t.Helper()
	t.click("Generate")
	t.waitFor(`labelled("Passphrase").value`)
	return t.value("Passphrase")
}

// wantOnFirstScreen fails unless all of some controls can be seen without scrolling.
func (t *tab) wantOnFirstScreen(names ...string) {
	t.Helper()
	t.settle()
	for _, name := range names {
		const overhang = `(button($1) ?? labelled($1)).getBoundingClientRect().bottom + scrollY - innerHeight`
		if pixels := eval[float64](t, overhang, name); pixels > 0 {
			t.Errorf("%s ends %.0f px below the first screen", name, pixels)
		}
	}
}

func runTool(tb testing.TB, args ...string) {
	tb.Helper()
	if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
		tb.Fatalf("%v: %v: %s", args, err, out)
	}
}

func TestANoteIsLockedAndUnlockedOnAPhonesFirstScreen(t *testing.T) {
	tab := open(t, serve(t))
	tab.do(chromedp.EmulateViewport(390, 700))
	tab.wantOnFirstScreen("Lock a note or a file")
	tab.click("Lock a note or a file")
	tab.fill("Note", "meet at noon")
	words := tab.generatePassphrase()
	tab.wantOnFirstScreen("Lock")
	tab.click("Lock")
	tab.click("Copy text")
	tab.wantOnFirstScreen("Copy text", "Copy passphrase", "Lock it again for plain age", "Clear everything")
	tab.audit("a locked note")

	tab.click("Clear everything")
	tab.audit("the question about a passphrase")
	tab.click("I have kept it: clear everything")
	call(tab, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}})
	tab.waitText("Lock it instead")
	tab.fill("Passphrase", words)
	tab.audit("a note to unlock")
	tab.enter()
	tab.waitValue("Unlocked text", "meet at noon")
}

func TestAFolderReachesSomeoneWithOnlyAgeAndUnzip(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "trip")
	check(t, os.MkdirAll(filepath.Join(folder, "day 1", "empty"), 0o700))
	check(t, os.Rename(randomFile(t, "large", 3_000_000), filepath.Join(folder, "day 1", awkwardName)))
	for i := range 150 { // a browser lists 100 at a time
		check(t, os.WriteFile(filepath.Join(folder, strings.Repeat("n", i+1)), make([]byte, i), 0o600))
	}
	tab, release := stalled(t, serve(t), "seal/")
	tab.drop(folder)
	release()
	tab.waitText("in 151 files")
	tab.click("Make a key for receiving")
	identity := tab.download("Save secret key file", "identity.txt")
	tab.audit("a new key pair")
	tab.click("Back")
	tab.click("Public keys")
	tab.click("Mine too")
	tab.click("The recipient has only the age program")
	tab.click("Lock")
	out := t.TempDir()
	archive := filepath.Join(t.TempDir(), "trip.zip")
	runTool(t, "age", "-d", "-i", identity, "-o", archive, tab.save("trip.zip.age"))
	runTool(t, "env", "LC_ALL=C.UTF-8", "unzip", "-d", out, archive)
	runTool(t, "diff", "-r", folder, filepath.Join(out, "trip"))

	runTool(t, "age", "-e", "-i", identity, "-o", archive+".age", archive)
	tab.drop(archive + ".age")
	tab.waitText("locked for a public key")
	tab.drop(identity)
	tab.waitText("identity.txt")
	tab.audit("a file for a key")
	tab.click("Unlock")
	wantSameFile(t, tab.save("trip.zip"), archive)
	const stored = `indexedDB.databases().then((all) => all.length + localStorage.length + sessionStorage.length)`
	if items := eval[int](tab, stored); items > 0 {
		t.Errorf("the page stored %d things", items)
	}

	tab.click("Clear everything")
	tab.do(chromedp.SetUploadFiles(chromedp.CSS("#folder"), []string{folder}))
	tab.waitText("in 151 files")
	tab.waitText("trip.zip")
}

func TestAFileThatChangesAfterItWasChosenIsNotLocked(t *testing.T) {
	tab, path := open(t, serve(t)+"seal/"), randomFile(t, "draft", 3_000_000)
	tab.pick(path)
	tab.waitText("3.0 MB")
	check(t, os.Truncate(path, 1_000_000))
	tab.click("Public keys")
	tab.fill("Their public keys", newKeyPair(t).recipient)
	tab.click("Lock")
	tab.waitText("moved or changed")
	tab.pick(path)
	tab.waitText("1.0 MB")
	tab.click("Lock")
	tab.waitText("Save draft.age")
}

func TestTheWorkbenchShowsASealedNoteInPlaceOfTheBareOne(t *testing.T) {
	tab := open(t, serve(t))
	tab.do(chromedp.EmulateViewport(1280, 720))
	tab.fill("Message", "meet at noon")
	tab.click("Seal with a passphrase")
	words := tab.generatePassphrase()
	tab.click("Seal message")
	tab.waitText("Copy sealed text")
	tab.wantOnFirstScreen("Copy sealed text")
	if eval[bool](tab, `Boolean(labelled("Ciphertext"))`) {
		t.Error("the bare ciphertext is still on the page")
	}

	// The first release opens what is sealed by default.
	file := filepath.Join(t.TempDir(), "passphrase")
	check(t, os.WriteFile(file, []byte(words), 0o600))
	runTool(t, releasedBinary(t), "open", "--passphrase-file", file, tab.save("message.age.txt"))
}

func TestTheLessonLeadsToSealing(t *testing.T) {
	tab := open(t, serve(t)+"learn/#v=1&key=p%3D7+t%3D2+r%3D3&message=1&seed=1&slide=aes&step=0&end")
	tab.click("seal it with a passphrase")
	tab.waitText("Lock or unlock a note or files")
}
