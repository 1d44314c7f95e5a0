package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/chromedp"
)

// roundTrip encrypts and decrypts a file in the page, and returns the container.
func roundTrip(tab *tab, original string) (container string) {
	tab.Helper()
	name := filepath.Base(original)
	tab.pick(original)
	tab.click("Encrypt file")
	container = filepath.Join(tab.TempDir(), "renamed")
	check(tab, os.Rename(tab.save(name+".ocx"), container))
	tab.pick(container)
	tab.waitText("a container, which needs its key")
	tab.click("Decrypt file")
	wantSameFile(tab, tab.save(name), original)
	return container
}

func TestFilesThroughDiskAndMemory(t *testing.T) {
	site := serve(t)
	original := randomFile(t, awkwardName, 40_000_000)
	for _, url := range []string{site, onLAN(site)} {
		tab := open(t, url)
		container := roundTrip(tab, original)
		out := t.TempDir()
		command(t, "", "decrypt", "--key", tab.value("Key"), "-o", out, container)
		wantSameFile(t, filepath.Join(out, awkwardName), original)
		if url == site {
			tab.waitScratchFiles(2)
			tab.do(chromedp.Reload())
			tab.load(site).waitScratchFiles(0)
		}
	}
}

func TestFailuresLeaveNothingToSave(t *testing.T) {
	tab := open(t, serve(t))
	tab.fill("Key", "q=256 t=3 r=7")
	good := []byte(command(t, strings.Repeat("x", 40_000_000), "encrypt", "--key", "q=256 t=3 r=7"))
	changed := append([]byte(nil), good...)
	changed[len(changed)-1000] ^= 1
	for want, data := range map[string][]byte{
		"is damaged": changed, "is cut short": good[:len(good)-1],
		"Wrong key": []byte(command(t, "x", "encrypt", "--key", "q=256 t=3 r=8")),
	} {
		path := filepath.Join(t.TempDir(), "file")
		check(t, os.WriteFile(path, data, 0o600))
		tab.pick(path)
		tab.click("Decrypt file")
		tab.waitText(want)
		tab.waitScratchFiles(0)
		if strings.Contains(eval[string](tab, "document.body.innerText"), "Save") {
			t.Errorf("%s, but there is something to save", want)
		}
	}
}

func sparseFile(tb testing.TB, size int64) string {
	path := randomFile(tb, "large", 0)
	check(tb, os.Truncate(path, size))
	return path
}

func TestDropProgressAndCancel(t *testing.T) {
	tab := open(t, serve(t))
	tab.fill("Key", "q=59049 t=3 r=7") // the slowest kind of field
	data := &input.DragData{
		Items:              []*input.DragDataItem{},
		Files:              []string{sparseFile(t, 900_000_000)},
		DragOperationsMask: 1,
	}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 300, Y: 400, Data: data})
	}
	tab.click("Encrypt file")
	tab.waitText("MB of 900.0 MB, at")
	tab.waitScratchFiles(1)
	tab.click("Cancel")
	tab.waitScratchFiles(0)
	tab.waitText("Encrypt file")
}

func TestTooLargeIsRefusedBeforeStarting(t *testing.T) {
	site := serve(t)
	large := sparseFile(t, 300_000_000)
	tab := open(t, onLAN(site))
	tab.waitText("Up to 250.0 MB here")
	tab.pick(large)
	tab.waitText("the limit here is 250.0 MB")

	tab = open(t, site)
	quota := 1e8
	call(tab, storage.OverrideQuotaForOrigin, storage.OverrideQuotaForOriginParams{Origin: site, QuotaSize: &quota})
	tab.pick(large)
	tab.click("Encrypt file")
	tab.waitText("of disk that the result needs")
}

// pasteFiveMegabytes goes through the real clipboard. It runs before just ahead of the paste.
func (t *tab) pasteFiveMegabytes(before string) {
	t.Helper()
	t.click("Message")
	t.run(`navigator.clipboard.writeText("a line of text é\n".repeat(280000))`)
	time.Sleep(time.Second) // while the browser stores it
	t.run(before)
	call(t, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{"paste"}})
}

func TestLongPaste(t *testing.T) {
	tab := open(t, serve(t))
	tab.pasteFiveMegabytes("")
	armor := tab.download("Download ciphertext", "ciphertext.txt")
	if len(tab.value("Message"))+len(tab.value("Ciphertext")) > 10_000 {
		t.Error("the boxes hold more than the beginning")
	}
	if command(t, "", "decrypt", "--key", tab.value("Key"), armor) != strings.Repeat("a line of text é\n", 280000) {
		t.Error("the download is not the whole text")
	}
}

func TestSealingAcrossPageAndCommand(t *testing.T) {
	site := serve(t)
	original := randomFile(t, awkwardName, 200_000)
	for suffix, url := range map[string]string{".age": site, ".age.txt": onLAN(site)} {
		tab := open(t, url)
		dir := t.TempDir()
		tab.pick(original)
		tab.waitText("Encrypt file")
		tab.click("Seal with a passphrase")
		flags := []string{"--passphrase-file", filepath.Join(dir, "passphrase")}
		passphrase := tab.generatePassphrase()
		check(t, os.WriteFile(flags[1], []byte(passphrase), 0o600))
		sealArgs := append([]string{"seal", "-o", filepath.Join(dir, "sealed"), original}, flags...)
		if suffix == ".age.txt" {
			tab.click("As text, for e-mail")
			sealArgs = append(sealArgs, "--armor")
		}
		tab.click("Seal file")
		command(t, "", append([]string{"open", "-o", dir, tab.save(awkwardName + suffix)}, flags...)...)
		wantSameFile(t, filepath.Join(dir, awkwardName), original)

		command(t, "", sealArgs...)
		tab.pick(sealArgs[2])
		tab.waitText("a sealed file")
		tab.fill("Passphrase", "wrong")
		tab.click("Open file")
		tab.waitText("Wrong passphrase")
		tab.fill("Passphrase", passphrase)
		tab.enter()
		wantSameFile(t, tab.save(awkwardName), original)
	}
}

func TestInterruptLeavesNoFile(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		dir := t.TempDir()
		cmd := exec.Command(binary, "encrypt", "--key", "p=89 t=2 r=5", "-o", filepath.Join(dir, "out"))
		in, err := cmd.StdinPipe()
		check(t, err)
		check(t, cmd.Start())
		_, err = in.Write(make([]byte, 2<<20)) // more than a pipe holds, so the command is at work
		check(t, err)
		check(t, cmd.Process.Signal(signal))
		err = cmd.Wait()
		if left, _ := os.ReadDir(dir); err == nil || len(left) > 0 {
			t.Errorf("%v: %v, and left %v", signal, err, left)
		}
	}
}

// monitor records the longest gap in a 4 ms timer, which bounds the longest
// main-thread task, and the workers' WebAssembly memory.
const monitor = `
window.longest = 0;
window.memory = 0;
let last = performance.now();
setInterval(() => {
	longest = Math.max(longest, performance.now() - last);
	last = performance.now();
}, 4);
window.Worker = class extends Worker {
	constructor(...args) {
		super(...args);
		this.addEventListener("message", ({data}) => (memory = Math.max(memory, data.memory ?? 0)));
	}
};`

func reportMonitor(b *testing.B, tab *tab) {
	b.ReportMetric(eval[float64](tab, "longest"), "longest-stall-ms")
	b.ReportMetric(eval[float64](tab, "memory")/1e6, "worker-wasm-MB")
	b.ReportMetric(0, "ns/op")
}

func BenchmarkGigabyteInChromium(b *testing.B) {
	tab := open(b, serve(b))
	original := randomFile(b, "large", 1<<30)
	tab.run(monitor)
	start := time.Now()
	roundTrip(tab, original)
	b.ReportMetric(time.Since(start).Seconds(), "s-with-saving")
	reportMonitor(b, tab)
}

func BenchmarkLongPaste(b *testing.B) {
	tab := open(b, serve(b))
	tab.pasteFiveMegabytes(monitor)
	tab.waitText("Download ciphertext")
	reportMonitor(b, tab)
}

func BenchmarkCommandMemory(b *testing.B) {
	peak := func(args ...string) float64 {
		cmd := exec.Command(binary, args...)
		check(b, cmd.Run())
		return float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e3 // Linux counts kB
	}
	var most [2]float64
	for i, size := range []int64{100 << 20, 1000 << 20} {
		in := sparseFile(b, size)
		most[i] = max(peak("encrypt", "-a", "--parcel", "-k", "q=65521 t=3 r=7", "-o", in+".ocx", in),
			peak("decrypt", in+".ocx"))
	}
	b.ReportMetric(most[1], "peak-MB")
	b.ReportMetric(most[1]/most[0], "10x/1x")
	b.ReportMetric(0, "ns/op")
}
