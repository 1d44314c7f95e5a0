package e2e

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// sampleTree has what tends to get lost: an empty file, an empty folder and an awkward name.
func sampleTree(t *testing.T, largeSize int64) string {
	root := filepath.Join(t.TempDir(), "trip")
	check(t, os.MkdirAll(filepath.Join(root, "day 1", "nothing here"), 0o755))
	for name, size := range map[string]int64{"day 1/" + awkwardName: 5000, "empty": 0, "large": largeSize, "z": 1} {
		check(t, os.Rename(randomFile(t, "file", size), filepath.Join(root, name)))
	}
	return root
}

// digests describes all that is under a path, with "" for a folder.
func digests(tb testing.TB, files fs.FS, root string) map[string]string {
	tb.Helper()
	found := map[string]string{}
	check(tb, fs.WalkDir(files, root, func(path string, entry fs.DirEntry, err error) error {
		found[path[len(root):]] = ""
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(files, path)
		found[path[len(root):]] = fmt.Sprintf("%x", sha256.Sum256(data))
		return err
	}))
	return found
}

func digestsAt(tb testing.TB, path string) map[string]string {
	return digests(tb, os.DirFS(filepath.Dir(path)), filepath.Base(path))
}

func wantDigests(tb testing.TB, got map[string]string, path string) {
	tb.Helper()
	if want := digestsAt(tb, path); !maps.Equal(got, want) {
		tb.Fatalf("got %.8q, want %.8q", got, want)
	}
}

func wantSameTree(tb testing.TB, got, want string) {
	tb.Helper()
	wantDigests(tb, digestsAt(tb, got), want)
}

func (t *tab) wantZipOf(path string) {
	t.Helper()
	name := filepath.Base(path)
	saved, err := zip.OpenReader(t.download("Save as zip "+name, name+".zip"))
	check(t, err)
	wantDigests(t, digests(t, saved, name), path)
	check(t, saved.Close())
}

// dropOnHeader drops files as far as can be from the conversation.
func (t *tab) dropOnHeader(paths ...string) {
	t.settle()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(t, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 5, Y: 5, Data: data})
	}
}

func TestAPhoneSavesAFolderAfterSendHasStopped(t *testing.T) {
	tree := sampleTree(t, 3_000_000)
	sender := start(t, "send", "--addr", "127.0.0.1:0", tree)
	phone := person(t, onLAN(sender.firstLine))
	phone.click("Join")
	check(t, sender.Wait())
	phone.wantZipOf(tree)
	phone.waitText("The other end has left")
	phone.waitText("4 files, 3.0 MB")
}

func TestAFolderBetweenPagesResumes(t *testing.T) {
	valve := newValve(t, serve(t))
	tree := sampleTree(t, 10_000_000)
	host := person(t, valve.url+"exchange/")
	valve.shutAfter(7_000_000)
	host.dropOnHeader(tree)
	host.waitText("Waiting for the other end")
	guest := person(t, host.value("Invite link")).join()
	valve.waitShut()
	guest.waitFor(`/[5-7]\.\d MB of 10.0 MB/.test(document.body.innerText)`)
	guest.click("Cancel")
	valve.open()
	host.waitText("Retry")
	guest.reload()
	valve.shutAfter(7_000_000) // too little to start again
	guest.click("Retry")
	guest.wantZipOf(tree)
	valve.open()

	// The origin's private file system gives the same kind of handle as the picker.
	guest.run(`window.showDirectoryPicker = () => navigator.storage.getDirectory()`)
	for _, name := range []string{"trip", "trip (1)"} {
		guest.click("Save to a folder trip")
		guest.waitFor(`navigator.storage.getDirectory().then((root) => root.getDirectoryHandle($1))
			.then(() => drawn()).then(() => !button("Cancel"), () => false)`, name)
		wantDigests(t, eval[map[string]string](guest, `(async () => {
			const found = {};
			async function walk(handle, path) {
				found[path] = "";
				if (handle.kind === "file") {
					const digest = await crypto.subtle.digest("SHA-256", await (await handle.getFile()).arrayBuffer());
					found[path] = [...new Uint8Array(digest)].map((n) => n.toString(16).padStart(2, "0")).join("");
				} else for await (const [name, inner] of handle) await walk(inner, path + "/" + name);
			}
			await walk(await (await navigator.storage.getDirectory()).getDirectoryHandle($1), "");
			return found;
		})()`, name), tree)
	}
}

func TestThePickersSendToTheCommand(t *testing.T) {
	host := person(t, serve(t)+"exchange/")
	link := host.startExchange()
	tree := manyFiles(t, 150, 10)
	host.do(chromedp.SetUploadFiles(chromedp.CSS("input[webkitdirectory]"), []string{tree}))
	out := t.TempDir()
	command(t, "", "receive", "-o", out, link)
	wantSameTree(t, filepath.Join(out, "many"), tree)

	files := []string{randomFile(t, "a", 10), randomFile(t, "b", 0)}
	host.do(chromedp.SetUploadFiles(chromedp.CSS("input[multiple]"), files))
	command(t, "", "receive", "-o", out, link)
	wantSameFile(t, filepath.Join(out, "a"), files[0])
	wantSameFile(t, filepath.Join(out, "b"), files[1])
}

func TestAKilledReceiverCarriesOn(t *testing.T) {
	valve := newValve(t, serve(t))
	tree := manyFiles(t, 200, 20_000)
	out := filepath.Join(t.TempDir(), "out")
	sender := start(t, "send", "--relay", valve.url, tree)

	released := inBackground(t, exec.Command(releasedBinary(t), "receive", sender.firstLine))
	sender.waitNote(t, "the other end must update")
	check(t, released.Process.Kill())

	valve.shutAfter(3_000_000)
	killed := background(t, "receive", "-o", out, sender.firstLine)
	waitForPath(t, filepath.Join(filepath.Dir(out), ".orthocipher-*", "files", "many", "001", "00120.dat"))
	check(t, killed.Process.Kill())
	check(t, sender.Process.Kill())
	if _, err := os.Stat(out); err == nil {
		t.Error("part of the folder is in the output")
	}

	valve.open()
	again := newValve(t, valve.url) // which does not count what the first still held
	again.shutAfter(2_000_000)      // too little to start again
	sender = start(t, "send", "--relay", again.url, tree)
	command(t, "", "receive", "--timeout", "60s", "-o", out, sender.firstLine)
	wantSameTree(t, filepath.Join(out, "many"), tree)
	if left, _ := os.ReadDir(filepath.Dir(out)); len(left) != 1 {
		t.Errorf("something was left behind: %v", left)
	}
}

func waitForPath(t *testing.T, pattern string) {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		if found, _ := filepath.Glob(pattern); len(found) > 0 {
			return
		}
	}
	t.Fatalf("%s never appeared", pattern)
}

func TestAPastedImageIsPreviewedAsPixels(t *testing.T) {
	host := person(t, serve(t)+"exchange/")
	guest := person(t, host.startExchange()).join()
	var picture bytes.Buffer
	check(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 2000, 500))))
	host.click("Message")
	host.run(`navigator.clipboard.write([new ClipboardItem({
		"image/png": new Blob([Uint8Array.from(atob($1), (c) => c.charCodeAt(0))], {type: "image/png"}),
	})])`, base64.StdEncoding.EncodeToString(picture.Bytes()))
	call(host, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}})
	guest.click("Preview image.png")
	guest.waitFor(`document.querySelector("canvas.preview")?.height === 250`)
	guest.audit("a preview")

	disguised := filepath.Join(t.TempDir(), "disguised.png")
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="top.hit = 1"/>`
	check(t, os.WriteFile(disguised, []byte(svg), 0o600))
	host.pick(disguised)
	guest.click("Preview disguised.png")
	guest.waitText("cannot read this file as an image")
}
