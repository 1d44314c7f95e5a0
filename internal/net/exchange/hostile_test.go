package exchange_test

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/web/relay"
)

// A hostileRelay sees every message to and from both ends, and decides what they
// get in place of each payload.
type hostileRelay struct {
	mu       sync.Mutex
	seen     [][]byte
	count    int
	meddle   func(payload []byte, earlier, own [][]byte) [][]byte
	meddled  int
	incoming [2][][]byte // to the host and to the guest, over all connections
	outgoing [2][][]byte
}

type hostileConn struct {
	uplink.Conn
	relay *hostileRelay
	side  int
	queue [][]byte
}

func (h *hostileRelay) between(side int) func(*exchange.Config) {
	return func(c *exchange.Config) {
		honest := c.Dial
		c.Dial = func(ctx context.Context) (uplink.Conn, error) {
			conn, err := honest(ctx)
			return &hostileConn{Conn: conn, relay: h, side: side}, err
		}
	}
}

func (c *hostileConn) Write(message []byte) error {
	message = slices.Clone(message) // the caller will use its memory again
	c.relay.mu.Lock()
	c.relay.seen = append(c.relay.seen, message)
	if f, ok := wire.Parse(message); ok && len(message) != len(wire.Room{}) {
		c.relay.outgoing[c.side] = append(c.relay.outgoing[c.side], f.Payload)
	}
	c.relay.mu.Unlock()
	return c.Conn.Write(message)
}

func (c *hostileConn) Read() (message []byte, err error) {
	for h := c.relay; len(c.queue) == 0; {
		message, err = c.Conn.Read()
		if err != nil || message[0] != byte(wire.Data) {
			return message, err
		}
		f, _ := wire.Parse(message)
		payloads := [][]byte{f.Payload}
		h.mu.Lock()
		h.count++
		if h.meddle != nil && h.count%9 == 0 && h.meddled < 40 {
			payloads = h.meddle(f.Payload, h.incoming[c.side], h.outgoing[c.side])
			h.meddled++
		}
		h.incoming[c.side] = append(h.incoming[c.side], f.Payload)
		h.mu.Unlock()
		for _, f.Payload = range payloads {
			c.queue = append(c.queue, f.Marshal())
		}
	}
	message = c.queue[0]
	c.queue = c.queue[1:]
	return message, nil
}

func TestTheRelaySeesNothing(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		h := &hostileRelay{}
		host, guest := w.join(true, h.between(0)), w.join(false, h.between(1))
		const text, name, contents = "the secret text", "secret name.txt", "the secret contents"
		guest.say(t, text)
		host.SendFile(smallKey, name, -1, bytesOf([]byte(contents)))
		wantTexts(t, host, text)
		w.cut(0)
		time.Sleep(time.Minute)

		h.mu.Lock()
		defer h.mu.Unlock()
		all := bytes.Join(h.seen, nil)
		for _, secret := range []string{
			text, name, contents, smallKey.String(), string(w.invite.Secret[:]),
			string(exchange.Parcel(smallKey, text, false)), guest.file().Head,
		} {
			for at := range len(secret) - 11 {
				if part := secret[at : at+12]; strings.Count(part, "\x00") < 6 && bytes.Contains(all, []byte(part)) {
					t.Fatalf("the relay saw %q", part)
				}
			}
		}
		// A first message is its kind, an ephemeral key and a tag, with no room for data.
		firsts := slices.DeleteFunc(slices.Clone(h.outgoing[1]), func(p []byte) bool { return p[0] != 1 })
		if len(firsts) != 2 || len(firsts[0]) != 1+32+16 || bytes.Equal(firsts[0], firsts[1]) ||
			guest.file().Head == "" {
			t.Errorf("the handshakes began %x", firsts)
		}
	})
}

func TestMeddlingIsNeverShown(t *testing.T) {
	var held []byte
	last := func(list [][]byte) []byte { return list[len(list)-1] }
	for name, meddle := range map[string]func(p []byte, earlier, own [][]byte) [][]byte{
		"altered": func(p []byte, earlier, _ [][]byte) [][]byte {
			p = slices.Clone(p)
			p[len(earlier)%len(p)] ^= 1
			return [][]byte{p}
		},
		"cut":      func(p []byte, _, _ [][]byte) [][]byte { return [][]byte{p[:len(p)/2]} },
		"dropped":  func([]byte, [][]byte, [][]byte) [][]byte { return nil },
		"replayed": func(p []byte, _, _ [][]byte) [][]byte { return [][]byte{p, p} },
		"replayed from the start": func(p []byte, earlier, _ [][]byte) [][]byte {
			return append(slices.Clone(earlier[:min(len(earlier), 6)]), p)
		},
		"reordered": func(p []byte, earlier, _ [][]byte) (out [][]byte) {
			out = [][]byte{held}
			held = p
			return append(out, last(earlier))
		},
		"reflected": func(p []byte, _, own [][]byte) [][]byte { return [][]byte{last(own), own[0], p} },
	} {
		t.Run(name, func(t *testing.T) {
			inWorld(t, func(t *testing.T, w *world) {
				h := &hostileRelay{meddle: meddle}
				host, guest := w.join(true, h.between(0)), w.join(false, h.between(1))
				var fromHost, fromGuest []string
				for n := range 100 {
					fromHost = append(fromHost, fmt.Sprint("host ", n))
					fromGuest = append(fromGuest, fmt.Sprint("guest ", n))
				}
				host.say(t, fromHost...)
				guest.say(t, fromGuest...)
				wantTexts(t, guest, fromHost...)
				wantTexts(t, host, fromGuest...)
				var errs []error
				host.record(func() { errs = slices.Clone(host.errs) })
				guest.record(func() { errs = append(errs, guest.errs...) })
				if !strings.Contains(fmt.Sprint(errs), "altered, repeated or lost") {
					t.Errorf("the meddling went unreported: %v", errs)
				}
			})
		})
	}
}

// squat sits in the room without the secret. It answers every payload with the same
// bytes, and returns what it has been sent.
func (w *world) squat() (heard func() [][]byte) {
	conn, err := w.dialer()(context.Background())
	if room := w.invite.Room(); err != nil || conn.Write(room[:]) != nil {
		w.t.Fatal(err)
	}
	var mu sync.Mutex
	var payloads [][]byte
	go func() {
		defer conn.Close()
		for message, err := conn.Read(); err == nil; message, err = conn.Read() {
			if f, _ := wire.Parse(message); f.Kind == wire.Data {
				mu.Lock()
				payloads = append(payloads, f.Payload)
				mu.Unlock()
				_ = conn.Write(wire.Frame{Member: f.Member, Payload: append([]byte{2}, f.Payload[1:]...)}.Marshal())
			}
		}
	}()
	return func() [][]byte {
		mu.Lock()
		defer mu.Unlock()
		return slices.Clone(payloads)
	}
}

func TestSquattersLearnNothingAndKeepNobodyOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWorld(t, relay.Config{MaxMembers: 4})
		host := w.join(true)
		host.say(t, "for the guest")
		var squatters []func() [][]byte
		for range 8 {
			squatters = append(squatters, w.squat())
			time.Sleep(time.Second)
		}
		time.Sleep(time.Minute)
		if host.phase() != exchange.Alone || host.snapshot()[0].State != exchange.Waiting {
			t.Fatalf("among squatters the host is %v", host.state())
		}
		wantTexts(t, w.join(false), "for the guest")
		var heard [][]byte
		for _, squatter := range squatters {
			heard = append(heard, squatter()...)
		}
		if len(heard) == 0 || slices.ContainsFunc(heard, func(p []byte) bool { return p[0] != 1 || len(p) != 49 }) {
			t.Errorf("the squatters heard %x", heard)
		}
	})
}

func TestAWrongSecretInTheRightRoomGetsNowhere(t *testing.T) {
	inWorld(t, func(t *testing.T, w *world) {
		host := w.join(true)
		stranger := w.join(false, func(c *exchange.Config) {
			c.Invite.Secret[0] ^= 1
			honest := c.Dial
			c.Dial = func(ctx context.Context) (uplink.Conn, error) {
				conn, err := honest(ctx)
				return inRoom{conn, w.invite.Room()}, err
			}
		})
		host.say(t, "a")
		stranger.say(t, "b")
		time.Sleep(time.Minute)
		if len(host.received())+len(stranger.received()) > 0 ||
			host.phase() != exchange.Alone || stranger.phase() != exchange.Alone {
			t.Errorf("host %v, stranger %v", host.state(), stranger.state())
		}
	})
}

type inRoom struct {
	uplink.Conn
	room wire.Room
}

func (c inRoom) Write(message []byte) error {
	if len(message) == len(c.room) {
		message = c.room[:]
	}
	return c.Conn.Write(message)
}
