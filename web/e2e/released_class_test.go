package e2e

import (
	"fmt"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/classroom"
	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A mixedClass has the release's relay and pages, and ends that run the present engine natively.
type mixedClass struct {
	*testing.T
	url string
}

func newMixedClass(t *testing.T) mixedClass {
	return mixedClass{t, startCommand(t, exec.Command(releasedBinary(t), "serve", "--addr", "127.0.0.1:0")).url()}
}

func (m mixedClass) releasedPage() *tab { return person(m.T, m.url+"class/") }

// classRecords is a [classroom.Store] in memory.
type classRecords struct {
	sync.Mutex
	values map[string]string
}

func (r *classRecords) Stored(prefix string) map[string]string {
	r.Lock()
	defer r.Unlock()
	found := maps.Clone(r.values)
	maps.DeleteFunc(found, func(key, _ string) bool { return !strings.HasPrefix(key, prefix) })
	return found
}

func (r *classRecords) Store(key, value string) bool {
	r.Lock()
	defer r.Unlock()
	r.values[key] = value
	return true
}

func (r *classRecords) Forget(prefix string) {
	r.Lock()
	defer r.Unlock()
	maps.DeleteFunc(r.values, func(key, _ string) bool { return strings.HasPrefix(key, prefix) })
}

func (m mixedClass) config(stored map[string]string) classroom.Config {
	address, _ := wire.ParseAddress(m.url)
	return classroom.Config{
		Dial: dial.Relay(websocket.Dialer{}, address), Store: &classRecords{values: stored}, OnChange: func() {},
	}
}

func (m mixedClass) join(code classroom.Code, nickname string) *classroom.Student {
	s := classroom.Join(m.config(map[string]string{}), code, nickname)
	m.Cleanup(s.Stop)
	waitView(m.T, s, func(v classroom.View) bool { return v.Me != 0 && len(v.Seats) >= v.Me })
	return s
}

func (m mixedClass) say(s *classroom.Student, message string) {
	key, err := cipher.ParseKey("p=127 t=5 r=9")
	check(m, err)
	check(m, s.Send(0, key, message))
	waitView(m.T, s, func(v classroom.View) bool { return v.Unsent == 0 })
}

// takeOver leaves a released page, and resumes what it had stored.
func (m mixedClass) takeOver(page *tab) (*classroom.Teacher, *classroom.Student) {
	stored := eval[map[string]string](page, `({...sessionStorage})`)
	page.run(`sessionStorage.clear()`)
	page.load(m.url)
	teacher, student, err := classroom.Resume(m.config(stored))
	check(m, err)
	switch {
	case teacher != nil:
		m.Cleanup(teacher.Stop)
	case student != nil:
		m.Cleanup(student.Stop)
	default:
		m.Fatalf("nothing resumed from %v", stored)
	}
	return teacher, student
}

// waitWire waits until a student is seated, and has exactly some messages.
func (m mixedClass) waitWire(s *classroom.Student, messages ...string) classroom.View {
	m.Helper()
	return waitView(m.T, s, func(v classroom.View) bool {
		return v.Phase == classroom.Live &&
			slices.EqualFunc(v.Wire, messages, func(e classroom.Entry, want string) bool {
				got, _ := e.Read()
				return got == want
			})
	})
}

func TestAReleasedStudentWithThePresentTeacher(t *testing.T) {
	m := newMixedClass(t)
	config := m.config(map[string]string{})
	teacher := classroom.Open(config)
	t.Cleanup(teacher.Stop)
	code := teacher.View().Code
	draft := classroom.Preset(classroom.GivenKey)
	check(t, teacher.Post(draft))

	// The wire is several windows long, so it arrives only if the page's pongs open them.
	var said []string
	var present *classroom.Student
	for n := range 40 {
		if n%5 == 0 {
			present = m.join(code, fmt.Sprint("student ", n))
		}
		said = append(said, fmt.Sprint("parcel ", n))
		m.say(present, said[n])
	}
	page := m.releasedPage().joinClass(string(code), "released")
	page.waitTexts(said...)
	page.fill("Its message", draft.Message)
	page.enter()
	page.waitText("Right: 10 of 10")

	teacher.Stop()
	page.waitText("Waiting for the teacher")
	page.say("while the teacher was away")
	said = append(said, "while the teacher was away")
	teacher, _, err := classroom.Resume(config)
	check(t, err)
	t.Cleanup(teacher.Stop)
	page.waitTexts(said...)
	m.waitWire(present, said...)
	teacher.SetRules(func(r *classroom.Rules) { r.HideKeys = true })
	page.waitText("The key stays off the wire")

	_, resumed := m.takeOver(page)
	if v := m.waitWire(resumed, said...); v.Seat(v.Me).Name != "released" || v.Seat(v.Me).Score() != 10 {
		t.Errorf("resumed in the seat %+v", v.Seat(v.Me))
	}
}

func TestAPresentStudentWithTheReleasedTeacher(t *testing.T) {
	m := newMixedClass(t)
	page := m.releasedPage()
	code, err := classroom.ParseCode(page.openClass())
	check(t, err)
	student := m.join(code, "present")
	m.say(student, "first")
	page.click("Decrypt with the key")
	challenge := waitView(t, student, func(v classroom.View) bool { return len(v.Challenges) == 1 }).Challenges[0]
	check(t, student.AnswerMessage(challenge, challenge.Solution()))
	page.waitText("Solved by 1 of 1")

	page.reload()
	m.say(student, "after a reload")
	m.waitWire(student, "first", "after a reload")

	teacher, _ := m.takeOver(page)
	check(t, teacher.Post(classroom.Preset(classroom.KnownBlock)))
	m.say(student, "after an upgrade")
	for _, s := range []*classroom.Student{student, m.join(code, "late")} {
		v := m.waitWire(s, "first", "after a reload", "after an upgrade")
		if len(v.Challenges) != 2 || v.Seat(1).Score() != 10 {
			t.Errorf("%s sees %+v", v.Name, v.Room)
		}
	}
}
