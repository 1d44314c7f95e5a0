package classroom

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/crack"
)

func TestParcelsWithAndWithoutKeys(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a, b := s.join(teacher, "one"), s.join(teacher, "two")
	k := key("p=127 t=5 r=9")
	messages := []string{"meet me at the library", "秘密 🔑 ends in a space "}
	for _, message := range messages {
		s.check(a.Send(2, k, message))
	}
	s.settled(a)
	teacher.SetRules(func(r *Rules) { r.HideKeys = true })
	s.wait(a, "the rule", func(v View) bool { return v.HideKeys })
	s.check(a.Send(0, k, messages[0]))
	entries := s.wait(b, "three parcels", func(v View) bool { return len(v.Wire) == 3 }).Wire

	for i, message := range messages {
		got, _ := entries[i].Read()
		if got != message || entries[i].From != 1 || entries[i].To != 2 || !entries[i].Key.Equal(k) {
			t.Errorf("got %q in %+v", got, entries[i])
		}
	}
	if _, ok := entries[2].Read(key("p=127 t=5 r=10"), key("q=256 t=3 r=7")); ok || entries[2].Key != nil {
		t.Error("the key was on the wire")
	}
	if got, _ := entries[2].Read(key("p=127 t=6 r=9"), k); got != messages[0] {
		t.Errorf("the agreed key gives %q", got)
	}
	for _, e := range entries {
		found, err := crack.Run(strings.NewReader(e.Ciphertext), crack.Clues{}, nil)
		if err != nil || !found.Candidates[0].Key.Equal(k) {
			t.Errorf("entry %d was not broken: %v", e.Number, err)
		}
	}
}

func TestChallengesAndScores(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a, b := s.join(teacher, "one"), s.join(teacher, "two")
	given, known, only := Preset(GivenKey), Preset(KnownBlock), Preset(CiphertextOnly)
	c1, c2, c3 := s.challenge(teacher, given, a), s.challenge(teacher, known, a), s.challenge(teacher, only, a)
	if c1.Solution() != given.Message || c2.Key != nil || c3.Key != nil || c2.Known != "THE NOTE IS" || c3.Known != "" {
		t.Fatalf("%+v\n%+v\n%+v", c1, c2, c3)
	}
	s.check(a.AnswerMessage(c1, "not this"))
	s.check(a.AnswerMessage(c1, " "+strings.ToLower(given.Message)))
	s.check(a.AnswerKey(c2, known.Key))
	s.check(a.AnswerKey(c2, known.Key))
	if v := s.settled(a); v.Seat(1).Score() != 19 || !strings.Contains(v.Refusal, "no more tries") {
		t.Errorf("%+v, %q", v.Seat(1), v.Refusal)
	}

	// Nothing that a student can see is an answer.
	s.check(b.answer(c1, Parcel{c1.Key, c1.Ciphertext}))
	s.check(b.AnswerKey(c1, c1.Key))
	s.check(b.AnswerMessage(c2, c2.Known))
	s.check(b.AnswerMessage(c3, only.Message))
	if v := s.settled(b); v.Seat(2).Score() != 10 || len(v.Wire) != 0 {
		t.Errorf("%+v", v)
	}
	teacher.Close(3)
	closed := s.wait(a, "the key", func(v View) bool { return v.Challenges[2].Closed }).Challenges[2]
	s.check(a.AnswerKey(closed, closed.Key))
	v := s.settled(a)
	const want = "\ufeffNickname,Seat,Score,Challenge 1,Challenge 2,Challenge 3\r\n" +
		"\"one\",1,19,9,10,\r\n" +
		"\"two\",2,10,0,0,10\r\n"
	if got := string(v.CSV()); got != want || closed.Solution() != only.Message {
		t.Errorf("got %q", got)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	seen := s.seen.String()
	if len(seen) < 2000 || strings.Contains(seen, "is=") || strings.Contains(seen, string(v.Code)) {
		t.Error("the relay could read what passed")
	}
}

func TestNoRecordHoldsPlaintext(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a := s.join(teacher, "one")
	c := s.challenge(teacher, Draft{KnownBlock, key("p=127 t=5 r=9"), "", "plainword"}, a)
	teacher.SetRules(func(r *Rules) { r.Paused = true })
	s.check(a.AnswerMessage(c, "plainword"))
	s.check(a.Send(0, key("p=127 t=5 r=9"), "plainword"))
	var published string
	teacher.do(func() { published = fmt.Sprint(teacher.ledger) })
	a.do(func() {
		text := fmt.Sprint(published, a.unsent)
		if strings.Contains(text, "plainword") || strings.Count(text, "is=") < 4 {
			t.Error(text)
		}
	})
}

func TestAStudentCannotSpeakForOthers(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	honest, cheat := s.join(teacher, "honest"), s.join(teacher, "cheat")
	parcel, _ := wrap(key("p=127 t=5 r=9"), "hello")
	cheat.do(func() {
		for _, r := range []record{
			Rules{Ended: true}.rulesRecord(),
			Seat{Number: 2, Name: "cheat", Results: []Result{{Solved: true}}}.record(),
			newRecord("teacher", "began", "9"), newRecord("hello", "name", "honest"),
		} {
			cheat.active.send(r)
		}
	})
	s.check(cheat.ask(func() record { return newRecord("parcel", "c", "plain words") }))
	s.check(cheat.ask(func() record { return newRecord("answer", "challenge", 7, "key", "2.65581.3.7") }))
	s.check(cheat.ask(func() record { return newRecord("parcel", "from", 1).withParcel(parcel) }))
	v := s.wait(honest, "the parcel", func(v View) bool { return len(v.Wire) > 0 })
	if v.Wire[0].From != 2 || v.Wire[0].Ciphertext != parcel.Ciphertext || v.Ended ||
		v.Seat(2).Score() != 0 || v.Seat(2).Name != "cheat" {
		t.Errorf("%+v", v)
	}

	// One who knows the code claims to be the teacher, while the real one is away.
	teacher.Stop()
	impostor := newTeacher()
	impostor.newIdentity(s.config())
	impostor.view.Code = v.Code
	impostor.start(impostor, wire.Teacher)
	s.stopAtEnd(&impostor.end)
	late := s.knock(impostor, "late")
	s.waitErr(late, "no class with that code")
	if len(impostor.View().Seats) > 0 || honest.View().Phase == Live {
		t.Error("a student believed the impostor")
	}
	teacher, _ = s.reload(&teacher.end)
	s.wait(teacher, "the late student", func(v View) bool { return v.Seat(3).Name == "late" && v.Seat(1).Online })
}

func TestTheTeachersControls(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a, b := s.join(teacher, "One"), s.join(teacher, "two")
	s.waitErr(s.knock(teacher, "o NE"), "nickname is taken")
	s.waitErr(s.knock(teacher, "Teacher 1"), "the teacher's")

	teacher.SetRules(func(r *Rules) { r.Paused, r.Locked = true, true })
	s.check(a.Send(0, key("p=127 t=5 r=9"), "held"))
	late := s.knock(teacher, "late")
	s.waitErr(late, "locked")
	if len(teacher.View().Wire) > 0 {
		t.Error("a parcel passed in a pause")
	}
	teacher.SetRules(func(r *Rules) { *r = Rules{} })
	s.wait(late, "the held parcel", func(v View) bool { return len(v.Wire) == 1 })

	teacher.Remove(2)
	s.waitErr(b, "removed")
	s.wait(a, "the removal", func(v View) bool { return v.Seat(2).Removed })
	if err := a.Send(2, key("p=127 t=5 r=9"), "x"); !errors.Is(err, errGone) {
		t.Errorf("sending to a removed student: %v", err)
	}
	_, b = s.reload(&b.end)
	s.waitErr(b, "removed")

	late.Leave()
	s.wait(teacher, "the empty seat", func(v View) bool { return !v.Seat(3).Online })
	again := s.knock(teacher, "late")
	s.waitErr(again, "free the seat")
	teacher.Free(3)
	s.wait(again, "the old seat", func(v View) bool { return v.Me == 3 })

	teacher.SetRules(func(r *Rules) { r.Ended = true })
	s.wait(a, "the end", func(v View) bool { return v.Ended })
	s.waitErr(s.knock(teacher, "later"), "has ended")
	teacher.Leave()
	if len(teacher.config.Store.Stored("")) > 0 || a.Send(0, key("p=127 t=5 r=9"), "x") == nil {
		t.Error("the class goes on")
	}
}

func TestSixtyStudentsLoseNothingToReloadsAndRestarts(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	k := key("p=127 t=5 r=9")
	students := make([]*Student, 60)
	for i := range students {
		students[i] = s.join(teacher, fmt.Sprint("student ", i))
	}
	draft := Preset(CiphertextOnly)
	c := s.challenge(teacher, draft, students[0])
	for round := range 4 {
		for i, student := range students {
			s.wait(student, "the room", func(v View) bool { return len(v.Seats) > 0 })
			s.check(student.Send(0, k, fmt.Sprint("round ", round, " from ", i+1)))
			if round == 1 {
				s.check(student.AnswerKey(c, draft.Key))
			}
		}
		switch round {
		case 0:
			s.restartRelay()
		case 1:
			teacher, _ = s.reload(&teacher.end)
		case 2:
			for i := range 10 {
				_, students[i] = s.reload(&students[i].end)
			}
		}
	}
	for _, student := range students {
		s.settled(student)
	}
	want := teacher.View()
	late := s.join(teacher, "late")
	for _, student := range append(students, late) {
		s.wait(student, "the whole wire", func(v View) bool {
			return len(v.Wire) == MaxWire && v.Wire[MaxWire-1].Number == 240 && len(v.Seats) == 61
		})
	}
	seen := map[string]bool{}
	for _, e := range late.View().Wire {
		text, _ := e.Read()
		if seen[text] || !strings.HasSuffix(text, fmt.Sprint(" from ", e.From)) {
			t.Errorf("%q from %d", text, e.From)
		}
		seen[text] = true
	}
	for _, seat := range want.Seats {
		if seat.Score() != MaxTries {
			t.Errorf("%+v", seat)
		}
	}
	if n := len(teacher.config.Store.Stored("")); n != 1+1+61+MaxWire {
		t.Errorf("%d records are stored", n)
	}
}

func TestAlteredFramesAreRepaired(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a := s.join(teacher, "one")
	for n, kind := range []byte{fromResponder, fromInitiator} {
		s.mu.Lock()
		s.meddle = func(message []byte) {
			if f, _ := wire.Parse(message); len(f.Payload) > 1 && f.Payload[0] == kind {
				f.Payload[1]++
				s.meddle = nil
			}
		}
		s.mu.Unlock()
		s.check(a.Send(0, key("p=127 t=5 r=9"), "once"))
		s.wait(a, "the parcel, once", func(v View) bool { return v.Unsent == 0 && len(v.Wire) == n+1 })
	}
}

func TestACopyTakesOver(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a := s.join(teacher, "one")
	newTeacher, _ := s.duplicate(&teacher.end)
	s.waitErr(teacher, "another tab")
	_, newA := s.duplicate(&a.end)
	s.wait(a, "the stop", func(v View) bool { return errors.Is(v.Err, ErrReplaced) })
	s.challenge(newTeacher, Preset(GivenKey), newA)
}

func TestStoreTrouble(t *testing.T) {
	s := newSchool(t)
	c := s.config()
	c.Store.Store(storeKey("teacher", 0), "is=teacher&secret=short")
	if _, _, err := Resume(c); err == nil {
		t.Error("resumed from a damaged store")
	}
	c.Store.(*memory).full = true
	teacher := Open(c)
	s.stopAtEnd(&teacher.end)
	if !teacher.View().Unsaved {
		t.Error("a full store went unreported")
	}
}
