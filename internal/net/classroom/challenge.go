package classroom

import (
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// A State is how far a challenge has got.
type State int

// The states. A challenge that is closed can be opened again; the last two are final.
const (
	Accepting State = iota
	Closed
	Revealed
	Deleted
)

// A Challenge is a problem as one end sees it. A student has their own variant, whose Answers
// come only when it is revealed. The teacher's view has the board's example, which gets its Answers
// then too, unless it is Shared and so is also the students' own.
type Challenge struct {
	Number int
	State  State
	Shared bool // every seat has the same variant
	Cost   int  // what a wrong try takes off each later one

	Posted   time.Time
	Deadline time.Time // by the teacher's clock; zero if there is no timer

	challenge.Variant

	// Tried is the student's last try, and Verdicts are what marking found.
	Tried    []string
	Verdicts []challenge.Verdict
}

// Tries returns how many wrong tries a student has.
func (c Challenge) Tries() int { return challenge.FullMarks / c.Cost }

// Check refuses a try that should not be charged for. Its error is a *[challenge.StepError].
func (c Challenge) Check(try []string) error {
	if c.Shared {
		return c.Question.Check(try)
	}
	return c.CheckPreset(try)
}

// Set returns the challenges that were not deleted.
func (r *Room) Set() []Challenge {
	return slices.DeleteFunc(slices.Clone(r.Challenges), func(c Challenge) bool { return c.State == Deleted })
}

// TimeLeft returns what is on a challenge's timer, if that is running or paused.
func (v *View) TimeLeft(c Challenge) (left time.Duration, timed bool) {
	now := time.Now().Add(v.skew)
	if v.Paused {
		now = v.pausedAt
	}
	return max(0, c.Deadline.Sub(now)), !c.Deadline.IsZero() && c.State == Accepting && !v.Ended
}

// outline is the part of a challenge's record that is the same for every seat.
func (c Challenge) outline(is string) record {
	return newRecord(is, "n", c.Number, "state", int(c.State), "shared", c.Shared, "cost", c.Cost,
		"posted", c.Posted, "deadline", c.Deadline)
}

func (r record) outline() Challenge {
	return Challenge{
		Number: r.number("n"), State: min(State(r.number("state")), Deleted), Shared: r.flag("shared"),
		Cost: max(1, r.number("cost")), Posted: r.time("posted"), Deadline: r.time("deadline"),
	}
}

// contents is the part that only one seat gets.
func (c Challenge) contents() string {
	v := url.Values{"question": {c.Encode()}, "answer": c.Answers, "tried": c.Tried}
	for _, verdict := range c.Verdicts {
		v.Add("verdict", strconv.Itoa(int(verdict)))
	}
	return v.Encode()
}

// The contents can hold plaintext, and so travel as a parcel, as all plaintext does.
func (c Challenge) record() record { return c.outline("variant").withParcel(enclose(c.contents())) }

// A challenge's digest is of its contents, and not of their parcel, whose key is random.
func (c Challenge) digest() string { return c.outline("variant").with("c", c.contents()).digest() }

func (r record) challenge() (c Challenge, err error) {
	c = r.outline()
	v := parseRecord(r.parcel().open())
	c.Question, err = challenge.ParseQuestion(v.text("question"))
	if err != nil {
		return c, err
	}
	c.Answers = v["answer"]
	if steps := len(c.Card().Steps); len(v["tried"]) == steps && len(v["verdict"]) == steps {
		c.Tried = v["tried"]
		for _, text := range v["verdict"] {
			n, _ := strconv.ParseUint(text, 10, 8) // what is not a number is blank
			c.Verdicts = append(c.Verdicts, min(challenge.Verdict(n), challenge.Unmarked))
		}
	}
	return c, nil
}
