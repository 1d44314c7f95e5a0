package e2e

import (
	"encoding/json"
	"net"
	"os"
	"os/exec"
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

func startFirefox(t *testing.T) *firefox {
	address := freeAddress(t)
	_, port, err := net.SplitHostPort(address)
	check(t, err)
	profile := t.TempDir()
	cmd := exec.Command(tool(t, "firefox-esr"),
		"--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", port)
	cmd.Env = append(os.Environ(), "HOME="+profile)
	startGroup(t, cmd)
	waitListening(t, address)
	f := &firefox{T: t}
	for deadline := time.Now().Add(patience); f.conn == nil; time.Sleep(100 * time.Millisecond) {
		f.conn, _, err = websocket.DefaultDialer.Dial("ws://"+address+"/session", nil)
		if time.Now().After(deadline) {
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

func (f *firefox) navigate(url string) {
	f.Helper()
	f.call("browsingContext.navigate", object{"context": f.context, "url": url, "wait": "complete"}, nil)
}

func (f *firefox) evaluate(promise string) string {
	f.Helper()
	var outcome struct{ Result struct{ Value string } }
	target := object{"context": f.context}
	f.call("script.evaluate", object{"expression": promise, "target": target, "awaitPromise": true}, &outcome)
	return outcome.Result.Value
}

func (f *firefox) perform(actions []object) {
	f.Helper()
	f.call("input.performActions", object{"context": f.context, "actions": actions}, nil)
}

func TestTheMainPathInFirefox(t *testing.T) { walkMainPath(t, startFirefox(t)) }
