package classroom

import (
	"crypto/rand"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Store keeps what an end needs to resume. Each call takes effect before it returns.
type Store interface {
	Stored(prefix string) map[string]string
	Store(key, value string) (ok bool)
	Forget(prefix string)
}

const storePrefix = "orthocipher.class.v1."

// storeKey sorts by kind and then by number.
func storeKey(is string, n int) string { return fmt.Sprintf("%s%s.%09d", storePrefix, is, n) }

func (e *end) save(r record) {
	if !e.config.Store.Store(storeKey(r.is(), r.number("n")), r.String()) {
		e.view.Unsaved = true
	}
}

func (e *end) newIdentity(c Config) {
	e.config = c
	c.Store.Forget(storePrefix)
	e.identity, _ = suite.GenerateKeypair(rand.Reader) // crypto/rand never fails
}

func (e *end) loadIdentity(c Config, r record) (err error) {
	// The pair is made from the first 32 bytes that are read.
	e.identity, err = suite.GenerateKeypair(strings.NewReader(r.text("secret")))
	if err == nil {
		e.config = c
		e.view.Code, err = ParseCode(r.text("code"))
	}
	return err
}

func inOrder(stored map[string]string) (records []record) {
	for _, key := range slices.Sorted(maps.Keys(stored)) {
		records = append(records, parseRecord(stored[key]))
	}
	return records
}

// Watch returns the room of the teacher who is using a store, for a second screen. It connects to
// nothing and changes nothing, and the view has no answers or attempts.
func Watch(s Store) (v View, ok bool) {
	stored := Records(s)
	code, err := ParseCode(parseRecord(stored[storeKey("teacher", 0)]).text("code"))
	t := newTeacher()
	if err != nil || t.load(inOrder(stored)) != nil {
		return View{}, false
	}
	return View{Room: t.view.Room, Code: code}, true
}

// Resume starts the end that a store holds, if it holds one.
func Resume(c Config) (t *Teacher, s *Student, err error) {
	stored := Records(c.Store)
	records := inOrder(stored)
	if self, ok := stored[storeKey("teacher", 0)]; ok {
		t, err = resumeTeacher(c, parseRecord(self), records)
	} else if self, ok := stored[storeKey("student", 0)]; ok {
		s, err = resumeStudent(c, parseRecord(self), records)
	}
	if err != nil {
		return nil, nil, errors.New("what was stored of this class is damaged, so the class cannot be resumed")
	}
	return t, s, nil
}

// Records returns all that an end has put in a store.
func Records(s Store) map[string]string { return s.Stored(storePrefix) }

// Erase deletes all that an end has put in a store.
func Erase(s Store) { s.Forget(storePrefix) }

// A Summary describes a stored end, for an offer to resume it.
type Summary struct {
	Code    Code
	Teacher bool
	Ended   bool

	Students int // in a teacher's room

	Name   string // a student's
	Seated bool
}

// Summarize describes the end that a store holds, if it holds one.
func Summarize(s Store) (sum Summary, ok bool) {
	var code string
	for _, text := range Records(s) {
		switch r := parseRecord(text); r.is() {
		case "teacher":
			code = r.text("code")
			sum.Teacher = true
		case "student":
			code = r.text("code")
			sum = Summary{Name: r.text("name"), Seated: r.number("seat") != 0, Ended: r.flag("ended")}
		case "rules":
			sum.Ended = r.flag("ended")
		case "seat":
			if !r.flag("removed") {
				sum.Students++
			}
		}
	}
	var err error
	sum.Code, err = ParseCode(code)
	return sum, err == nil
}

// IsStudent reports whether this is the student with a nickname in a class, as the
// teacher would compare nicknames.
func (s Summary) IsStudent(code Code, nickname string) bool {
	return !s.Teacher && s.Code == code && skeleton(s.Name) == skeleton(nickname)
}
