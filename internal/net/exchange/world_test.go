package exchange_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/net/slowlink"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/web/relay"
)

// A world is the real relay and real websockets, over pipes, so that it can run on
// synctest's clock.
type world struct {
	t      *testing.T
	invite exchange.Invite
	config relay.Config

	mu    sync.Mutex
	relay *relay.Relay // nil while it is down
	pipes []net.Conn
}

func newWorld(t *testing.T, config relay.Config) *world {
	invite := exchange.NewInvite("http://relay.test/", "ws://relay.test/relay")
	w := &world{t: t, config: config, invite: invite, relay: relay.New(config)}
	t.Cleanup(func() {
		w.kill()
		time.Sleep(time.Hour) // for the last timers, and for slow links to empty
	})
	return w
}

func (w *world) dialer() uplink.Dialer {
	return dial.Relay(websocket.Dialer{NetDialContext: func(context.Context, string, string) (net.Conn, error) {
		w.mu.Lock()
		defer w.mu.Unlock()
		if w.relay == nil {
			return nil, errors.New("connection refused")
		}
		near, far := net.Pipe()
		w.pipes = append(w.pipes, far)
		slowlink.Serve(far, w.relay)
		return near, nil
	}}, w.invite.Relay)
}

// cut breaks the nth newest connection.
func (w *world) cut(n int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if at := len(w.pipes) - 1 - n; at >= 0 {
		_ = w.pipes[at].Close()
		w.pipes = slices.Delete(w.pipes, at, at+1)
	}
}

func (w *world) kill() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, pipe := range w.pipes {
		_ = pipe.Close()
	}
	w.relay = nil
	w.pipes = nil
}

func (w *world) restart() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.relay = relay.New(w.config)
}

// An end is an exchange, and all that it has reported.
type end struct {
	*exchange.Exchange
	config exchange.Config
	stop   context.CancelFunc

	mu       sync.Mutex
	items    []exchange.Item
	ledger   exchange.Ledger
	status   exchange.Status
	errs     []error
	files    [][]byte
	thawTime time.Time
}

// join starts an end. Each option may change its configuration.
func (w *world) join(host bool, options ...func(*exchange.Config)) *end {
	e := &end{}
	e.config = exchange.Config{
		Invite: w.invite, Host: host, Dial: w.dialer(),
		Accept: func(exchange.Item) (exchange.Sink, error) { return &sink{end: e}, nil },
		OnItem: func(item exchange.Item) {
			e.record(func() {
				if item.Index == len(e.items) {
					e.items = append(e.items, item)
				}
				e.items[item.Index] = item
			})
		},
		OnLedger: func(l exchange.Ledger) { e.record(func() { e.ledger = l }) },
		OnStatus: func(s exchange.Status) {
			e.record(func() {
				e.status = s
				e.errs = append(e.errs, s.Err)
			})
		},
	}
	for _, option := range options {
		option(&e.config)
	}
	e.items = slices.Clone(e.config.Items)
	inner := e.config.Dial
	e.config.Dial = func(ctx context.Context) (uplink.Conn, error) {
		e.record(func() {})
		conn, err := inner(ctx)
		return slowConn{conn, e}, err
	}
	var ctx context.Context
	ctx, e.stop = context.WithCancel(context.Background())
	e.Exchange = exchange.Start(ctx, e.config)
	w.t.Cleanup(e.Leave)
	return e
}

// from resumes what another end has stored.
func from(e *end) func(*exchange.Config) {
	return func(c *exchange.Config) { e.record(func() { c.Ledger, c.Items = e.ledger, slices.Clone(e.items) }) }
}

func (w *world) reload(e *end) *end {
	e.stop()
	e.Wait()
	return w.join(e.config.Host, from(e))
}

// record runs fn under the lock, once the end is not frozen.
func (e *end) record(fn func()) {
	e.mu.Lock()
	frozen := time.Until(e.thawTime)
	e.mu.Unlock()
	time.Sleep(frozen)
	e.mu.Lock()
	defer e.mu.Unlock()
	fn()
}

// A slowConn takes a millisecond a message, so that faults find some in flight.
type slowConn struct {
	uplink.Conn
	end *end
}

func (c slowConn) Read() ([]byte, error) {
	message, err := c.Conn.Read()
	time.Sleep(time.Millisecond)
	c.end.record(func() {})
	return message, err
}

func (c slowConn) Write(message []byte) error {
	c.end.record(func() {})
	return c.Conn.Write(message)
}

type sink struct {
	bytes.Buffer
	end *end
}

func (s *sink) Commit() error {
	s.end.record(func() { s.end.files = append(s.end.files, s.Bytes()) })
	return nil
}
func (*sink) Discard() {}

func (e *end) snapshot() (items []exchange.Item) {
	e.record(func() { items = slices.Clone(e.items) })
	return items
}

func (e *end) state() (status exchange.Status) {
	e.record(func() { status = e.status })
	return status
}

func (e *end) phase() exchange.Phase { return e.state().Phase }

func (e *end) received() (texts []string) {
	for _, item := range e.snapshot() {
		if item.Kind == exchange.Text && !item.Outgoing {
			texts = append(texts, item.Text)
		}
	}
	return texts
}

func (e *end) file() (file exchange.Item) {
	for _, item := range e.snapshot() {
		if item.Kind == exchange.File {
			file = item
		}
	}
	return file
}

func (e *end) allDelivered() bool {
	items := e.snapshot()
	undelivered := func(i exchange.Item) bool { return i.State != exchange.Delivered }
	return len(items) > 0 && !slices.ContainsFunc(items, undelivered)
}

func (e *end) say(t *testing.T, texts ...string) {
	for _, text := range texts {
		if err := e.SendText(smallKey, text); err != nil {
			t.Error(err)
		}
	}
}

// eventually lets up to ten minutes of the fake clock pass.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); ; {
		time.Sleep(time.Millisecond + time.Since(start)/10)
		if holds() {
			return
		} else if time.Since(start) > 10*time.Minute {
			t.Fatalf("never: %s", what)
		}
	}
}

func wantTexts(t *testing.T, e *end, want ...string) {
	t.Helper()
	eventually(t, "all the texts arrive", func() bool { return len(e.received()) >= len(want) })
	time.Sleep(time.Minute)
	if !slices.Equal(e.received(), want) {
		t.Fatalf("received %.200q, want %.200q", e.received(), want)
	}
}

func key(text string) *cipher.Key {
	k, err := cipher.ParseKey(text)
	if err != nil {
		panic(err)
	}
	return k
}

var smallKey, byteKey = key("p=89 t=2 r=5"), key("q=256 t=3 r=7")

func bytesOf(file []byte) func() io.Reader {
	return func() io.Reader { return bytes.NewReader(file) }
}

// randomBytes returns n bytes that depend only on seed.
func randomBytes(n int, seed byte) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(b) // never fails
	return b
}
