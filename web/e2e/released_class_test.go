package e2e

import (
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
	"github.com/orthocipher/orthocipher/internal/task/challenge"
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
	s := classroom.Join(m.config(map[string]string{}), code, nickname, "")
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

// releasedSite serves the release, and returns a function that serves the present build in its place.
// The address is one at which no service worker keeps the old build.
func releasedSite(t *testing.T) (site string, upgrade func()) {
	server := startCommand(t, exec.Command(releasedBinary(t), "serve", "--addr", "127.0.0.1:0"))
	return onLAN(server.url()), func() {
		check(t, server.Process.Kill())
		_ = server.Wait()
		start(t, "serve", "--addr", strings.Trim(server.url(), "htp:/"))
	}
}

func TestAReleasedTabIsToldToReload(t *testing.T) {
	site, upgrade := releasedSite(t)
	teacher, seated, newcomer := person(t, site+"class/"), person(t, site+"class/"), person(t, site+"class/")
	code := teacher.openClass()
	seated.joinClass(code, "seated").waitText("You are in the class")
	upgrade()
	teacher.reload()
	teacher.click("Decrypt with the key")
	newcomer.joinClass(code, "newcomer")
	for _, student := range []*tab{seated, newcomer} {
		student.waitText("needs a newer page: reload this one")
		student.reload()
		student.answer(decryptionSteps, student.workOutDecryption()...)
		student.waitText("Right: 10 of 10")
	}
	teacher.waitText("Solved by 2 of 2")
}

func TestAPresentTabInAReleasedRoom(t *testing.T) {
	site, upgrade := releasedSite(t)
	teacher := person(t, site+"class/")
	code := teacher.openClass()
	upgrade()
	student := person(t, site+"class/").joinClass(code, "student")
	teacher.click("Write your own")
	teacher.fill("Message", "Own words")
	teacher.enter()
	student.answer([]string{"Its message"}, "wrong")
	student.waitText("Tries left: 9")
	student.answer([]string{"Its message"}, "own words")
	student.waitText("Right: 9 of 10")
	teacher.waitText("Solved by 1 of 1")
	teacher.click("Close and show the answer")
	student.waitText("Your worked solution")

	// Each of the release's presets can be shown, and worked through once it is closed.
	for _, preset := range []string{"Find the key from a known block", "Ciphertext only"} {
		teacher.click(preset)
		student.waitText(". " + preset)
		student.waitFor(`labelled("Its key") && !button("All steps")`)
		teacher.click("Close and show the answer")
		student.waitText("Your worked solution")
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
	c := waitView(t, student, func(v classroom.View) bool { return len(v.Challenges) == 1 }).Challenges[0]
	check(t, student.Answer(c, c.Solve(c.Key).Answers))
	page.waitText("Solved by 1 of 1")

	page.reload()
	m.say(student, "after a reload")
	m.waitWire(student, "first", "after a reload")

	teacher, _ := m.takeOver(page)
	check(t, teacher.Post(challenge.Draft{Kind: challenge.FindKey}))
	m.say(student, "after an upgrade")
	for _, s := range []*classroom.Student{student, m.join(code, "late")} {
		v := m.waitWire(s, "first", "after a reload", "after an upgrade")
		if len(v.Challenges) != 2 || v.Seat(1).Score() != 10 {
			t.Errorf("%s sees %+v", v.Name, v.Room)
		}
	}
}
