package classroom

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/slowlink"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

func TestATeacherReturnsOverANarrowLink(t *testing.T) {
	for name, leave := range map[string]func(*campus){
		"reconnecting": func(c *campus) { c.desk.cut() },
		"reloading":    func(c *campus) { c.teacher, _ = c.reload(&c.teacher.end) },
	} {
		t.Run(name, func(t *testing.T) {
			onCampus(t, fast, func(c *campus) {
				c.fill(30)
				c.desk.Set(narrow)
				leave(c)
				c.within(time.Second, 20_000, "the class agrees", c.agreed)
				c.wantCalm()
			})
		})
	}
}

func TestATeacherReturnsAtACrawl(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.fill(30)
		c.desk.Set(crawl)
		c.desk.cut()
		c.within(25*time.Second, 30_000, "the class agrees", c.agreed)
		c.wantCalm()
	})
}

func TestATeacherReturnsFromFarAway(t *testing.T) {
	for _, roundTrip := range []time.Duration{4200 * time.Millisecond, 10 * time.Second} {
		t.Run(roundTrip.String(), func(t *testing.T) {
			onCampus(t, fast, func(c *campus) {
				c.fill(30)
				c.desk.Set(slowlink.Shape{Up: narrow.Up, RoundTrip: roundTrip})
				c.desk.cut()
				time.Sleep(roundTrip) // for the students to hear of it
				c.within(9*roundTrip, 30_000, "the class agrees", c.agreed)
				c.wantCalm()
			})
		})
	}
}

func TestAClassArrivesAtOnceBehindANarrowLink(t *testing.T) {
	for name, arrive := range map[string]func(*campus){
		"reloading": func(c *campus) {
			c.fill(30)
			c.desk.Set(narrow)
			for i, s := range c.students {
				_, c.students[i] = c.reload(&s.end)
			}
		},
		"joining late": func(c *campus) {
			c.fill(5)
			c.desk.Set(narrow)
			c.enrol(30, fast)
		},
	} {
		t.Run(name, func(t *testing.T) {
			onCampus(t, fast, func(c *campus) {
				arrive(c)
				canWork := c.all(func(v View) bool { return len(v.Challenges) == 3 })
				c.within(5*time.Second, 450_000, "all can work", canWork)
				c.check(c.teacher.Post(preset(challenge.Decrypt)))
				c.say(c.students[0], "meanwhile")
				c.within(7*time.Second, 450_000, "news overtakes the old parcels", c.all(func(v View) bool {
					return len(v.Challenges) == 4 && len(v.Wire) > 0 && v.Wire[len(v.Wire)-1].Number == MaxWire+1
				}))
				c.within(50*time.Second, 3_000_000, "the class agrees", c.agreed)
				c.wantCalm()
			})
		})
	}
}

func TestAStudentCrawlsAndHoldsNobodyUp(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.fill(5)
		c.enrol(1, crawl)
		slow := c.students[5]
		c.within(5*time.Second, 20_000, "the student can work", func() bool { return len(slow.View().Challenges) == 3 })
		c.say(slow, "meanwhile")
		c.within(time.Second, 20_000, "the others have the parcel", func() bool {
			return c.students[0].View().Wire[MaxWire-1].From == 6
		})
		c.within(6*time.Second, 20_000, "the student has a receipt", func() bool { return slow.View().Unsent == 0 })
		c.within(55*time.Second, 110_000, "the class agrees", c.agreed)
		c.wantCalm()
	})
}

func TestACatchUpGoesOnAfterEachCut(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.fill(5)
		c.enrol(1, crawl)
		for n := range 3 {
			time.Sleep(15 * time.Second)
			c.lines[5].cut()
			c.say(c.students[0], fmt.Sprint("missed ", n))
		}
		c.within(35*time.Second, 60_000, "the class agrees", c.agreed)
		if got := c.lines[5].Counters().Down; got > 130_000 {
			c.Errorf("the student was sent %d bytes", got)
		}
	})
}

func TestAStudentWhoseLinkSlowsKeepsTheSeat(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.fill(10)
		c.lines[0].Set(crawl)
		for range 15 { // five times what the link can carry
			for _, s := range c.students[1:] {
				c.say(s, strings.Repeat("long ", 50)+"one")
			}
			time.Sleep(time.Second)
		}
		c.within(time.Minute, 200_000, "the class agrees", func() bool {
			if !c.teacher.View().Seats[c.students[0].View().Me-1].Online {
				c.Fatal("the student was taken for dead")
			}
			return c.agreed()
		})
	})
}

func TestABusyClassBehindANarrowLink(t *testing.T) {
	onCampus(t, narrow, func(c *campus) {
		c.enrol(30, fast)
		c.within(3*time.Second, 100_000, "all are seated", c.agreed)
		for range 7 {
			for _, s := range c.students {
				c.say(s, "all at once")
			}
		}
		time.Sleep(10 * time.Second)
		c.teacher.SetRules(func(r *Rules) { r.HideKeys = true })
		c.within(4*time.Second, 300_000, "a rule overtakes", c.all(func(v View) bool { return v.HideKeys }))
		c.within(45*time.Second, 2_600_000, "the class agrees", c.agreed)
	})
}

func TestLongRoundTrips(t *testing.T) {
	for _, roundTrip := range []time.Duration{4200 * time.Millisecond, 10 * time.Second} {
		far := slowlink.Shape{RoundTrip: roundTrip}
		for name, shapes := range map[string][2]slowlink.Shape{
			"teacher": {far, fast}, "student": {fast, far}, "both": {far, far},
		} {
			t.Run(fmt.Sprint(roundTrip, " ", name), func(t *testing.T) {
				onCampus(t, fast, func(c *campus) {
					c.fill(5)
					c.desk.Set(shapes[0])
					c.enrol(1, shapes[1])
					late := c.students[5]
					path := shapes[0].RoundTrip + shapes[1].RoundTrip
					doubted := false
					c.within(8*path, 20_000, "the student is seated", func() bool {
						doubted = doubted || errors.Is(late.View().Err, ErrNoClass)
						return late.View().Phase == Live
					})
					if doubted {
						c.Error("the student was told that there is no such class")
					}
					c.within(7*path, 110_000, "the class agrees", c.agreed)
					c.wantCalm()
				})
			})
		}
	}
}

func TestDeathInACatchUpIsNoticed(t *testing.T) {
	onCampus(t, fast, func(c *campus) {
		c.fill(5)
		c.enrol(1, crawl)
		time.Sleep(15 * time.Second)
		c.lines[5].Set(dead)
		c.within(42*time.Second, 10_000, "the seat is empty", func() bool { return !c.teacher.View().Seats[5].Online })
		c.lines[5].Set(fast)
		c.within(35*time.Second, 80_000, "the class agrees", c.agreed)

		c.desk.Set(dead)
		c.within(55*time.Second, 0, "the relay is missed", func() bool { return c.teacher.View().Phase == Connecting })
		c.desk.Set(narrow)
		c.within(20*time.Second, 10_000, "the class agrees again", c.agreed)
	})
}
