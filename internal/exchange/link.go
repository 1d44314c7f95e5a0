package exchange

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/orthocipher/orthocipher/internal/wire"
)

const (
	firstBackoff = 100 * time.Millisecond
	maxBackoff   = 10 * time.Second
	// A connection that lasts this long starts the backoff afresh.
	steadyTime = 3 * time.Second

	dialTimeout  = 15 * time.Second
	relayTimeout = 5 * wire.BeatInterval / 2
	farewellTime = time.Second

	// maxOutgoing is more frames than the windows allow.
	maxOutgoing = 1024
	// maxMembers bounds what a relay can make an end remember.
	maxMembers = 1024
)

var (
	errLost     = errors.New("the connection to the relay was lost")
	errTampered = errors.New("a frame was altered, repeated or lost on the way, and was discarded")
	errSilent   = errors.New("the other end stopped answering")
)

// A link is one connection to the relay, and the channels that run through it.
type link struct {
	out  chan []byte
	drop context.CancelCauseFunc

	heard   time.Time
	members map[wire.Member]*channel // with the handshake under way, if there is one
	active  *channel
}

func (l *link) send(to wire.Member, payload []byte) {
	select {
	case l.out <- wire.Frame{Member: to, Payload: payload}.Marshal():
	default:
		l.drop(errLost)
	}
}

// channel returns the channel to the peer, or nil.
func (e *Exchange) channel() *channel {
	if e.link == nil {
		return nil
	}
	return e.link.active
}

func (e *Exchange) stayConnected() {
	for backoff := firstBackoff; e.ctx.Err() == nil; backoff = min(2*backoff, maxBackoff) {
		lasted, err := e.connect()
		if code, ok := errors.AsType[wire.Close](err); ok && code.Final() {
			e.stop(err)
		}
		e.do(func() { e.link, e.status = nil, Status{Phase: Connecting, Err: err} })
		if lasted > steadyTime {
			backoff = firstBackoff
		}
		select {
		case <-time.After(backoff/2 + rand.N(backoff/2)):
		case <-e.ctx.Done():
		}
	}
}

// connect runs one connection to its end.
func (e *Exchange) connect() (lasted time.Duration, err error) {
	dialing, cancel := context.WithTimeout(e.ctx, dialTimeout)
	conn, err := e.config.Dial(dialing)
	if cancel(); err != nil {
		return 0, err
	}
	start, room := time.Now(), e.config.Invite.Room()
	ctx, drop := context.WithCancelCause(e.ctx)
	l := &link{out: make(chan []byte, maxOutgoing), drop: drop, heard: start, members: map[wire.Member]*channel{}}
	l.out <- room[:]
	e.do(func() { e.link = l })
	context.AfterFunc(ctx, func() { time.AfterFunc(farewellTime, conn.Close) }) // in case the writer is stuck
	e.workers.Go(func() { l.write(ctx, conn) })
	for {
		message, err := conn.Read()
		if err != nil {
			if _, named := errors.AsType[wire.Close](err); !named {
				err = errLost
			}
			drop(err)
			return time.Since(start), context.Cause(ctx)
		}
		e.do(func() {
			if ctx.Err() == nil || errors.Is(context.Cause(ctx), errLost) {
				e.onFrame(l, message)
			}
		})
	}
}

// write leaves a failure for the reader to find, since that may get a close code.
func (l *link) write(ctx context.Context, conn Conn) {
	defer conn.Close()
	for {
		select {
		case message := <-l.out:
			_ = conn.Write(message)
		case <-ctx.Done():
			for len(l.out) > 0 { // a goodbye may be among them
				_ = conn.Write(<-l.out)
			}
			return
		}
	}
}

func (e *Exchange) onFrame(l *link, message []byte) {
	f, ok := wire.Parse(message)
	if !ok {
		l.drop(errTampered)
		return
	}
	l.heard = time.Now()
	switch f.Kind {
	case wire.Welcome:
		if l.active == nil {
			e.status = Status{Phase: Alone}
		}
	case wire.Joined:
		if len(l.members) < maxMembers {
			l.members[f.Member] = nil
			e.initiate(f.Member)
		}
	case wire.Left:
		delete(l.members, f.Member)
		if l.active != nil && l.active.member == f.Member {
			l.active, e.status = nil, Status{Phase: Alone}
		}
	case wire.Data:
		if _, present := l.members[f.Member]; present && len(f.Payload) > 0 {
			e.onPayload(f.Member, f.Payload)
		}
	case wire.Beat:
	}
}

const (
	handshakeRetry = 6 * time.Second
	pingAfter      = 10 * time.Second
	pingTimeout    = 15 * time.Second
)

// tick finds what has gone quiet. The peer is given up only after a ping, because
// in a background tab ticks can be a minute apart.
func (e *Exchange) tick() {
	l := e.link
	if l == nil {
		return
	}
	switch c := l.active; {
	case time.Since(l.heard) > relayTimeout:
		l.drop(errLost)
	case c == nil:
		for member, pending := range l.members {
			if pending == nil || time.Since(pending.heard) > handshakeRetry {
				e.initiate(member)
			}
		}
	case c.pinged.After(c.heard) && time.Since(c.pinged) > pingTimeout:
		l.drop(errSilent)
	case !c.pinged.After(c.heard) && time.Since(c.heard) > pingAfter:
		c.pinged = time.Now()
		c.send([]byte{msgPing})
	}
}
