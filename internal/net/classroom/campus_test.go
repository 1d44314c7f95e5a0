package classroom

import (
	"context"
	"fmt"
	"net"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/slowlink"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/web/relay"
)

var (
	fast   = slowlink.Shape{RoundTrip: 20 * time.Millisecond}
	narrow = slowlink.Shape{Up: 64_000, Down: 500_000, RoundTrip: 40 * time.Millisecond} // 512 kbit/s upstream
	crawl  = slowlink.Shape{Up: 2000, Down: 2000, RoundTrip: 300 * time.Millisecond}
	dead   = slowlink.Shape{Dead: true}
)

// A campus is a class on the fake clock, in which each end has a throttled link.
type campus struct {
	*school
	teacher  *Teacher
	desk     *line // the teacher's way to the relay
	students []*Student
	lines    []*line // the students' ways to the relay, in the same order
}

// A line is one end's way to the relay.
type line struct {
	*slowlink.Link
	mu   sync.Mutex
	conn net.Conn
}

// cut ends the present connection.
func (l *line) cut() {
	l.mu.Lock()
	defer l.mu.Unlock()
	_ = l.conn.Close()
}

func onCampus(t *testing.T, teacher slowlink.Shape, test func(*campus)) {
	synctest.Test(t, func(t *testing.T) {
		c := &campus{school: &school{T: t}}
		c.relay.Store(relay.New(relay.Config{}))
		t.Cleanup(func() {
			c.relay.Load().Close()
			time.Sleep(time.Hour) // for the links to empty
		})
		var config Config
		config, c.desk = c.over(teacher)
		c.teacher = Open(config)
		c.stopAtEnd(&c.teacher.end)
		test(c)
	})
}

func (c *campus) over(shape slowlink.Shape) (Config, *line) {
	l := &line{Link: slowlink.New(shape)}
	config := c.config()
	connect := func(ctx context.Context, _, _ string) (net.Conn, error) {
		conn, err := l.Dial(ctx, c.relay.Load())
		l.mu.Lock()
		defer l.mu.Unlock()
		l.conn = conn
		return conn, err
	}
	config.Dial = dial.Relay(websocket.Dialer{NetDialContext: connect}, "ws://relay.test/relay")
	return config, l
}

// enrol starts some more students, and does not wait for them.
func (c *campus) enrol(count int, shape slowlink.Shape) {
	for range count {
		config, l := c.over(shape)
		s := Join(config, c.teacher.View().Code, fmt.Sprint("student ", len(c.students)), "")
		c.stopAtEnd(&s.end)
		c.students = append(c.students, s)
		c.lines = append(c.lines, l)
	}
}

func (c *campus) say(s *Student, message string) {
	c.Helper()
	c.check(s.Send(0, key("p=127 t=5 r=9"), message))
}

// fill seats some students, posts three challenges, and fills the wire.
func (c *campus) fill(students int) {
	c.Helper()
	c.enrol(students, fast)
	for _, kind := range []challenge.Kind{challenge.Decrypt, challenge.FindKey, challenge.Restore} {
		c.check(c.teacher.Post(preset(kind)))
	}
	c.wait(c.teacher, "the class", func(View) bool { return c.agreed() })
	for n := range MaxWire {
		s := c.students[n%students]
		c.settled(s)
		c.say(s, fmt.Sprint("parcel ", n))
	}
	c.wait(c.teacher, "the wire", func(v View) bool { return len(v.Wire) == MaxWire && c.agreed() })
	time.Sleep(5 * time.Second)
}

// agreed reports whether every student is seated, has nothing left to send, and sees
// the teacher's room.
func (c *campus) agreed() bool {
	want := c.teacher.View()
	return !slices.ContainsFunc(c.students, func(s *Student) bool {
		v := s.View()
		return v.Phase != Live || v.Unsent > 0 || !want.Seat(v.Me).Online || !sameRoom(v.Room, want.Room)
	})
}

func sameRoom(a, b Room) bool {
	return a.rulesRecord().String() == b.rulesRecord().String() &&
		slices.EqualFunc(a.Wire, b.Wire, func(a, b Entry) bool {
			return a.Number == b.Number && a.From == b.From && a.Ciphertext == b.Ciphertext
		}) &&
		slices.EqualFunc(a.Seats, b.Seats, func(a, b Seat) bool {
			return a.Name == b.Name && a.Online == b.Online && a.Removed == b.Removed && a.Score() == b.Score()
		}) &&
		slices.EqualFunc(a.Challenges, b.Challenges, func(a, b Challenge) bool {
			return a.Kind == b.Kind && a.outline("").String() == b.outline("").String()
		})
}

// all returns a test of whether something holds for every student.
func (c *campus) all(holds func(View) bool) func() bool {
	return func() bool {
		return !slices.ContainsFunc(c.students, func(s *Student) bool { return !holds(s.View()) })
	}
}

// within fails unless something comes to hold in a time of the fake clock, and before
// the teacher has sent so many bytes. It logs both figures.
func (c *campus) within(limit time.Duration, most int, what string, holds func() bool) {
	c.Helper()
	start := time.Now()
	before := c.desk.Counters().Up
	for ok := false; !ok; ok = holds() {
		if time.Since(start) > 4*time.Minute {
			c.Fatalf("%s: not after 4 minutes and %d bytes", what, c.desk.Counters().Up-before)
		}
		time.Sleep(100 * time.Millisecond)
	}
	took := time.Since(start)
	sent := c.desk.Counters().Up - before
	c.Logf("%s: %v, %d bytes", what, took, sent)
	if took > limit || sent > most {
		c.Errorf("%s: the limits are %v and %d bytes", what, limit, most)
	}
}

// wantCalm checks that for five minutes nobody loses their seat, and only pings are sent.
func (c *campus) wantCalm() {
	c.Helper()
	before := c.desk.Counters().Up
	seated := c.all(func(v View) bool { return v.Phase == Live })
	for range 300 {
		time.Sleep(time.Second)
		if !seated() {
			c.Fatal("a student lost the teacher")
		}
	}
	if sent := c.desk.Counters().Up - before; sent > 3000*(len(c.students)+1) || !c.agreed() {
		c.Errorf("an idle teacher sent %d bytes, or the class no longer agrees", sent)
	}
}
