package classroom

import (
	"crypto/rand"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Store keeps text for as long as a tab lasts. Each call takes effect before it returns.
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
	e.identity, _ = suite.GenerateKeypair(rand.Reader) // which never fails
}

func (e *end) loadIdentity(c Config, r record) (err error) {
	// The pair is made from the first 32 bytes that are read.
	if e.identity, err = suite.GenerateKeypair(strings.NewReader(r.text("secret"))); err == nil {
		e.config = c
		e.view.Code, err = ParseCode(r.text("code"))
	}
	return err
}

// Resume starts the end that a store holds, if it holds one.
func Resume(c Config) (t *Teacher, s *Student, err error) {
	stored := c.Store.Stored(storePrefix)
	var records []record
	for _, key := range slices.Sorted(maps.Keys(stored)) {
		records = append(records, parseRecord(stored[key]))
	}
	if self, ok := stored[storeKey("teacher", 0)]; ok {
		t, err = resumeTeacher(c, parseRecord(self), records)
	} else if self, ok := stored[storeKey("student", 0)]; ok {
		s, err = resumeStudent(c, parseRecord(self), records)
	}
	if err != nil {
		return nil, nil, errors.New("what this tab had stored of its class is damaged, so the class cannot be resumed")
	}
	return t, s, nil
}
