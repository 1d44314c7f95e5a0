package classroom

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// inClass runs a test on the fake clock, with two students seated in order.
func inClass(t *testing.T, test func(c *campus, a, b *Student)) {
	onCampus(t, fast, func(c *campus) {
		for range 2 {
			c.enrol(1, fast)
			c.wait(c.teacher, "the class", func(View) bool { return c.agreed() })
		}
		test(c, c.students[0], c.students[1])
	})
}

func (c *campus) post(d challenge.Draft) {
	c.check(c.teacher.Post(d))
	c.sync()
}

func (c *campus) sync() {
	c.Helper()
	c.wait(c.teacher, "agreement", func(View) bool { return c.agreed() })
}

func (c *campus) wantResult(v View, want string) {
	c.Helper()
	last := v.Challenges[len(v.Challenges)-1]
	r := v.Seat(v.Me).Result(last.Number)
	if got := fmt.Sprint(r.Points(), " ", r.Wrong, " ", last.Verdicts, " ", v.Refusal); !strings.HasPrefix(got, want) {
		c.Errorf("points, wrong tries, verdicts and refusal are %q, want %q", got, want)
	}
}

func TestPartMarksAndWrongTries(t *testing.T) {
	inClass(t, func(c *campus, a, b *Student) {
		c.post(preset(challenge.Decrypt))
		right := c.teacher.Variant(1, 1).Answers
		c.wantResult(c.answer(a, right[0], "", ""), "1 0 [right blank blank]")
		c.wantResult(c.answer(a, right[0], "0", ""), "1 1 [right wrong blank]")
		c.wantResult(c.answer(a, right[0], "7", ""), "1 1 [right wrong blank] you have sent that answer before")
		c.teacher, _ = c.reload(&c.teacher.end)
		_, a = c.reload(&a.end)
		c.wait(a, "the challenge", func(v View) bool { return len(v.Challenges) == 1 })
		c.wantResult(c.answer(a, right[0], "-7", ""), "1 1 [right wrong blank] you have sent")
		c.wantResult(c.answer(a, right...), "8 1 [right right right]")
		c.wantResult(c.answer(a, "0", "", ""), "8 1 [right right right] you have no more tries")

		for _, guess := range []string{"THE", "THE DOG"} { // sent as by a page that checks nothing
			c.check(b.ask(func() record { return newRecord("answer", "challenge", 1).withTry([]string{"0", "0", guess}) }))
			if v := c.settled(b); v.Refusal == "" || v.Seat(2).Result(1).Wrong > 0 {
				c.Errorf("%q: %+v, %q", guess, v.Seat(2), v.Refusal)
			}
		}
		for n, letter := range "AEHRS" {
			c.wantResult(c.answer(b, "0", "0", "AAAAA"+string(letter)), fmt.Sprint("0 ", n+1, " [wrong not marked wrong]"))
		}
		c.wantResult(c.answer(b, c.teacher.Variant(1, 2).Answers...), "0 5 [wrong not marked wrong] you have no more")
	})
}

func TestAStudentGetsOnlyTheirOwnQuestionUntilTheReveal(t *testing.T) {
	inClass(t, func(c *campus, a, b *Student) {
		for i, kind := range challenge.Presets {
			n := i + 1
			c.post(preset(kind))
			if v := c.answer(b, c.teacher.Variant(n, 1).Answers...); v.Seat(2).Result(n).Solved {
				c.Errorf("%v: a classmate's answer solves it", kind)
			}
			c.teacher.SetState(n, Closed)
			c.sync()
			v := c.answer(a, c.teacher.Variant(n, 1).Answers...)
			if got := v.Challenges[i]; got.Answers != nil || got.Tried != nil || !strings.Contains(v.Refusal, "closed") {
				c.Errorf("%v, closed: %+v, %q", kind, got, v.Refusal)
			}
			c.teacher.SetState(n, Revealed)
			c.teacher.SetState(n, Accepting)
			c.sync()
			got, want := a.View().Challenges[i], c.teacher.Variant(n, 1)
			if got.State != Revealed || got.Encode() != want.Encode() || !slices.Equal(got.Answers, want.Answers) {
				c.Errorf("%v, revealed: %+v", kind, got)
			}
		}
		screen, ok := Watch(c.teacher.config.Store)
		if !ok || !sameRoom(screen.Room, c.teacher.View().Room) {
			c.Errorf("a second screen has %+v", screen)
		}
	})
}

func TestTheBoardHasAnswersOnlyForARevealedExample(t *testing.T) {
	inClass(t, func(c *campus, _, _ *Student) {
		c.post(preset(challenge.Decrypt))
		c.post(challenge.Own(challenge.GivenKey, key("p=127 t=5 r=9"), "", "Own words"))
		for _, state := range []State{Accepting, Closed, Revealed} {
			c.teacher.SetState(1, state)
			c.teacher.SetState(2, state)
			var want []string
			if state == Revealed {
				want = c.teacher.Variant(1, 0).Answers
			}
			screen, _ := Watch(c.teacher.config.Store)
			for _, v := range []View{screen, c.teacher.View()} {
				if !slices.Equal(v.Challenges[0].Answers, want) || v.Challenges[1].Answers != nil {
					c.Errorf("in state %d the board has %+v", state, v.Challenges)
				}
			}
		}
	})
}

func TestATimerClosesAndStandsStillInAPause(t *testing.T) {
	inClass(t, func(c *campus, a, b *Student) {
		wantLeft := func(want time.Duration) {
			c.Helper()
			c.sync()
			v := a.View()
			if left, timed := v.TimeLeft(v.Challenges[0]); !timed || (left-want).Abs() > 2*time.Second {
				c.Errorf("%v are left, want %v", left, want)
			}
		}
		c.post(challenge.Draft{Kind: challenge.HillEncrypt, Minutes: 2})
		time.Sleep(time.Minute)
		c.teacher.SetRules(func(r *Rules) { r.Paused = true })
		c.check(a.Answer(a.View().Challenges[0], c.teacher.Variant(1, 1).Answers))
		time.Sleep(5 * time.Minute)
		c.teacher, _ = c.reload(&c.teacher.end)
		c.teacher.SetRules(func(r *Rules) { r.Paused = false })
		wantLeft(time.Minute)
		c.teacher.AddTime(1, time.Minute)
		wantLeft(2 * time.Minute)
		time.Sleep(2*time.Minute + 2*time.Second)
		if v := b.View(); v.Challenges[0].State != Closed || v.Seat(1).Score() != 10 {
			c.Errorf("when time is up: %+v", v.Room)
		}
		c.teacher.SetState(1, Accepting)
		time.Sleep(time.Minute)
		c.wantResult(c.answer(b, c.teacher.Variant(1, 2).Answers...), "10 0")
	})
}

func TestPausedParcelsHoldUpNoAnswer(t *testing.T) {
	inClass(t, func(c *campus, a, _ *Student) {
		c.post(preset(challenge.Forge))
		c.teacher.SetRules(func(r *Rules) { r.NoParcels = true })
		c.say(a, "sent before the rule arrives")
		v := c.answer(a, c.teacher.Variant(1, 1).Answers...)
		if err := a.Send(0, key("p=127 t=5 r=9"), "later"); len(v.Wire) > 0 || v.Seat(1).Score() != 10 || err == nil {
			c.Errorf("%+v, %v", v.Room, err)
		}
	})
}

func TestTheMarksAsCSV(t *testing.T) {
	inClass(t, func(c *campus, a, b *Student) {
		config, _ := c.over(fast)
		numbered := Join(config, c.teacher.View().Code, "=three", "00123")
		c.stopAtEnd(&numbered.end)
		c.students = append(c.students, numbered)
		c.post(preset(challenge.Forge))
		c.answer(a, c.teacher.Variant(1, 1).Answers...)
		c.teacher.SetState(1, Deleted)
		c.post(preset(challenge.Decrypt))
		time.Sleep(90 * time.Second)
		c.answer(a, "0", "", "")
		c.answer(b, "0", "", "")
		time.Sleep(10 * time.Second)
		c.answer(a, c.teacher.Variant(2, 1).Answers...)
		c.teacher.ChangeMark(2, 2, 3)
		c.teacher.ChangeMark(1, 2, 0)
		c.teacher.ChangeMark(1, 2, -1)
		c.teacher, _ = c.reload(&c.teacher.end)
		c.sync()

		const want = "\ufeffNickname,Seat,Score,Challenge 2,Student number,Challenge 2 kind,Challenge 2 result," +
			"Challenge 2 attempts,Challenge 2 first attempt,Challenge 2 last attempt,Challenge 2 seconds," +
			"Challenge 2 changed from\r\n" +
			`"student 0",1,8,8,,"Decrypt with the key (by hand)",right,2,TIME,TIME,100,` + "\r\n" +
			`"student 1",2,3,3,,"Decrypt with the key (by hand)",wrong,1,TIME,TIME,90,0` + "\r\n" +
			`"'=three",3,0,,"'00123","Decrypt with the key (by hand)",not tried,0,,,,` + "\r\n"
		v := c.teacher.View()
		moment := regexp.MustCompile(`\d{4}-\d\d-\d\d \d\d:\d\d:\d\d`)
		if got := moment.ReplaceAllString(string(v.CSV()), "TIME"); got != want {
			c.Errorf("got %q", got)
		}
		if seen := a.View(); seen.Seat(3).StudentNumber != "" || seen.Attempts != nil {
			c.Errorf("a classmate sees %+v", seen)
		}
	})
}

func TestTheRelayReadsNothing(t *testing.T) {
	s := newSchool(t)
	teacher := s.open()
	a := s.join(teacher, "one")
	s.challenge(teacher, preset(challenge.SharedKey), a)
	v := s.answer(a, teacher.Variant(1, 1).Answers...)
	s.mu.Lock()
	defer s.mu.Unlock()
	seen := s.seen.String()
	if len(seen) < 2000 || strings.Contains(seen, "is=variant") || strings.Contains(seen, string(v.Code)) {
		t.Error("the relay could read what passed")
	}
}

func TestAnAnswerThatTheReleaseStoredIsMarked(t *testing.T) {
	inClass(t, func(c *campus, a, b *Student) {
		k := key("p=127 t=5 r=9")
		c.post(challenge.Own(challenge.CiphertextOnly, k, "", "Own words."))
		message, _ := wrap(k, "own words")
		for student, p := range map[*Student]Parcel{a: {Key: k}, b: message} {
			c.check(student.ask(func() record { return newRecord("answer", "challenge", 1).withParcel(p) }))
			c.wantResult(c.settled(student), "10 0")
		}
	})
}
