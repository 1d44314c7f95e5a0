package e2e

import (
	"os"
	"strings"
	"testing"
)

func TestASocketAsksItsSenderToWait(t *testing.T) {
	source, err := os.ReadFile("../static/socket.js")
	check(t, err)
	page := open(t, serve(t))
	page.run(`(() => {` + strings.ReplaceAll(string(source), "export ", "") + `
		const socket = connect(location.origin.replace("http", "ws") + "/relay", "orthocipher.relay.v1", (event) => {
			if (event === "drained") window.drained = true;
			if (event !== "open") return;
			socket.send(new Uint8Array(32));
			window.taken = 1;
			while (socket.send(new Uint8Array(60000)) && window.taken < 100) window.taken++;
		});
	})()`)
	page.waitFor(`window.drained === true`)
	if taken := eval[int](page, `window.taken`); taken != 9 {
		t.Errorf("asked to wait after %d messages of 60 kB", taken)
	}
}
