package classroom

import (
	"errors"
	"fmt"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A Teacher is the end that owns the room. It stores each change before it tells anyone.
type Teacher struct {
	end
	began    string     // when this end started, written so that a later time sorts later
	postings []*posting // challenge n is at n−1
	desks    []*desk
	guests   map[*channel]record // the hellos of those without a seat
	seated   map[*channel]*desk

	ledger   ledger
	lines    [lanes][]*feed
	flushed  time.Time
	flushDue bool
}

func newTeacher() *Teacher {
	began := fmt.Sprintf("%020d", time.Now().UnixNano())
	return &Teacher{began: began, guests: map[*channel]record{}, seated: map[*channel]*desk{}}
}

// Open starts a new class, in place of any in the store.
func Open(c Config) *Teacher {
	t := newTeacher()
	t.newIdentity(c)
	t.view.Code = codeFor(t.identity.Public)
	t.save(newRecord("teacher", "secret", string(t.identity.Private), "code", string(t.view.Code)))
	t.start(t, wire.Teacher)
	return t
}

func resumeTeacher(c Config, self record, records []record) (*Teacher, error) {
	t := newTeacher()
	if err := errors.Join(t.loadIdentity(c, self), t.load(records)); err != nil {
		return nil, err
	}
	for _, r := range records {
		if r.is() != "attempt" {
			continue
		}
		if err := t.resumeAttempt(r); err != nil {
			return nil, err
		}
	}
	for i := range t.view.Seats {
		t.view.Seats[i].Online = false
	}
	t.ledger = newLedger(&t.view.Room)
	t.start(t, wire.Teacher)
	return t, nil
}

// load reads the room from a store's records.
func (t *Teacher) load(records []record) error {
	for _, r := range records {
		t.view.apply(r)
		switch r.is() {
		case "seat":
			t.desks = append(t.desks, newDesk(r.number("n"), r.text("identity"), r.number("done")))
		case "draft":
			if err := t.resumePosting(r); err != nil {
				return err
			}
		}
	}
	if len(t.desks) != len(t.view.Seats) {
		return errors.New("a seat is missing")
	}
	if t.view.Paused && t.view.pausedAt.IsZero() { // the first release had no timers, and did not note when
		t.view.pausedAt = time.Now()
	}
	return nil
}

// SetRules changes the rules. An ended class stays ended.
func (t *Teacher) SetRules(change func(*Rules)) {
	t.do(func() {
		if t.view.Ended {
			return
		}
		was := t.view.Rules
		change(&t.view.Rules)
		switch {
		case t.view.Paused && !was.Paused:
			t.view.pausedAt = time.Now()
		case was.Paused && !t.view.Paused:
			t.view.pausedAt = time.Time{}
			t.resumeTimers(time.Since(was.pausedAt))
		}
		t.save(t.view.rulesRecord())
		t.publishRules()
		t.serveWaiting()
	})
}

func (t *Teacher) onUp(self wire.Member) {
	t.link.self = self
	t.lines = [lanes][]*feed{}
	t.view.Phase, t.view.Err = Live, nil
}

func (t *Teacher) onEcho() { t.pump() }

func (t *Teacher) onJoined(m *member, id wire.Member) {
	t.close(&m.called)
	m.called = t.newChannel(id, true)
	m.called.shake(nil)
}

func (t *Teacher) onBroken(c *channel) {
	if c.initiator {
		t.onJoined(t.members[c.member], c.member)
	}
}

func (t *Teacher) onOpened(c *channel) {
	if !c.initiator && c.peer == string(t.identity.Public) {
		c.send(newRecord("teacher", "began", t.began))
	}
}

func (t *Teacher) onRecord(c *channel, r record) {
	switch d := t.seated[c]; {
	case !c.initiator:
		t.members[c.member].shunned = c.peer != string(t.identity.Public) // students begin no channel
	case c.peer == string(t.identity.Public):
		if r.text("began") > t.began {
			t.halt(ErrReplaced)
		}
	case r.is() == "pong":
		c.answer(c.answered + 1)
		if d != nil {
			d.feed.onPong()
			t.lineUp(d.feed)
			t.pump()
		}
	case d == nil && r.is() == "hello":
		t.guests[c] = r
		t.admit(c, r)
	case d != nil && (r.is() == "parcel" || r.is() == "answer"):
		d.request = r
		t.serve(d)
	}
}

func (t *Teacher) onClosed(c *channel) {
	delete(t.guests, c)
	if d := t.seated[c]; d != nil {
		t.unseat(d)
		t.changeSeat(d, func(s *Seat) { s.Online = false })
	}
}

// onTick pings, because a frame that was lost shows only when the next one comes.
func (t *Teacher) onTick() {
	changed := t.serveWaiting()
	changed = t.closeOverdue() || changed
	for id, m := range t.members {
		c := m.called
		c.excuse()
		switch {
		case c.handshake != nil && c.Stalled(), c.Lost():
			t.onJoined(m, id)
			changed = true
		case c.handshake == nil && c.NeedsPing():
			c.ping()
		}
	}
	if t.link.unprobed > 0 {
		t.link.sendProbe()
	}
	if changed {
		t.config.OnChange()
	}
}
