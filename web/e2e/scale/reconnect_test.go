package scale

import (
	"bytes"
	"fmt"
	"io"
	"net"
	"net/http"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"testing"

	natsd "github.com/nats-io/nats-server/v2/server"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A doorman stands between a node and NATS, and can throw the node out as NATS would.
type doorman struct {
	net.Listener
	mu       sync.Mutex
	shut     bool
	upstream net.Conn
}

func newDoorman(t *testing.T, nats *natsd.Server) *doorman {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	d := &doorman{Listener: listener}
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			go d.pass(conn, nats.Addr().String())
		}
	}()
	return d
}

func (d *doorman) pass(conn net.Conn, address string) {
	defer func() { _ = conn.Close() }()
	upstream := d.dial(address)
	if upstream == nil {
		return
	}
	go func() {
		_, _ = io.Copy(conn, upstream)
		_, _ = io.WriteString(conn, "-ERR 'Slow Consumer'\r\n")
	}()
	_, _ = io.Copy(upstream, conn)
	_ = upstream.Close()
	_, _ = io.Copy(io.Discard, conn) // the node hangs up, once it has read the error
}

// dial returns nil while the door is shut.
func (d *doorman) dial(address string) net.Conn {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.shut {
		return nil
	}
	d.upstream, _ = net.Dial("tcp", address)
	return d.upstream
}

func (d *doorman) throwOut() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.shut = true
	_ = d.upstream.Close()
}

func (d *doorman) admit() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.shut = false
}

// answer returns the status and the body of a page.
func (n *node) answer(path string) string {
	n.tb.Helper()
	defer http.DefaultClient.CloseIdleConnections()
	response, err := http.Get(n.site + path)
	check(n.tb, err)
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	check(n.tb, err)
	return fmt.Sprintf("%d %s", response.StatusCode, body)
}

func TestANodeThatNATSThrowsOutSaysSoAndComesBack(t *testing.T) {
	nats := startNATS(t, natsd.RANDOM_PORT)
	door := newDoorman(t, nats)
	var log bytes.Buffer
	cmd := exec.Command(binary, "serve", "--addr=127.0.0.1:0", "--metrics-addr=127.0.0.1:0", "--drain=0s",
		"--nats=nats://user:hunter2@"+door.Addr().String())
	cmd.Stderr = &log
	p := start(t, cmd)
	one := &node{p, p.url(), p.url()}
	a := join(t, one.site, 1)
	b := join(t, serve(t, "--nats", nats.ClientURL()).site, 1)
	wantAnswer := func(path, want string) {
		t.Helper()
		if got := one.answer(path); !strings.HasPrefix(got, want) {
			t.Errorf("/%s answers %.60q, want %q", path, got, want)
		}
	}

	for range 2 { // the second time, it is the new connection that is thrown out
		a.want(t, wire.Joined, b)
		b.want(t, wire.Joined, a)
		check(t, a.send(b.id, nil))
		b.want(t, wire.Data, a)
		wantAnswer("healthz", "200 ok\n")

		door.throwOut()
		a.want(t, wire.Left, b)
		wantAnswer("healthz", "503 NATS is unreachable")
		wantAnswer("healthz?live", "200 ok\n")
		wantAnswer("", "200 ")
		if one.metric("nats_connected") != 0 {
			t.Error("the metric says that NATS is connected")
		}
		door.admit()
		eventually(t, "a new connection", func() bool { return one.metric("nats_connected") == 1 })
	}

	door.throwOut() // a node can be stopped while it is trying to reconnect
	eventually(t, "the loss", func() bool { return one.metric("nats_connected") == 0 })
	check(t, one.Process.Signal(syscall.SIGTERM))
	check(t, one.Wait())
	text := log.String()
	if !strings.Contains(text, "Slow Consumer") || strings.Count(text, "NATS is back") != 2 {
		t.Errorf("the log lacks the cause or the return:\n%s", text)
	}
	if strings.Contains(text, "hunter2") {
		t.Errorf("the log holds the password:\n%s", text)
	}
}
