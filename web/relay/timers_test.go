package relay_test

import (
	"context"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/slowlink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/web/relay"
)

// onFakeClock runs a test with a way to connect to a relay in memory, with no buffers between.
func onFakeClock(t *testing.T, test func(t *testing.T, connect func() *client)) {
	synctest.Test(t, func(t *testing.T) {
		r := relay.New(relay.Config{})
		defer r.Close()
		dialer := websocket.Dialer{Subprotocols: []string{wire.Protocol}}
		dialer.NetDialContext = func(context.Context, string, string) (net.Conn, error) {
			near, far := net.Pipe()
			slowlink.Serve(far, r)
			return near, nil
		}
		test(t, func() *client {
			conn, _, err := dialer.Dial("ws://relay.test/", nil)
			if err != nil {
				t.Fatal(err)
			}
			conn.SetPingHandler(func(string) error { return nil })
			return &client{Conn: conn, t: t}
		})
	})
}

func (c *client) enter(role wire.Role) *client {
	_ = c.WriteMessage(websocket.BinaryMessage, wire.Join{Room: wire.Room(room("a")), Role: role}.Marshal())
	c.id = c.next(wire.Welcome).Member
	return c
}

// wantEnd repeats a step until it fails, which must be after a time, or up to 2 s more.
func wantEnd(t *testing.T, want time.Duration, step func() error) {
	t.Helper()
	start := time.Now()
	for step() == nil && time.Since(start) < 2*want {
	}
	if took := time.Since(start); took < want || took > want+2*time.Second {
		t.Errorf("dropped after %v, want %v", took, want)
	}
}

func (c *client) listen() error {
	_, _, err := c.ReadMessage()
	return err
}

func TestAClientThatNamesNoRoomIsDropped(t *testing.T) {
	onFakeClock(t, func(t *testing.T, connect func() *client) { wantEnd(t, 30*time.Second, connect().listen) })
}

func TestASilentClientIsDropped(t *testing.T) {
	onFakeClock(t, func(t *testing.T, connect func() *client) {
		wantEnd(t, time.Minute, connect().enter(wire.Peer).listen)
	})
}

func TestAClientThatNeverListensIsDropped(t *testing.T) {
	onFakeClock(t, func(t *testing.T, connect func() *client) {
		c := connect().enter(wire.Peer)
		wantEnd(t, 2*time.Minute, func() error {
			defer time.Sleep(100 * time.Millisecond)
			return c.WriteMessage(websocket.BinaryMessage, wire.Frame{Member: c.id}.Marshal())
		})
	})
}

// A teacher measures its link by this.
func TestATeachersFrameToItselfComesBack(t *testing.T) {
	onFakeClock(t, func(t *testing.T, connect func() *client) {
		c := connect().enter(wire.Teacher)
		c.send(c, []byte("probe"))
		if f := c.next(wire.Data); f.Member != c.id || string(f.Payload) != "probe" {
			t.Errorf("got %+v", f)
		}
	})
}
