package classroom

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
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

func TestNoRecordHoldsPlaintext(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a := s.join(teacher, "one")
	c := s.challenge(teacher, challenge.Own(challenge.GivenKey, key("p=127 t=5 r=9"), "", "plainword"), a)
	s.answer(a, "not plainword")
	teacher.SetState(1, Revealed)
	teacher.SetRules(func(r *Rules) { r.Paused = true })
	s.check(a.Answer(c, []string{"plainword"}))
	s.check(a.Send(0, key("p=127 t=5 r=9"), "plainword"))
	var published string
	teacher.do(func() { published = fmt.Sprint(teacher.ledger, teacher.challengeFor(1, 1).record()) })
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

func elements(numbers []int) (symbols []field.Elem) {
	for _, n := range numbers {
		symbols = append(symbols, field.Elem(n))
	}
	return symbols
}

func TestSixtyStudentsLoseNothingToReloadsAndRestarts(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	k := key("p=127 t=5 r=9")
	students := make([]*Student, 60)
	for i := range students {
		students[i] = s.join(teacher, fmt.Sprint("student ", i))
	}
	s.check(teacher.Post(preset(challenge.FindKey)))
	keys := map[string]bool{}
	for round := range 4 {
		for i, student := range students {
			v := s.wait(student, "the room", func(v View) bool { return len(v.Challenges) > 0 })
			s.check(student.Send(0, k, fmt.Sprint("round ", round, " from ", i+1)))
			if round == 1 {
				c := v.Challenges[0]
				found, err := attack.KnownBlock(elements(c.Known[0]), elements(c.Ciphertexts[0]), nil)
				s.check(err)
				keys[found.Candidates[0].Key.String()] = true
				s.check(student.Answer(c, c.Solve(found.Candidates[0].Key).Answers))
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
		if seat.Score() != challenge.FullMarks {
			t.Errorf("%+v", seat)
		}
	}
	if n := len(teacher.config.Store.Stored("")); n != 1+1+61+60+MaxWire || len(keys) != 60 {
		t.Errorf("%d records are stored, and the class had %d keys", n, len(keys))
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
	s.challenge(newTeacher, preset(challenge.Decrypt), newA)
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
