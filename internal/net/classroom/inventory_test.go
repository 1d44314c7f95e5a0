package classroom

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

func TestAnInventoryNamesExactlyWhatIsMissing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var teacher, student Room
		var want []int
		share := random.Float64()
		for n := 1; n <= 30; n++ {
			e := Entry{n, 1, 0, Parcel{Ciphertext: fmt.Sprint(n)}}
			has := random.Float64() < share
			if has {
				student.addEntry(e)
			}
			if n > 10 { // the teacher has dropped the first ten
				teacher.addEntry(e)
				if !has {
					want = append(want, n)
				}
			}
		}
		l := newLedger(&teacher)
		hello := parseRecord(newRecord("hello").withInventory(&student).String())
		if got, good := l.missingEntries(hello); !slices.Equal(got, want) || good != (len(want) < 20) {
			t.Fatalf("%v lacks %v, and not %v (%v)", hello, want, got, good)
		}
	}
}

func TestAMalformedInventoryGetsTheWholeWire(t *testing.T) {
	e := Entry{1, 1, 0, Parcel{Ciphertext: "1 2 3"}}
	l := newLedger(&Room{Wire: []Entry{e}})
	for _, runs := range []string{"", "x", "1", "1.1.1", "-1.99999999999", strings.Repeat("1.", 999) + "1"} {
		missing, good := l.missingEntries(newRecord("hello", "wire", runs, "newest", e.digest()))
		if good || len(missing) != 1 {
			t.Errorf("%.20q lacks %v", runs, missing)
		}
	}
}

func TestATeacherFromAnOlderStatePutsStudentsRight(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.enrol(2, fast)
		c.check(c.teacher.Post(preset(challenge.FindKey)))
		c.within(time.Second, 10_000, "the class agrees", c.agreed)
		older := &end{config: c.teacher.config}
		older.config.Store = &memory{records: c.teacher.config.Store.Stored("")}

		c.teacher.SetState(1, Revealed)
		c.check(c.teacher.Post(preset(challenge.Decrypt)))
		c.say(c.students[0], "forgotten")
		c.enrol(1, fast)
		c.within(time.Second, 10_000, "the class has moved on", c.agreed)
		c.students[2].Leave()
		away := c.students[0]
		c.students = c.students[1:2]

		// One student is cut off while another parcel takes the forgotten one's number.
		c.lines[0].Set(dead)
		c.teacher.Stop()
		c.teacher, _ = c.duplicate(older)
		c.within(time.Second, 10_000, "the other is back", c.agreed)
		c.say(c.students[0], "remembered")
		c.settled(c.students[0])
		c.lines[0].Set(fast)
		c.lines[0].cut()
		c.students = append(c.students, away)
		c.within(time.Second, 10_000, "both are back", c.agreed)
		v := away.View()
		if text, _ := v.Wire[0].Read(); text != "remembered" || len(v.Seats) != 2 || len(v.Challenges) != 1 {
			c.Errorf("%q in %+v", text, v)
		}
	})
}

func TestAReturningStudentLearnsWhoHasGone(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.enrol(3, fast)
		c.within(time.Second, 10_000, "the class agrees", c.agreed)
		c.teacher.Stop()
		c.students[2].Stop()
		c.students = c.students[:2]
		c.teacher, _ = c.duplicate(&c.teacher.end)
		c.within(time.Second, 3000, "the two agree", c.agreed)
		if got := len(slices.DeleteFunc(c.students[0].View().Seats, func(s Seat) bool { return !s.Online })); got != 2 {
			c.Errorf("%d are shown as present", got)
		}
	})
}
