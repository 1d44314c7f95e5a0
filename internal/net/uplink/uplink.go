// Package uplink keeps a client in a room of the relay, by reconnecting whenever it
// must. The private exchange and the class room both run over it.
package uplink

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A Conn is a websocket to the relay. Close must end a Read or Write that waits.
// Read gives its message away, and Write does not keep the one that it is given.
type Conn interface {
	Read() ([]byte, error)
	Write([]byte) error
	Close()
}

// A Dialer connects to the relay.
type Dialer func(context.Context) (Conn, error)

const (
	firstBackoff = 100 * time.Millisecond
	maxBackoff   = 10 * time.Second
	// A connection that lasts this long starts the backoff afresh.
	steadyTime = 3 * time.Second

	// A dial that runs out of time gives the next three times as long, since the link
	// may only be slow: TCP, TLS and the upgrade take three or four round trips.
	firstDialTimeout = 15 * time.Second
	maxDialTimeout   = time.Minute

	farewellTime = time.Second

	// Silence is how long a working relay can go without sending anything.
	Silence = 5 * wire.BeatInterval / 2

	// maxOutgoing is more frames than an exchange's windows, or a class, can need.
	maxOutgoing = 8192
)

// ErrLost reports a connection that ended without a reason from the relay.
var ErrLost = errors.New("the connection to the relay was lost")

// A Link is one connection.
type Link struct {
	out  chan []byte
	ctx  context.Context
	drop context.CancelCauseFunc
}

// Send queues a payload for a member. It never blocks.
func (l *Link) Send(to wire.Member, payload []byte) {
	l.SendFrame(wire.Frame{Member: to, Payload: payload}.Marshal())
}

// SendFrame is Send for a frame that is already marshalled. It takes over its memory.
func (l *Link) SendFrame(message []byte) {
	select {
	case l.out <- message:
	default:
		l.drop(ErrLost)
	}
}

// Drop ends the connection for a reason, after which another is made.
func (l *Link) Drop(reason error) { l.drop(reason) }

// Dropped reports whether the link was ended from this side, so that what it has
// received and not yet handled should be ignored.
func (l *Link) Dropped() bool { return l.ctx.Err() != nil && !errors.Is(context.Cause(l.ctx), ErrLost) }

// Config says where to be, and whom to tell. The functions are called in order, on
// the goroutine of [Keep].
type Config struct {
	Dial Dialer
	Join wire.Join

	OnUp      func(*Link)
	OnMessage func(*Link, []byte)
	OnDown    func(error) // also after an attempt that failed
}

// Keep connects again and again. It returns nil when ctx has ended, or a refusal
// that trying again cannot mend.
func Keep(ctx context.Context, c Config) error {
	var writers sync.WaitGroup
	defer writers.Wait()
	dialTimeout := firstDialTimeout
	for backoff := firstBackoff; ctx.Err() == nil; backoff = min(2*backoff, maxBackoff) {
		deadline := time.Now().Add(dialTimeout)
		dialing, cancel := context.WithDeadline(ctx, deadline)
		conn, err := c.Dial(dialing)
		cancel()
		start := time.Now()
		if err == nil {
			err = c.serve(ctx, conn, &writers)
		} else if !start.Before(deadline) {
			dialTimeout = min(3*dialTimeout, maxDialTimeout)
		}
		if code, ok := errors.AsType[wire.Close](err); ok && code.Final() {
			return err
		}
		if time.Since(start) > steadyTime {
			backoff = firstBackoff
		}
		c.OnDown(err)
		select {
		case <-time.After(backoff/2 + rand.N(backoff/2)):
		case <-ctx.Done():
		}
	}
	return nil
}

// serve runs one connection to its end.
func (c Config) serve(ctx context.Context, conn Conn, writers *sync.WaitGroup) error {
	l := &Link{out: make(chan []byte, maxOutgoing)}
	l.ctx, l.drop = context.WithCancelCause(ctx)
	l.out <- c.Join.Marshal()
	c.OnUp(l)
	context.AfterFunc(l.ctx, func() { time.AfterFunc(farewellTime, conn.Close) }) // in case the writer is stuck
	writers.Go(func() { l.write(conn) })
	for {
		message, err := conn.Read()
		if err != nil {
			if _, named := errors.AsType[wire.Close](err); !named {
				err = ErrLost
			}
			l.drop(err)
			return context.Cause(l.ctx)
		}
		c.OnMessage(l, message)
	}
}

// write leaves a failure for the reader to find, since that may get a close code.
func (l *Link) write(conn Conn) {
	defer conn.Close()
	for {
		select {
		case message := <-l.out:
			_ = conn.Write(message)
			wire.Recycle(message)
		case <-l.ctx.Done():
			for len(l.out) > 0 { // a goodbye may be among them
				_ = conn.Write(<-l.out)
			}
			return
		}
	}
}
