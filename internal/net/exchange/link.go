package exchange

import (
	"context"
	"errors"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// maxMembers bounds what a relay can make an end remember.
const maxMembers = 1024

var (
	errTampered = errors.New("a frame was altered, repeated or lost on the way, and was discarded")
	errSilent   = errors.New("the other end stopped answering")
)

// A link is one connection to the relay, and the channels that run through it.
type link struct {
	*uplink.Link

	heard   time.Time
	members map[wire.Member]*channel // with the handshake under way, if there is one
	active  *channel
}

// channel returns the channel to the peer, or nil.
func (e *Exchange) channel() *channel {
	if e.link == nil {
		return nil
	}
	return e.link.active
}

// enterRoom keeps a connection to the room of the present secret, in place of any other.
func (e *Exchange) enterRoom() {
	if e.leaveRoom != nil {
		e.leaveRoom()
	}
	e.link = nil
	var ctx context.Context
	ctx, e.leaveRoom = context.WithCancel(e.ctx)
	room := e.config.Invite.Room()
	e.workers.Go(func() { e.stayConnected(ctx, room) })
}

func (e *Exchange) stayConnected(ctx context.Context, room wire.Room) {
	whileThere := func(fn func()) {
		e.do(func() {
			if ctx.Err() == nil {
				fn()
			}
		})
	}
	err := uplink.Keep(ctx, uplink.Config{
		Dial: e.config.Dial, Join: wire.Join{Room: room},
		OnUp: func(l *uplink.Link) {
			whileThere(func() { e.link = &link{Link: l, heard: time.Now(), members: map[wire.Member]*channel{}} })
		},
		OnMessage: func(l *uplink.Link, message []byte) {
			whileThere(func() {
				if !l.Dropped() {
					e.onFrame(e.link, message)
				}
			})
		},
		OnDown: func(err error) { whileThere(func() { e.onDown(err) }) },
	})
	if err != nil {
		e.stop(err)
	}
}

func (e *Exchange) onDown(err error) {
	e.link = nil
	// A host that was its own relay takes that with it when it leaves, which is no fault.
	if e.config.Host || e.status.Phase != PeerLeft {
		e.status = Status{Phase: Connecting, Err: err}
	}
}

func (e *Exchange) onFrame(l *link, message []byte) {
	f, ok := wire.Parse(message)
	if !ok {
		l.Drop(errTampered)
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
			l.active = nil
			e.status = Status{Phase: Alone}
		}
	case wire.Data:
		if _, present := l.members[f.Member]; present && len(f.Payload) > 0 {
			e.onPayload(f.Member, f.Payload, message)
		}
	case wire.Beat:
	}
}

// tick finds what has gone quiet.
func (e *Exchange) tick() {
	l := e.link
	if l == nil {
		return
	}
	if l.active != nil {
		e.keepTexts(l.active)
	}
	switch c := l.active; {
	case time.Since(l.heard) > uplink.Silence:
		l.Drop(uplink.ErrLost)
	case c == nil:
		for member, pending := range l.members {
			if pending == nil || pending.Stalled() {
				e.initiate(member)
			}
		}
	case c.Lost():
		l.Drop(errSilent)
	case c.NeedsPing():
		c.Pinged = time.Now()
		c.send([]byte{msgPing})
	}
}
