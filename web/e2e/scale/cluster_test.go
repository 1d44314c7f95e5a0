package scale

import (
	"bytes"
	"crypto/rand"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	natsd "github.com/nats-io/nats-server/v2/server"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/web/relay"
)

func startNATS(t *testing.T, port int) *natsd.Server {
	s, err := natsd.NewServer(&natsd.Options{Host: "127.0.0.1", Port: port, NoLog: true, NoSigs: true})
	check(t, err)
	s.Start()
	if !s.ReadyForConnections(time.Minute) {
		t.Fatal("NATS did not start")
	}
	t.Cleanup(func() { stopNATS(s) })
	return s
}

func stopNATS(s *natsd.Server) {
	s.Shutdown()
	s.WaitForShutdown()
}

func restartNATS(t *testing.T, s *natsd.Server, meanwhile func()) {
	port := s.Addr().(*net.TCPAddr).Port
	stopNATS(s)
	meanwhile()
	startNATS(t, port)
}

func (c *client) want(t *testing.T, kind wire.Kind, about *client) wire.Frame {
	t.Helper()
	for {
		f, err := c.next(kind)
		check(t, err)
		if f.Member == about.id {
			return f
		}
	}
}

// These nodes run in this process, where the race detector and goleak see them.
func TestNodesShareRooms(t *testing.T) {
	nats := startNATS(t, natsd.RANDOM_PORT)
	newNode := func() (*relay.Relay, string) {
		r, err := relay.NewNode(relay.Config{MaxConnections: 2}, nats.ClientURL())
		check(t, err)
		server := httptest.NewServer(r)
		t.Cleanup(server.Close)
		t.Cleanup(r.Close)
		return r, server.URL
	}
	_, one := newNode()
	a, outsider := join(t, one, 1), join(t, one, 2)
	second, two := newNode() // which must learn who was there before it
	b, c := join(t, two, 1), join(t, two, 1)
	talk := func() {
		t.Helper()
		a.want(t, wire.Joined, b)
		b.want(t, wire.Joined, a)
		check(t, outsider.send(b.id, nil))
		payload := bytes.Repeat([]byte{7}, 1<<16)
		check(t, a.send(b.id, payload))
		if f, err := b.next(wire.Data); err != nil || f.Member != a.id || !bytes.Equal(f.Payload, payload) {
			t.Fatalf("got %d bytes from %d: %v", len(f.Payload), f.Member, err)
		}
	}
	talk()
	restartNATS(t, nats, func() {
		a.want(t, wire.Left, b)
		check(t, c.send(b.id, nil))
		b.want(t, wire.Data, c)
	})
	talk()
	go second.Close()
	a.want(t, wire.Left, b)
}

func TestAClassAcrossNodes(t *testing.T) {
	nats := startNATS(t, natsd.RANDOM_PORT)
	one, two := serve(t, "--nats", nats.ClientURL()).site, serve(t, "--nats", nats.ClientURL()).site
	near, far := joinAs(t, wire.Student, one, 1), joinAs(t, wire.Student, two, 1)
	teacher := joinAs(t, wire.Teacher, one, 1)
	if f, err := far.next(wire.Joined); err != nil || f.Member != teacher.id {
		t.Fatalf("a student met %d, and not the teacher: %v", f.Member, err)
	}
	check(t, far.send(near.id, nil))
	check(t, far.send(teacher.id, nil))
	teacher.want(t, wire.Data, far)
	check(t, teacher.send(near.id, nil))
	if f, err := near.next(wire.Data); err != nil || f.Member != teacher.id {
		t.Errorf("a student heard %d: %v", f.Member, err)
	}
}

func TestNATSMustAnswerAtTheStart(t *testing.T) {
	nats := startNATS(t, natsd.RANDOM_PORT)
	address := nats.Addr().String()
	stopNATS(nats)
	for _, bad := range []string{"nats://user:hunter2@" + address, "nats://user:hunter2@" + address + "x"} {
		out, err := exec.Command(binary, "serve", "--addr=127.0.0.1:0", "--nats", bad).CombinedOutput()
		if err == nil || !strings.Contains(string(out), "connecting to NATS") ||
			strings.Contains(string(out), "hunter2") {
			t.Errorf("%v: %s", err, out)
		}
	}
}

// balance gives each new connection to the next node, with no stickiness.
func balance(t *testing.T, nodes []*node) string {
	var turn atomic.Int64
	server := httptest.NewServer(&httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			target, _ := url.Parse(nodes[int(turn.Add(1)-1)%len(nodes)].site)
			r.SetURL(target)
		},
		Transport:    &http.Transport{DisableKeepAlives: true},
		ErrorHandler: func(w http.ResponseWriter, _ *http.Request, _ error) { w.WriteHeader(http.StatusBadGateway) },
	})
	t.Cleanup(server.Close)
	return server.URL
}

func TestATransferAcrossNodesLosesNothing(t *testing.T) {
	for name, mishap := range map[string]func(*testing.T, *natsd.Server, []*node){
		"the sender's node is killed":   func(_ *testing.T, _ *natsd.Server, nodes []*node) { nodes[0].kill() },
		"the receiver's node is killed": func(_ *testing.T, _ *natsd.Server, nodes []*node) { nodes[1].kill() },
		"NATS restarts": func(t *testing.T, nats *natsd.Server, _ []*node) {
			restartNATS(t, nats, func() {})
		},
		"a node drains": func(t *testing.T, _ *natsd.Server, nodes []*node) {
			check(t, nodes[0].Process.Signal(syscall.SIGTERM))
			check(t, nodes[0].Wait())
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			nats := startNATS(t, natsd.RANDOM_PORT)
			nodes := make([]*node, 3)
			for i := range nodes {
				nodes[i] = serve(t, "--nats", nats.ClientURL(), "--max-byte-rate=4000000", "--drain=200ms")
			}
			in, out := filepath.Join(t.TempDir(), "in"), filepath.Join(t.TempDir(), "out")
			data := make([]byte, 16_000_000)
			_, _ = rand.Read(data)
			check(t, os.WriteFile(in, data, 0o600))
			sender := start(t, exec.Command(binary, "send", "--relay", balance(t, nodes), in))
			link := sender.url()
			eventually(t, "the sender", func() bool { return nodes[0].metric("relay_connections") == 1 })
			receiver := start(t, exec.Command(binary, "receive", "-o", out, link))
			eventually(t, "the transfer", func() bool { return nodes[0].metric("relay_bytes_total") > 3e6 })
			if nodes[1].metric("relay_connections") != 1 || nodes[1].metric("other_nodes") != 2 ||
				nodes[0].metric("relay_bytes_total") > 14e6 {
				t.Fatal("this is not the middle of a transfer between two nodes")
			}
			mishap(t, nats, nodes)
			defer time.AfterFunc(2*time.Minute, func() { _ = receiver.Process.Kill() }).Stop()
			check(t, receiver.Wait())
			check(t, sender.Wait())
			if got, _ := os.ReadFile(out); !bytes.Equal(got, data) {
				t.Error("the file changed")
			}
		})
	}
}
