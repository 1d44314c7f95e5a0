package classroom

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/flynn/noise"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// Config is what either end needs.
type Config struct {
	Dial  uplink.Dialer
	Store Store

	// OnChange is called when the view may have changed. It must not block, or call the end.
	OnChange func()
}

// ErrReplaced stops an end when a copy of it takes over.
var ErrReplaced = errors.New("this class is now open in another tab; carry on there")

// A role is what a teacher or a student makes of the room. It is called with the lock held.
type role interface {
	onUp(self wire.Member)
	onEcho() // the outlet may have room again
	onJoined(m *member, id wire.Member)
	onOpened(*channel)
	onRecord(*channel, record)
	onBroken(*channel) // a frame was changed or lost
	onClosed(*channel)
	onTick()
}

// A member is another connection in the room, and the channel that each side began.
// A teacher begins them, so both exist only between two teachers.
type member struct {
	called, answered *channel
	shunned          bool
}

// maxMembers bounds what a relay can make an end remember.
const maxMembers = 2 * maxSeats

// An end is what a teacher and a student have in common: a key pair, a link to the
// relay, and channels.
type end struct {
	config   Config
	identity noise.DHKey
	role     role
	cancel   func()
	running  sync.WaitGroup

	mu      sync.Mutex
	view    View
	link    *outlet
	heard   time.Time
	members map[wire.Member]*member
}

func (e *end) start(r role, as wire.Role) {
	ctx, cancel := context.WithCancel(context.Background())
	e.role = r
	e.cancel = cancel
	join := wire.Join{Room: e.view.Code.room(), Role: as}
	e.running.Go(func() {
		err := uplink.Keep(ctx, uplink.Config{
			Dial: e.config.Dial, Join: join,
			OnUp: func(l *uplink.Link) {
				e.do(func() {
					e.link = &outlet{Link: l}
					e.heard = time.Now()
					e.members = map[wire.Member]*member{}
				})
			},
			OnMessage: func(l *uplink.Link, message []byte) {
				if f, ok := wire.Parse(message); ok && !l.Dropped() {
					e.do(func() { e.onFrame(f) })
				}
			},
			OnDown: func(err error) { e.do(func() { e.onDown(err) }) },
		})
		e.do(func() { e.halt(err) })
	})
	e.running.Go(func() {
		for ticker := time.NewTicker(time.Second); ; {
			select {
			case <-ticker.C:
				e.tick()
			case <-ctx.Done():
				return
			}
		}
	})
}

// do runs fn under the lock, unless the end has stopped.
func (e *end) do(fn func()) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.view.Phase != Stopped {
		fn()
		e.config.OnChange()
	}
}

// tick leaves it to the role to report a change, so that an idle page does not redraw.
func (e *end) tick() {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch {
	case e.link == nil || e.view.Phase == Stopped:
	case time.Since(e.heard) > uplink.Silence:
		e.link.Drop(uplink.ErrLost)
	default:
		e.role.onTick()
	}
}

func (e *end) halt(err error) {
	e.view.Phase, e.view.Err = Stopped, err
	e.cancel()
}

// Stop disconnects, and leaves the store as it is. It does not wait.
func (e *end) Stop() { e.do(func() { e.halt(nil) }) }

// Wait returns when an end that has stopped has no goroutine left.
func (e *end) Wait() { e.running.Wait() }

// Leave stops the end, and erases what it stored.
func (e *end) Leave() {
	e.Stop()
	e.config.Store.Forget(storePrefix)
}

// View returns the present state.
func (e *end) View() View {
	e.mu.Lock()
	defer e.mu.Unlock()
	v := e.view
	v.Seats = slices.Clone(v.Seats)
	v.Challenges = slices.Clone(v.Challenges)
	v.Wire = slices.Clone(v.Wire)
	return v
}

func (e *end) onDown(err error) {
	e.link = nil
	for id := range e.members {
		e.onLeft(id)
	}
	e.view.Phase, e.view.Err = Connecting, err
}

func (e *end) onLeft(id wire.Member) {
	m := e.members[id]
	delete(e.members, id)
	e.close(&m.called)
	e.close(&m.answered)
}

func (e *end) close(c **channel) {
	if old := *c; old != nil {
		*c = nil
		e.role.onClosed(old)
	}
}

func (e *end) onFrame(f wire.Frame) {
	e.heard = time.Now()
	switch m := e.members[f.Member]; {
	case f.Kind == wire.Welcome:
		e.role.onUp(f.Member)
	case f.Kind == wire.Data && f.Member == e.link.self:
		e.link.onEcho(f.Payload)
		e.role.onEcho()
	case f.Kind == wire.Joined && m == nil && len(e.members) < maxMembers:
		e.members[f.Member] = &member{}
		e.role.onJoined(e.members[f.Member], f.Member)
	case f.Kind == wire.Left && m != nil:
		e.onLeft(f.Member)
	case f.Kind == wire.Data && m != nil && !m.shunned && len(f.Payload) > 1:
		e.onPayload(m, f.Member, f.Payload[0], f.Payload[1:])
	}
}

func (e *end) onPayload(m *member, id wire.Member, kind byte, body []byte) {
	if kind == firstHandshake {
		e.close(&m.answered)
		m.answered = e.newChannel(id, false)
	}
	c := m.answered
	if kind == secondHandshake || kind == fromResponder {
		c = m.called
	}
	switch {
	case kind <= thirdHandshake:
		if c.shake(body) {
			e.role.onOpened(c)
		}
	case c != nil && c.handshake == nil:
		message, err := c.in.Decrypt(nil, nil, body)
		if err != nil {
			e.role.onBroken(c)
			return
		}
		c.Heard = time.Now()
		for line := range strings.Lines(string(message)) {
			e.role.onRecord(c, parseRecord(strings.TrimSuffix(line, "\n")))
			// A student may put only one record in a message, so a teacher ignores any more.
			if c.initiator || e.view.Phase == Stopped {
				return
			}
		}
	}
}
