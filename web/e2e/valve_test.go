package e2e

import (
	"io"
	"net"
	"strings"
	"sync"
	"testing"
)

// A valve stands before a server, and holds back a transfer at a known place, so that a
// test need not race it.
type valve struct {
	url string

	mu      sync.Mutex
	changed *sync.Cond
	allowed int // how many more bytes may go to the server, or −1 for all
}

func newValve(t *testing.T, site string) *valve {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	v := &valve{url: "http://" + listener.Addr().String() + "/", allowed: -1}
	v.changed = sync.NewCond(&v.mu)
	t.Cleanup(func() {
		v.open()
		check(t, listener.Close())
	})
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			go v.serve(client, strings.Trim(strings.TrimPrefix(site, "http://"), "/"))
		}
	}()
	return v
}

func (v *valve) serve(client net.Conn, address string) {
	defer func() { _ = client.Close() }()
	server, err := net.Dial("tcp", address)
	if err != nil {
		return
	}
	go func() {
		_, _ = io.Copy(&heldWriter{valve: v, to: server}, client)
		_ = server.Close()
	}()
	_, _ = io.Copy(client, server)
}

// shutAfter lets some more bytes through. Connections that have sent little always pass.
func (v *valve) shutAfter(bytes int) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.allowed = bytes
	v.changed.Broadcast()
}

func (v *valve) open() { v.shutAfter(-1) }

func (v *valve) waitShut() {
	v.mu.Lock()
	defer v.mu.Unlock()
	for v.allowed != 0 {
		v.changed.Wait()
	}
}

type heldWriter struct {
	valve *valve
	to    io.Writer
	sent  int
}

func (w *heldWriter) Write(p []byte) (int, error) {
	v := w.valve
	w.sent += len(p)
	v.mu.Lock()
	for v.allowed == 0 && w.sent > 500_000 {
		v.changed.Wait()
	}
	if v.allowed > 0 {
		v.allowed = max(0, v.allowed-len(p))
		v.changed.Broadcast()
	}
	v.mu.Unlock()
	return w.to.Write(p)
}
