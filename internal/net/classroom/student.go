package classroom

import (
	"crypto/rand"
	"errors"
	"slices"
	"strconv"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

const (
	maxUnsent = 20
	maxKeys   = 8

	// searchTime is how long a student waits for a teacher before doubting the code.
	searchTime = 3 * time.Second
	// proofTime takes its place while someone is there who may yet prove to be the teacher.
	proofTime = 2 * uplink.AnswerTime
)

// Why a student is not in a class.
var (
	ErrNoClass = errors.New("no class with that code is open; check the code, and that the teacher's page is open")
	ErrRemoved = errors.New("the teacher has removed you from this class")

	errGone      = errors.New("that student is no longer in the class")
	errNoParcels = errors.New("the teacher has paused parcels, so that one was not sent")
	errTampered  = errors.New("a frame was altered or lost on the way")
)

// A Student is an end that asks. Each request is stored, numbered, and sent until
// the teacher has taken it, so that none is lost or counted twice.
type Student struct {
	end
	run     string
	teacher string // the public key, once one has matched the code
	active  *channel
	arrived time.Time
	last    int // the number of the last request
	unsent  []record

	number          string // the student number, if one was given
	releasedTeacher bool   // whether the teacher runs the first release
}

// Join asks for a seat, in place of any class in the store. The student number may be empty.
func Join(c Config, code Code, nickname, studentNumber string) *Student {
	s := &Student{run: rand.Text(), number: studentNumber}
	s.newIdentity(c)
	s.view.Code = code
	s.view.Name = nickname
	s.view.Keys = []*cipher.Key{modes.RandomKeyIn(127)}
	s.saveSelf()
	s.start(s, wire.Student)
	return s
}

func (s *Student) saveSelf() {
	r := newRecord("student", "secret", string(s.identity.Private), "code", string(s.view.Code), "name", s.view.Name,
		"teacher", s.teacher, "seat", s.view.Me, "last", s.last, "ended", s.view.Ended, "number", s.number)
	for i, key := range s.view.Keys {
		r.with("key"+strconv.Itoa(i), key)
	}
	s.save(r)
}

func resumeStudent(c Config, self record, records []record) (*Student, error) {
	s := &Student{run: rand.Text(), teacher: self.text("teacher"), last: self.number("last"), number: self.text("number")}
	if err := s.loadIdentity(c, self); err != nil {
		return nil, err
	}
	s.view.Name = self.text("name")
	s.view.Me = self.number("seat")
	s.view.Ended = self.flag("ended")
	for i := range maxKeys {
		if key := self.key("key" + strconv.Itoa(i)); key != nil {
			s.view.Keys = append(s.view.Keys, key)
		}
	}
	if len(s.view.Keys) == 0 {
		return nil, errors.New("no key")
	}
	s.unsent = slices.DeleteFunc(records, func(r record) bool { return r.is() != "parcel" && r.is() != "answer" })
	slices.SortFunc(s.unsent, func(a, b record) int { return a.number("n") - b.number("n") })
	s.view.Unsent = len(s.unsent)
	s.start(s, wire.Student)
	return s, nil
}

// Send encrypts a message for a seat, or for everyone if that is 0. While keys are
// off the wire, the key does not leave this end.
func (s *Student) Send(to int, key *cipher.Key, message string) error {
	p, err := wrap(key, message)
	if err != nil {
		return err
	}
	switch v := s.View(); {
	case v.NoParcels:
		return errNoParcels
	case to != 0 && to <= len(v.Seats) && v.Seat(to).Removed:
		return errGone
	}
	return s.ask(func() record {
		s.remember(key)
		if s.view.HideKeys {
			p.Key = nil
		}
		return newRecord("parcel", "to", to).withParcel(p)
	})
}

func (s *Student) remember(key *cipher.Key) {
	keys := slices.Concat([]*cipher.Key{key}, slices.DeleteFunc(slices.Clone(s.view.Keys), key.Equal))
	s.view.Keys = keys[:min(len(keys), maxKeys)]
}

// Answer sends a try at a challenge, with an answer or a blank for each of its steps. A try that
// cannot be marked gives a *[challenge.StepError], and is not sent.
func (s *Student) Answer(c Challenge, try []string) error {
	if err := c.Check(try); err != nil {
		return err
	}
	r := newRecord("answer", "challenge", c.Number)
	s.mu.Lock()
	released := s.releasedTeacher
	s.mu.Unlock()
	if !released {
		return s.ask(func() record { return r.withTry(try) })
	}
	p, err := releasedAnswer(c.Question, try)
	if err != nil {
		return err
	}
	return s.ask(func() record { return r.withParcel(p) })
}

func (s *Student) ask(request func() record) error {
	err := errors.New("you are not in the class")
	s.do(func() {
		switch {
		case s.view.Me == 0 || s.view.Ended:
		case len(s.view.Seats) == 0:
			// The rules have not arrived, so a key might be sent while keys are to be hidden.
			err = errors.New("wait until the teacher's page is back")
		case len(s.unsent) >= maxUnsent:
			err = errors.New("wait until what you have sent has gone")
		default:
			s.last++
			r := request().with("n", s.last)
			s.saveSelf()
			s.save(r)
			s.unsent = append(s.unsent, r)
			if len(s.unsent) == 1 {
				s.sendNext()
			}
			s.view.Unsent = len(s.unsent)
			s.view.Refusal = ""
			err = nil
		}
	})
	return err
}

func (s *Student) sendNext() {
	if len(s.unsent) > 0 && s.view.Phase == Live {
		s.active.send(s.unsent[0])
	}
}

func (s *Student) onUp(wire.Member) {
	s.view.Phase, s.view.Err = Waiting, nil
	s.arrived = time.Now()
}

func (s *Student) onEcho() {}

func (s *Student) onJoined(*member, wire.Member) {}

// onOpened says nothing to a member whose key is not the code's.
func (s *Student) onOpened(c *channel) {
	if s.teacher == "" && codeFor([]byte(c.peer)) == s.view.Code {
		s.teacher = c.peer
		s.saveSelf()
	}
	if c.peer != s.teacher {
		s.members[c.member].shunned = true
		return
	}
	s.active = c
	s.view.Phase, s.view.Err = Waiting, nil
	hello := newRecord("hello", "version", version, "name", s.view.Name, "number", s.number, "run", s.run)
	c.send(hello.withInventory(&s.view.Room))
}

func (s *Student) onBroken(c *channel) {
	if c == s.active {
		s.link.Drop(errTampered)
	}
}

func (s *Student) onClosed(c *channel) {
	if c == s.active {
		s.active = nil
		s.view.Phase, s.view.Err = Waiting, nil
	}
}

func (s *Student) onTick() {
	patience := searchTime
	for _, m := range s.members {
		if !m.shunned {
			patience = proofTime
		}
	}
	if s.teacher == "" && s.view.Phase == Waiting && s.view.Err == nil && time.Since(s.arrived) > patience {
		s.view.Err = ErrNoClass
		s.config.OnChange()
	}
}

func (s *Student) onRecord(c *channel, r record) {
	if c != s.active {
		return
	}
	switch r.is() {
	case "ping":
		c.send(newRecord("pong"))
	case "refused":
		s.view.Err = errors.New(r.text("why"))
	case "removed":
		s.halt(ErrRemoved)
	case "replaced":
		s.halt(ErrReplaced)
	case "welcome":
		s.view.keep(r)
		s.view.Me = r.number("seat")
		s.releasedTeacher = !r.flag("version")
		if !s.releasedTeacher {
			s.view.skew = time.Until(r.time("now"))
		}
		s.view.Phase, s.view.Err = Live, nil
		s.onReceipt(r)
	case "receipt":
		s.view.Refusal = r.text("why")
		s.onReceipt(r)
	default:
		s.view.apply(r)
		if r.is() == "rules" {
			s.saveSelf()
		}
	}
}

func (s *Student) onReceipt(r record) {
	done := r.number("done")
	for len(s.unsent) > 0 && s.unsent[0].number("n") <= done {
		s.config.Store.Forget(storeKey(s.unsent[0].is(), s.unsent[0].number("n")))
		s.unsent = s.unsent[1:]
	}
	s.last = max(s.last, done)
	s.view.Unsent = len(s.unsent)
	s.saveSelf()
	s.sendNext()
}
