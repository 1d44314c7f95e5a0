package relay_test

import (
	"bytes"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/web/relay"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type server struct {
	*relay.Relay
	t   *testing.T
	url string
}

func serve(t *testing.T, config relay.Config) *server {
	r := relay.New(config)
	s := httptest.NewServer(r)
	t.Cleanup(func() {
		r.Close()
		s.Close()
	})
	return &server{r, t, "ws" + strings.TrimPrefix(s.URL, "http")}
}

type client struct {
	*websocket.Conn
	t  *testing.T
	id wire.Member
}

func room(name string) []byte { return []byte(strings.Repeat(name, 32)[:32]) }

// connect asks for a room, with pairs of header names and values.
func (s *server) connect(name string, headers ...string) *client {
	s.t.Helper()
	return s.connectAs(wire.Peer, name, headers...)
}

func (s *server) connectAs(role wire.Role, name string, headers ...string) *client {
	s.t.Helper()
	header := http.Header{"Sec-Websocket-Protocol": {wire.Protocol}}
	for i := 0; i < len(headers); i += 2 {
		header.Set(headers[i], headers[i+1])
	}
	conn, _, err := websocket.DefaultDialer.Dial(s.url, header)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetReadDeadline(time.Now().Add(time.Minute))
	_ = conn.WriteMessage(websocket.BinaryMessage, wire.Join{Room: wire.Room(room(name)), Role: role}.Marshal())
	return &client{Conn: conn, t: s.t}
}

func (s *server) join(name string, headers ...string) *client {
	s.t.Helper()
	return s.joinAs(wire.Peer, name, headers...)
}

func (s *server) joinAs(role wire.Role, name string, headers ...string) *client {
	s.t.Helper()
	c := s.connectAs(role, name, headers...)
	c.id = c.next(wire.Welcome).Member
	return c
}

// next skips to the next frame of a kind.
func (c *client) next(kind wire.Kind) wire.Frame {
	c.t.Helper()
	for {
		_, message, err := c.ReadMessage()
		if err != nil {
			c.t.Fatal(err)
		}
		if f, _ := wire.Parse(message); f.Kind == kind {
			return f
		}
	}
}

func (c *client) send(to *client, payload []byte) {
	_ = c.WriteMessage(websocket.BinaryMessage, wire.Frame{Member: to.id, Payload: payload}.Marshal())
}

func (c *client) wantClose(code wire.Close) {
	c.t.Helper()
	for {
		if _, _, err := c.ReadMessage(); err != nil {
			if closed, ok := errors.AsType[*websocket.CloseError](err); !ok || closed.Code != int(code) {
				c.t.Errorf("ended with %v, want code %d", err, int(code))
			}
			_ = c.Close()
			return
		}
	}
}

func TestForwardsWithinARoomOnly(t *testing.T) {
	s := serve(t, relay.Config{})
	a, b, outsider := s.join("a"), s.join("a"), s.join("b")
	if a.next(wire.Joined).Member != b.id || b.next(wire.Joined).Member != a.id {
		t.Error("the members were not introduced")
	}
	outsider.send(b, []byte("from outside"))
	outsider.send(outsider, nil)
	outsider.next(wire.Data) // so the first has been handled
	a.send(b, []byte("hello"))
	if f := b.next(wire.Data); f.Member != a.id || string(f.Payload) != "hello" {
		t.Errorf("got %+v", f)
	}
	_ = a.Close()
	if b.next(wire.Left).Member != a.id {
		t.Error("the wrong member left")
	}
	go s.Close()
	b.wantClose(wire.CloseShutdown)
}

func TestLimits(t *testing.T) {
	for code, config := range map[wire.Close]relay.Config{
		wire.CloseRooms:       {MaxRooms: 2},
		wire.CloseConnections: {MaxConnections: 2},
		wire.CloseAddress:     {MaxPerAddress: 2},
	} {
		s := serve(t, config)
		s.join("a")
		s.join("b")
		s.connect("c").wantClose(code)
	}

	s := serve(t, relay.Config{MaxMembers: 2})
	oldest := s.join("a")
	s.join("a")
	s.join("a")
	oldest.wantClose(wire.CloseRoomFull)
}

func TestJoinRate(t *testing.T) {
	s := serve(t, relay.Config{MaxPerAddress: 5, MaxJoinRate: 1})
	for range 100 {
		c := s.connect("a")
		_, _, err := c.ReadMessage()
		_ = c.Close()
		if websocket.IsCloseError(err, int(wire.CloseRate)) {
			return
		}
	}
	t.Error("never refused")
}

func TestDefaultsAdmitASchool(t *testing.T) {
	s := serve(t, relay.Config{})
	ids := map[wire.Member]bool{}
	for n := range 200 {
		ids[s.join(string(rune('a'+n/2))).id] = true
	}
	if len(ids) != 200 {
		t.Errorf("%d distinct members", len(ids))
	}
}

func TestVersionOriginAndMalformedFrames(t *testing.T) {
	s := serve(t, relay.Config{AllowOrigins: []string{"https://pages.test/"}})
	later := s.connect("a", "Sec-Websocket-Protocol", wire.ProtocolFamily+"v2")
	later.wantClose(wire.CloseVersion)
	if later.Subprotocol() == "" || !strings.Contains(wire.CloseVersion.Error(), "reload") {
		t.Error("a browser would not see the code")
	}
	s.connect("a", "Origin", "https://other.test").wantClose(wire.CloseOrigin)
	s.connect("a", "Origin", "null").wantClose(wire.CloseOrigin)
	s.join("a", "Origin", "https://pages.test")
	s.join("a", "Origin", "http"+strings.TrimPrefix(s.url, "ws"))

	for code, message := range map[wire.Close][]byte{
		wire.CloseMalformed:          wire.Frame{Kind: wire.Left}.Marshal(),
		websocket.CloseMessageTooBig: make([]byte, wire.MaxMessage+1),
	} {
		c := s.join("b")
		_ = c.WriteMessage(websocket.BinaryMessage, message)
		c.wantClose(code)
	}
}

func TestForwardedAddressesCountOnlyFromAProxy(t *testing.T) {
	const header = "X-Forwarded-For"
	s := serve(t, relay.Config{MaxPerAddress: 1})
	s.join("a", header, "192.0.2.1")
	s.connect("a", header, "192.0.2.2").wantClose(wire.CloseAddress)

	s = serve(t, relay.Config{MaxPerAddress: 1, TrustedProxies: []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}})
	s.join("a", header, "192.0.2.1")
	s.join("a", header, "192.0.2.2, 127.0.0.9")
	s.connect("a", header, "192.0.2.3, 192.0.2.1").wantClose(wire.CloseAddress)
	s.join("a", header, "2001:db8::1")
	s.connect("a", header, "2001:db8::2").wantClose(wire.CloseAddress)
}

func TestASlowReaderCostsOnlyItselfAndLogsHoldNoSecrets(t *testing.T) {
	var log bytes.Buffer
	s := serve(t, relay.Config{MaxRooms: 2, Log: slog.New(slog.NewTextHandler(&log, nil))})
	sender, slow, other := s.join("ROOM"), s.join("ROOM"), s.join("b")
	s.connect("ROOM2").wantClose(wire.CloseRooms)
	payload := bytes.Repeat([]byte("PAYLOAD!"), 8000)
	for range 500 { // far more than the queue and the system's buffers
		sender.send(slow, payload)
		other.send(other, nil)
		other.next(wire.Data)
	}
	if sender.next(wire.Left).Member != slow.id {
		t.Error("the slow reader stayed")
	}
	_ = sender.Close()
	_ = other.Close()
	s.Close()
	text := log.String()
	leaks := strings.Contains(text, "ROOM") || strings.Contains(text, "524f4f4d") || strings.Contains(text, "PAYLOAD")
	if !strings.Contains(text, "code=4006") || leaks {
		t.Errorf("the log is %s", text)
	}
}
