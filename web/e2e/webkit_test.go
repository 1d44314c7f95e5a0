package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// A webKit is one tab of WebKitGTK, driven by classic WebDriver. It has Safari's engine,
// but not its network, storage policy or interface.
type webKit struct {
	*testing.T
	url string // of the driver, and then of the session
}

// startDisplay starts an X server, since WebKitGTK has no headless mode, and returns its name.
func startDisplay(t *testing.T) string {
	// Xvfb picks a display that is free, and prints its number once it is ready.
	cmd := exec.Command(tool(t, "Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24")
	out, err := cmd.StdoutPipe()
	check(t, err)
	startGroup(t, cmd)
	number, err := bufio.NewReader(out).ReadString('\n')
	check(t, err)
	return ":" + strings.TrimSpace(number)
}

func startWebKit(t *testing.T) *webKit {
	address := freeAddress(t)
	host, port, err := net.SplitHostPort(address)
	check(t, err)
	cmd := exec.Command(tool(t, "WebKitWebDriver"), "--host="+host, "--port="+port)
	cmd.Env = append(os.Environ(), "HOME="+t.TempDir(), "DISPLAY="+startDisplay(t), "GDK_BACKEND=x11")
	startGroup(t, cmd)
	waitListening(t, address)

	w := &webKit{T: t, url: "http://" + address}
	var session struct {
		SessionID    string
		Capabilities struct{ BrowserVersion string }
	}
	w.post("/session", object{"capabilities": object{}}, &session)
	t.Log("WebKitGTK", session.Capabilities.BrowserVersion)
	w.url += "/session/" + session.SessionID
	return w
}

func (w *webKit) post(path string, params object, result any) {
	w.Helper()
	body, err := json.Marshal(params)
	check(w, err)
	client := http.Client{Timeout: patience}
	response, err := client.Post(w.url+path, "application/json", bytes.NewReader(body))
	check(w, err)
	defer func() { _ = response.Body.Close() }()
	var reply struct{ Value json.RawMessage }
	check(w, json.NewDecoder(response.Body).Decode(&reply))
	if response.StatusCode != http.StatusOK {
		w.Fatalf("%s: %s", path, reply.Value)
	}
	if result != nil {
		check(w, json.Unmarshal(reply.Value, result))
	}
}

// navigate adds the finders after the load, as classic WebDriver cannot before it. So a
// fault during the load is seen only if it stops the app from starting.
func (w *webKit) navigate(url string) {
	w.Helper()
	w.post("/url", object{"url": url}, nil)
	w.post("/execute/sync", object{"script": finders, "args": []any{}}, nil)
}

func (w *webKit) evaluate(promise string) (value string) {
	w.Helper()
	w.post("/execute/sync", object{"script": "return " + promise, "args": []any{}}, &value)
	return value
}

func (w *webKit) perform(actions []object) {
	w.Helper()
	w.post("/actions", object{"actions": actions}, nil)
}

func TestTheMainPathInWebKit(t *testing.T) { walkMainPath(t, startWebKit(t)) }
