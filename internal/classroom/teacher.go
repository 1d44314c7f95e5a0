package classroom

import (
	"errors"
	"fmt"
	"time"

	"github.com/orthocipher/orthocipher/internal/wire"
)

// A Teacher is the end that owns the room. It stores each change before it tells anyone.
type Teacher struct {
	end
	began  string // sorts by the time
	drafts []Draft
	desks  []*desk
	guests map[*channel]record // the hellos of those without a seat
	seated map[*channel]*desk

	changes []record // not yet sent
	flushed time.Time
}

func newTeacher() *Teacher {
	return &Teacher{began: fmt.Sprintf("%020d", time.Now().UnixNano()), guests: map[*channel]record{}, seated: map[*channel]*desk{}}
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
	if err := t.loadIdentity(c, self); err != nil {
		return nil, err
	}
	for _, r := range records {
		switch t.view.apply(r); r.is() {
		case "seat":
			t.desks = append(t.desks, newDesk(r.number("n"), r.text("identity"), r.number("done")))
		case "draft":
			d := Draft{Kind(r.number("kind")), r.key("key"), r.text("alphabet"), r.text("message")}
			if d.Key == nil || d.Kind > CiphertextOnly {
				return nil, errors.New("bad draft")
			}
			challenge, err := d.pose(len(t.drafts)+1, r.flag("closed"))
			if err != nil {
				return nil, err
			}
			t.drafts, t.view.Challenges = append(t.drafts, d), append(t.view.Challenges, challenge)
		}
	}
	if len(t.desks) != len(t.view.Seats) {
		return nil, errors.New("a seat is missing")
	}
	for i := range t.view.Seats {
		t.view.Seats[i].Online = false
	}
	t.start(t, wire.Teacher)
	return t, nil
}

// SetRules changes the rules. An ended class stays ended.
func (t *Teacher) SetRules(change func(*Rules)) {
	t.do(func() {
		if t.view.Ended {
			return
		}
		change(&t.view.Rules)
		t.save(t.view.rulesRecord())
		t.publish(t.view.rulesRecord())
		t.serveWaiting()
	})
}

// Post sets the class a challenge.
func (t *Teacher) Post(d Draft) (err error) {
	t.do(func() {
		if len(t.drafts) >= maxChallenges {
			err = fmt.Errorf("a class can have %d challenges; open a new one for more", maxChallenges)
		} else if err = t.pose(d, len(t.drafts)+1, false); err == nil {
			t.drafts = append(t.drafts, d)
		}
	})
	return err
}

// Close takes no more answers to a challenge, and shows everyone its key.
func (t *Teacher) Close(challenge int) {
	t.do(func() { _ = t.pose(t.drafts[challenge-1], challenge, true) }) // it was posed before
}

func (t *Teacher) pose(d Draft, n int, closed bool) error {
	c, err := d.pose(n, closed)
	if err == nil {
		put(&t.view.Challenges, n, c)
		t.save(newRecord("draft", "n", n, "kind", int(d.Kind), "key", d.Key, "alphabet", d.Alphabet, "message", d.Message, "closed", closed))
		t.publish(c.record())
	}
	return err
}

// flushInterval is the least time between two messages to the whole class, so that
// a busy moment costs one encryption for each student, and not one for each change too.
// It keeps a large class to 2,000 frames a second, which a crowded relay still allows.
func (t *Teacher) flushInterval() time.Duration {
	return max(30*time.Millisecond, time.Duration(len(t.seated))*time.Second/2000)
}

// publish sends a first change at once, since a background tab's timers are slow.
func (t *Teacher) publish(r record) {
	if t.changes = append(t.changes, r); time.Since(t.flushed) > t.flushInterval() {
		t.flush()
	} else if len(t.changes) == 1 {
		time.AfterFunc(t.flushInterval(), func() { t.do(t.flush) })
	}
}

func (t *Teacher) flush() {
	messages := batches(t.changes)
	t.changes, t.flushed = nil, time.Now()
	for c, d := range t.seated {
		if c.sendBatches(messages); d.receipt != nil { // after the changes that it stands for
			c.send(d.receipt)
			d.receipt = nil
		}
	}
}

func (t *Teacher) onUp() { t.view.Phase, t.view.Err = Live, nil }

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
	for id, m := range t.members {
		switch c := m.called; {
		case c.handshake != nil && c.Stalled(), c.Lost():
			t.onJoined(m, id)
			changed = true
		case c.handshake == nil && c.NeedsPing():
			c.Pinged = time.Now()
			c.send(newRecord("ping"))
		}
	}
	if changed {
		t.config.OnChange()
	}
}
