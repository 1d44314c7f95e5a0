package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

type object = map[string]any

// A driver works one tab of a browser that chromedp cannot.
type driver interface {
	// navigate loads a page, and defines the finders in it.
	navigate(url string)

	// evaluate returns what a promise of a string gives.
	evaluate(promise string) string

	// perform sends WebDriver input actions.
	perform(actions []object)
}

// A visitor uses the app through a driver, by keyboard.
type visitor struct {
	*testing.T
	driver
}

// startGroup starts a program, and at the end of the test kills it with all that it started.
func startGroup(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	check(t, cmd.Start())
	t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait()
	})
}

// wait returns the value of an expression, once that is not empty or false.
func (v visitor) wait(js string, args ...any) string {
	v.Helper()
	expression := script(js, args...)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if value := v.evaluate("drawn().then(() => String((" + expression + ") || ''))"); value != "" {
			return value
		}
	}
	v.Fatalf("never true: %s\nThe page says: %s", expression, v.evaluate(`document.body.innerText + faults`))
	return ""
}

func (v visitor) load(url string) {
	v.Helper()
	v.navigate(url)
	v.wait(`!document.querySelector(".loading")`)
}

func (v visitor) waitText(text string) {
	v.Helper()
	v.wait(`document.body.innerText.includes($1) && faults.length === 0`, text)
}

// enter focuses a button or a box, types any text, and presses Enter.
func (v visitor) enter(name, text string) {
	v.Helper()
	const enterKey = "\ue007"
	v.wait(`(target = labelled($1) ?? button($1)) && (target.focus(), target.select?.(), true)`, name)
	var keys []object
	for _, c := range text + enterKey {
		keys = append(keys, object{"type": "keyDown", "value": string(c)}, object{"type": "keyUp", "value": string(c)})
	}
	v.perform([]object{{"type": "key", "id": "keyboard", "actions": keys}})
}

// lockAndUnlock sends a file there and back that is large enough for a scratch file, where the browser has those.
func (v visitor) lockAndUnlock() {
	v.Helper()
	v.enter("Seal", "")
	v.waitText("Lock or unlock")
	v.wait(`(() => {
		window.Worker = class extends Worker {
			constructor(...args) {
				super(...args);
				this.addEventListener("message", ({ data }) => (window.output = data.output));
			}
		};
		window.give = (contents, name) => {
			const given = new DataTransfer(), picker = document.getElementById("file");
			given.items.add(new File([contents], name));
			picker.files = given.files;
			return picker.dispatchEvent(new Event("change", { bubbles: true }));
		};
		return give(new Uint32Array(9e6).map((_, i) => i), "counting");
	})()`)
	v.waitText("36.0 MB")
	v.enter("Passphrase", "a long passphrase")
	v.waitText("Save counting.age")
	v.evaluate(`output.arrayBuffer().then((bytes) => String(window.locked = bytes))`)
	v.enter("Back", "")
	v.wait(`document.getElementById("file") && give(locked, "counting.age")`)
	v.waitText("Lock it instead")
	v.enter("Passphrase", "a long passphrase")
	v.waitText("Unlocked")
	const intact = `output.arrayBuffer()
		.then((bytes) => String(bytes.byteLength === 36e6 && new Uint32Array(bytes).every((n, i) => n === i)))`
	if v.evaluate(intact) != "true" {
		v.Error("the file came back changed")
	}
	v.enter("Clear everything", "")
}

// walkMainPath encrypts, breaks and seals a message, locks a file, joins a class and an exchange whose
// other ends are in Chromium, and then loads each page with the server gone.
func walkMainPath(t *testing.T, d driver) {
	server := start(t, "serve", "--addr", "127.0.0.1:0")
	v := visitor{t, d}
	v.load(server.url())
	v.enter("Paper's example", "")
	v.wait(`labelled("Ciphertext").value.startsWith("56 26 58 77")`)
	v.enter("Break it", "")
	v.waitText("p=89 t=2 r=5")

	v.enter("Workbench", "")
	v.enter("Seal with a passphrase", "")
	v.enter("Passphrase", "a long passphrase")
	passphrase := filepath.Join(t.TempDir(), "passphrase")
	check(t, os.WriteFile(passphrase, []byte("a long passphrase"), 0o600))
	sealed := v.wait(`document.getElementById("sealed")?.value`)
	if got := command(t, sealed, "open", "--passphrase-file", passphrase); got != "COVID-19" {
		t.Errorf("it sealed %q", got)
	}
	v.lockAndUnlock()

	teacher := person(t, server.url()+"class/")
	v.enter("Class", "")
	v.enter("Code", teacher.openClass())
	v.enter("Nickname", "visitor")
	v.wait(`(target = button("Parcels")) && (target.click(), true)`) // in a narrow window, it is behind a tab
	v.enter("Message", "from another browser")
	teacher.waitText("visitor #1 to everyone")

	v.enter("Exchange", "")
	v.enter("Start an exchange", "")
	guest := person(t, v.wait(`labelled("Invite link")?.value`)).join()
	guest.pick(randomFile(t, "file", 300_000))
	v.waitText("Save")
	v.enter("Message", "thanks")
	guest.waitTexts("thanks")

	v.wait(`navigator.serviceWorker.controller`)
	check(t, server.Process.Kill())
	for path, want := range pages {
		v.load(server.url() + path)
		if path != "class/" && path != "exchange/" { // those two take up their sessions, and so say other things
			v.waitText(want[1])
		}
	}
}
