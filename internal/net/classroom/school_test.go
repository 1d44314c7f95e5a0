package classroom

import (
	"bytes"
	"context"
	"maps"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/web/relay"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type memory struct {
	sync.Mutex
	records map[string]string
	full    bool
}

func (m *memory) Stored(string) map[string]string {
	m.Lock()
	defer m.Unlock()
	return maps.Clone(m.records)
}

func (m *memory) Store(key, value string) bool {
	m.Lock()
	defer m.Unlock()
	if !m.full {
		m.records[key] = value
	}
	return !m.full
}

func (m *memory) Forget(prefix string) {
	m.Lock()
	defer m.Unlock()
	maps.DeleteFunc(m.records, func(key, _ string) bool { return strings.HasPrefix(key, prefix) })
}

// A school is a real relay, and all that passed through it.
type school struct {
	*testing.T
	relay  atomic.Pointer[relay.Relay]
	dial   uplink.Dialer
	mu     sync.Mutex
	seen   bytes.Buffer
	meddle func([]byte) // may change each message before a client reads it
}

func newSchool(t *testing.T) *school {
	t.Parallel()
	s := &school{T: t}
	s.relay.Store(relay.New(relay.Config{}))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.relay.Load().ServeHTTP(w, r)
	}))
	s.dial = dial.Relay(websocket.Dialer{}, "ws"+strings.TrimPrefix(server.URL, "http"))
	t.Cleanup(func() {
		s.relay.Load().Close()
		server.Close()
	})
	return s
}

func (s *school) restartRelay() { s.relay.Swap(relay.New(relay.Config{})).Close() }

type tap struct {
	uplink.Conn
	school *school
}

func (t tap) Read() ([]byte, error) {
	message, err := t.Conn.Read()
	t.school.mu.Lock()
	defer t.school.mu.Unlock()
	t.school.seen.Write(message)
	if t.school.meddle != nil {
		t.school.meddle(message)
	}
	return message, err
}

func (s *school) config() Config {
	connect := func(ctx context.Context) (uplink.Conn, error) {
		conn, err := s.dial(ctx)
		return tap{conn, s}, err
	}
	return Config{Store: &memory{records: map[string]string{}}, OnChange: func() {}, Dial: connect}
}

func (s *school) stopAtEnd(e *end) {
	s.Cleanup(func() {
		e.Stop()
		e.Wait()
	})
}

func (s *school) open() *Teacher {
	t := Open(s.config())
	s.stopAtEnd(&t.end)
	return t
}

func (s *school) knock(t *Teacher, name string) *Student {
	student := Join(s.config(), t.View().Code, name, "")
	s.stopAtEnd(&student.end)
	return student
}

func (s *school) join(t *Teacher, name string) *Student {
	s.Helper()
	student := s.knock(t, name)
	s.wait(student, "a seat", func(v View) bool { return v.Phase == Live && len(v.Seats) >= v.Me })
	return student
}

// duplicate starts a copy of an end, as a duplicated tab does.
func (s *school) duplicate(e *end) (*Teacher, *Student) {
	s.Helper()
	c := e.config
	c.Store = &memory{records: c.Store.Stored("")}
	teacher, student, err := Resume(c)
	s.check(err)
	if teacher != nil {
		s.stopAtEnd(&teacher.end)
	} else {
		s.stopAtEnd(&student.end)
	}
	return teacher, student
}

func (s *school) reload(e *end) (*Teacher, *Student) {
	e.Stop()
	return s.duplicate(e)
}

func (s *school) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *school) wait(e interface{ View() View }, what string, done func(View) bool) View {
	s.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		if v := e.View(); done(v) {
			return v
		} else if time.Now().After(deadline) {
			s.Fatalf("never saw %s: %.2000v", what, v)
		}
	}
}

func (s *school) waitErr(e interface{ View() View }, text string) {
	s.Helper()
	s.wait(e, text, func(v View) bool { return v.Err != nil && strings.Contains(v.Err.Error(), text) })
}

func (s *school) settled(student *Student) View {
	s.Helper()
	return s.wait(student, "a receipt", func(v View) bool { return v.Unsent == 0 })
}

func (s *school) challenge(t *Teacher, d challenge.Draft, seer *Student) Challenge {
	s.Helper()
	s.check(t.Post(d))
	n := len(t.View().Challenges)
	return s.wait(seer, "the challenge", func(v View) bool { return len(v.Challenges) == n }).Challenges[n-1]
}

func preset(kind challenge.Kind) challenge.Draft { return challenge.Draft{Kind: kind} }

// answer sends a try at the newest challenge, and returns the student's view once it is marked.
func (s *school) answer(student *Student, try ...string) View {
	s.Helper()
	v := student.View()
	s.check(student.Answer(v.Challenges[len(v.Challenges)-1], try))
	return s.settled(student)
}

func key(text string) *cipher.Key {
	k, err := cipher.ParseKey(text)
	if err != nil {
		panic(err)
	}
	return k
}
