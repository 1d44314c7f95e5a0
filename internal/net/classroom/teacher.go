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
	began  string // when this end started, written so that a later time sorts later
	drafts []Draft
	desks  []*desk
	guests map[*channel]record // the hellos of those without a seat
	seated map[*channel]*desk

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
	if err := t.loadIdentity(c, self); err != nil {
		return nil, err
	}
	for _, r := range records {
		t.view.apply(r)
		switch r.is() {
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
			t.drafts = append(t.drafts, d)
			t.view.Challenges = append(t.view.Challenges, challenge)
		}
	}
	if len(t.desks) != len(t.view.Seats) {
		return nil, errors.New("a seat is missing")
	}
	for i := range t.view.Seats {
		t.view.Seats[i].Online = false
	}
	t.ledger = newLedger(&t.view.Room)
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
		t.publishRules()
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
	t.do(func() { _ = t.pose(t.drafts[challenge-1], challenge, true) }) // cannot fail: the draft was posed before
}

func (t *Teacher) pose(d Draft, n int, closed bool) error {
	c, err := d.pose(n, closed)
	if err == nil {
		put(&t.view.Challenges, n, c)
		t.save(newRecord("draft", "n", n, "kind", int(d.Kind), "key", d.Key,
			"alphabet", d.Alphabet, "message", d.Message, "closed", closed))
		t.publishChallenge(c)
		t.flushSoon()
	}
	return err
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
