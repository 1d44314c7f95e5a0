package classroom

import (
	"os"
	"strings"
	"testing"
)

// What a tab stored in version 1 must resume in every later release.
func TestVersion1Resumes(t *testing.T) {
	s := newSchool(t)
	resume := func(name string) (*Teacher, *Student) {
		text, err := os.ReadFile("testdata/v1/" + name + ".tsv")
		s.check(err)
		stored := &end{config: s.config()}
		for line := range strings.Lines(string(text)) {
			key, value, _ := strings.Cut(strings.TrimSpace(line), "\t")
			stored.config.Store.Store(key, value)
		}
		return s.duplicate(stored)
	}
	teacher, _ := resume("teacher")
	_, student := resume("student")
	teacher.SetRules(func(r *Rules) { r.Paused = false })
	v := s.wait(student, "the parcel that was waiting", func(v View) bool { return len(v.Wire) == 2 })
	first, _ := v.Wire[0].Read()
	second, _ := v.Wire[1].Read()
	if first != "sent" || second != "unsent" || !v.Locked ||
		v.Seat(v.Me).Name != "Zoë & co" || v.Seat(v.Me).Score() != 9 ||
		v.Challenges[0].Card().Facts[2].Value != "THE NOTE IS" || v.Challenges[0].Tries() != 10 ||
		codeFor(teacher.identity.Public) != v.Code {
		t.Errorf("%+v", v)
	}
}
