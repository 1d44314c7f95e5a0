package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gorilla/websocket"
)

// A firefox is one tab, driven by WebDriver BiDi, which chromedp does not speak.
type firefox struct {
	*testing.T
	conn    *websocket.Conn
	context string
	lastID  int
}

type object = map[string]any

func startFirefox(t *testing.T) *firefox {
	address, profile := freeAddress(t), t.TempDir()
	cmd := exec.Command(tool(t, "firefox-esr"), "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", address[strings.Index(address, ":")+1:])
	cmd.Env, cmd.SysProcAttr = append(os.Environ(), "HOME="+profile), &syscall.SysProcAttr{Setpgid: true}
	check(t, cmd.Start())
	t.Cleanup(func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
		_ = cmd.Wait()
	})
	waitListening(t, address)
	f := &firefox{T: t}
	for deadline := time.Now().Add(patience); f.conn == nil; time.Sleep(100 * time.Millisecond) {
		var err error
		if f.conn, _, err = websocket.DefaultDialer.Dial("ws://"+address+"/session", nil); time.Now().After(deadline) {
			check(t, err)
		}
	}
	var session struct {
		Capabilities struct{ BrowserVersion string }
	}
	f.call("session.new", object{"capabilities": object{}}, &session)
	t.Log("Firefox", session.Capabilities.BrowserVersion)
	var tab struct{ Context string }
	f.call("browsingContext.create", object{"type": "tab"}, &tab)
	f.context = tab.Context
	f.call("script.addPreloadScript", object{"functionDeclaration": "() => {" + finders + "}"}, nil)
	return f
}

func (f *firefox) call(method string, params object, result any) {
	f.Helper()
	f.lastID++
	check(f, f.conn.SetReadDeadline(time.Now().Add(patience)))
	check(f, f.conn.WriteJSON(object{"id": f.lastID, "method": method, "params": params}))
	var reply struct {
		ID             int
		Error, Message string
		Result         json.RawMessage
	}
	for reply.ID != f.lastID {
		check(f, f.conn.ReadJSON(&reply))
	}
	if reply.Error != "" {
		f.Fatalf("%s: %s: %s", method, reply.Error, reply.Message)
	}
	if result != nil {
		check(f, json.Unmarshal(reply.Result, result))
	}
}

// wait returns the value of an expression, once that is not empty or false.
func (f *firefox) wait(js string, args ...any) string {
	f.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(50 * time.Millisecond) {
		var outcome struct{ Result struct{ Value string } }
		f.call("script.evaluate", object{
			"expression": "drawn().then(() => String((" + script(js, args...) + ") || ''))", "target": object{"context": f.context}, "awaitPromise": true,
		}, &outcome)
		if outcome.Result.Value != "" {
			return outcome.Result.Value
		} else if time.Now().After(deadline) {
			f.Fatalf("never true: %s\nThe page says: %s", script(js, args...), f.wait(`document.body.innerText + faults`))
		}
	}
}

func (f *firefox) load(url string) {
	f.Helper()
	f.call("browsingContext.navigate", object{"context": f.context, "url": url, "wait": "complete"}, nil)
	f.wait(`!document.querySelector(".loading")`)
}

func (f *firefox) waitText(text string) {
	f.Helper()
	f.wait(`document.body.innerText.includes($1) && faults.length === 0`, text)
}

// enter focuses a button or a box, types any text, and presses Enter.
func (f *firefox) enter(name, text string) {
	f.Helper()
	f.wait(`(target = labelled($1) ?? button($1)) && (target.focus(), target.select?.(), true)`, name)
	var keys []object
	for _, c := range text + "\ue007" {
		keys = append(keys, object{"type": "keyDown", "value": string(c)}, object{"type": "keyUp", "value": string(c)})
	}
	f.call("input.performActions", object{"context": f.context, "actions": []object{{"type": "key", "id": "keyboard", "actions": keys}}}, nil)
}

func TestTheMainPathInFirefox(t *testing.T) {
	server, f := start(t, "serve", "--addr", "127.0.0.1:0"), startFirefox(t)
	f.load(server.url())
	f.enter("Paper's example", "")
	f.wait(`labelled("Ciphertext").value.startsWith("56 26 58 77")`)
	f.enter("Break it", "")
	f.waitText("p=89 t=2 r=5")

	f.enter("Workbench", "")
	f.enter("Seal with a passphrase", "")
	f.enter("Passphrase", "a long passphrase")
	passphrase := filepath.Join(t.TempDir(), "passphrase")
	check(t, os.WriteFile(passphrase, []byte("a long passphrase"), 0o600))
	if got := command(t, f.wait(`document.getElementById("sealed")?.value`), "open", "--passphrase-file", passphrase); got != "COVID-19" {
		t.Errorf("it sealed %q", got)
	}

	teacher := person(t, server.url()+"class/")
	f.enter("Class", "")
	f.enter("Code", teacher.openClass())
	f.enter("Nickname", "fox")
	f.enter("Message", "from Firefox")
	teacher.waitText("fox #1 to everyone")

	f.enter("Exchange", "")
	f.enter("Start an exchange", "")
	guest := person(t, f.wait(`labelled("Invite link")?.value`)).join()
	guest.pick(randomFile(t, "file", 300_000))
	f.waitText("Save")
	f.enter("Message", "thanks")
	guest.waitTexts("thanks")

	f.wait(`navigator.serviceWorker.controller`)
	check(t, server.Process.Kill())
	for path, want := range pages {
		if f.load(server.url() + path); path != "class/" && path != "exchange/" { // those two resume
			f.waitText(want[1])
		}
	}
}
