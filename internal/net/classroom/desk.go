package classroom

import (
	"errors"
	"slices"

	"golang.org/x/time/rate"
)

// A desk is the teacher's side of a seat.
type desk struct {
	number   int
	identity string // the student's public key
	done     int    // the number of the last request that was taken
	pace     *rate.Limiter

	feed    *feed  // nil while the student is away
	run     string // names the tab that is on the channel
	request record // not yet served, because the class is paused or the student is ahead of the pace
}

func newDesk(number int, identity string, done int) *desk {
	return &desk{number: number, identity: identity, done: done, pace: rate.NewLimiter(1, 5)}
}

func (t *Teacher) changeSeat(d *desk, change func(*Seat)) {
	s := &t.view.Seats[d.number-1]
	change(s)
	t.save(s.record().with("identity", d.identity, "done", d.done, "number", s.StudentNumber))
	t.publishSeat(*s)
	t.flushSoon()
}

func (t *Teacher) unseat(d *desk) {
	if d.feed != nil {
		d.feed.closed = true
		delete(t.seated, d.feed.channel)
	}
	d.feed = nil
	d.request = nil
}

// Remove sends a student away, and takes their score off the board.
func (t *Teacher) Remove(seat int) {
	t.do(func() {
		d := t.desks[seat-1]
		if d.feed != nil {
			d.feed.channel.send(newRecord("removed"))
			t.unseat(d)
		}
		t.changeSeat(d, func(s *Seat) { s.Removed, s.Online = true, false })
	})
}

// Free lets a student who has lost their tab have the seat again, with its score, by
// joining under its nickname.
func (t *Teacher) Free(seat int) {
	t.do(func() {
		t.changeSeat(t.desks[seat-1], func(s *Seat) { s.Free = !s.Online })
		t.serveWaiting()
	})
}

// findDesk returns the desk for a hello, which it makes if need be.
func (t *Teacher) findDesk(identity string, hello record) (*desk, error) {
	if hello.number("version") < version {
		return nil, errOldPage
	}
	if i := slices.IndexFunc(t.desks, func(d *desk) bool { return d.identity == identity }); i >= 0 {
		return t.desks[i], nil
	}
	name, err := ParseNickname(hello.text("name"))
	same := slices.IndexFunc(t.view.Seats, func(s Seat) bool {
		return !s.Removed && skeleton(s.Name) == skeleton(name)
	})
	switch {
	case err != nil:
		return nil, err
	case t.view.Ended:
		return nil, errors.New("this class has ended")
	case same >= 0 && t.view.Seats[same].Free:
		t.desks[same] = newDesk(same+1, identity, 0)
		return t.desks[same], nil
	case same >= 0 && !t.view.Seats[same].Online:
		return nil, errors.New("that nickname is taken; if it was yours, ask the teacher to free the seat")
	case t.view.Locked:
		return nil, errors.New("the teacher has locked this class; you will join when it is unlocked")
	case same >= 0:
		return nil, errors.New("that nickname is taken; choose another")
	case len(t.desks) >= maxSeats:
		return nil, errors.New("this class is full")
	}
	d := newDesk(len(t.desks)+1, identity, 0)
	t.desks = append(t.desks, d)
	t.view.Seats = append(t.view.Seats, Seat{Number: d.number, Name: name})
	return d, nil
}

// admit seats a guest, or says why not. It is tried again when that may have changed.
func (t *Teacher) admit(c *channel, hello record) (admitted bool) {
	d, err := t.findDesk(c.peer, hello)
	if err != nil {
		if hello.text("told") != err.Error() {
			hello.with("told", err.Error())
			c.send(newRecord("refused", "why", err.Error()))
		}
		return false
	}
	delete(t.guests, c)
	if t.view.Seat(d.number).Removed {
		c.send(newRecord("removed"))
		return false
	}
	if d.feed != nil && d.run != hello.text("run") {
		d.feed.channel.send(newRecord("replaced"))
	}
	t.unseat(d)
	t.changeSeat(d, func(s *Seat) {
		s.Online, s.Free = true, false
		if number, err := ParseStudentNumber(hello.text("number")); err == nil && number != "" {
			s.StudentNumber = number
		}
	})
	variant := func(n int) Challenge { return t.challengeFor(d.number, n) }
	welcome := newRecord("welcome", "version", version, "seat", d.number, "done", d.done)
	d.feed = newFeed(c, &t.ledger, &t.view.Room, variant, hello, welcome)
	d.run = hello.text("run")
	t.seated[c] = d
	t.lineUp(d.feed)
	t.pump()
	return true
}

func (t *Teacher) serveWaiting() (changed bool) {
	for c, hello := range t.guests {
		changed = t.admit(c, hello) || changed
	}
	for _, d := range t.seated {
		changed = t.serve(d) || changed
	}
	return changed
}

// serve takes a student's request, unless it must wait. The seat comes from the
// channel, and never from what was said.
func (t *Teacher) serve(d *desk) (served bool) {
	r := d.request
	if r == nil || t.view.Paused || t.view.Ended || !d.pace.Allow() {
		return false
	}
	d.request = nil
	refusal := ""
	change := func(*Seat) {}
	switch n := r.number("n"); {
	case n <= d.done:
	case r.is() == "parcel":
		d.done = n
		refusal = t.pass(d, r)
	default:
		d.done = n
		if marked, err := t.mark(d, r); err != nil {
			refusal = err.Error()
		} else {
			change = marked
		}
	}
	d.feed.receipt = newRecord("receipt", "done", d.done, "why", refusal)
	d.feed.receiptAfter = t.ledger.lastEntry()
	t.changeSeat(d, change)
	return true
}

func (t *Teacher) pass(d *desk, r record) (refusal string) {
	e := Entry{1, d.number, r.number("to"), r.parcel()}
	if t.view.HideKeys {
		e.Key = nil
	}
	switch {
	case t.view.NoParcels:
		return errNoParcels.Error()
	case !e.wellFormed():
		return "that was not a ciphertext"
	case e.To != 0 && t.view.Seat(e.To).Removed:
		return errGone.Error()
	case len(t.view.Wire) > 0:
		e.Number = t.view.Wire[len(t.view.Wire)-1].Number + 1
	}
	if e.Number > MaxWire {
		t.config.Store.Forget(storeKey("entry", e.Number-MaxWire))
	}
	t.view.addEntry(e)
	t.save(e.record())
	t.ledger.addEntry(e)
	return ""
}
