package classroom

import (
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// A posting is the teacher's side of a challenge.
type posting struct {
	draft challenge.Draft
	seed  string
	deck  *challenge.Deck
	tries map[int][]int // by seat, the places of its attempts in the view's list
}

// addPosting gives a challenge the board's example, and puts it after the others.
func (t *Teacher) addPosting(c Challenge, d challenge.Draft, seed string) error {
	deck, err := d.Deck(seed)
	if err != nil {
		return err
	}
	c.Number = len(t.postings) + 1
	c.Shared = d.Shared()
	c.setExample(deck)
	t.postings = append(t.postings, &posting{d, seed, deck, map[int][]int{}})
	t.view.Challenges = append(t.view.Challenges, c)
	return nil
}

// setExample gives a challenge the variant that the whole class may see.
func (c *Challenge) setExample(deck *challenge.Deck) {
	c.Variant = deck.Variant(0)
	if c.State != Revealed || c.Shared {
		c.Answers = nil
	}
}

func (t *Teacher) resumePosting(r record) error {
	if !r.flag("draft") {
		return t.resumeReleasedDraft(r)
	}
	d, err := challenge.ParseDraft(r.text("draft"))
	if err != nil {
		return err
	}
	return t.addPosting(r.outline(), d, r.text("seed"))
}

// Post sets the class a challenge, and starts its timer if it has one.
func (t *Teacher) Post(d challenge.Draft) (err error) {
	t.do(func() {
		if len(t.postings) >= maxChallenges {
			err = fmt.Errorf("a class can have %d challenges; open a new one for more", maxChallenges)
			return
		} else if t.view.Ended {
			err = errors.New("this class has ended")
			return
		}
		c := Challenge{Cost: challenge.Cost, Posted: time.Now()}
		if d.Minutes > 0 {
			c.Deadline = t.clock().Add(time.Duration(d.Minutes) * time.Minute)
		}
		err = t.addPosting(c, d, rand.Text())
		if err == nil {
			t.changeChallenge(len(t.postings), func(*Challenge) {})
		}
	})
	return err
}

// clock returns the time that timers go by, which stands still in a pause.
func (t *Teacher) clock() time.Time {
	if t.view.Paused {
		return t.view.pausedAt
	}
	return time.Now()
}

func (t *Teacher) changeChallenge(n int, change func(*Challenge)) {
	c, p := &t.view.Challenges[n-1], t.postings[n-1]
	change(c)
	c.setExample(p.deck)
	t.save(c.outline("draft").with("draft", p.draft.Encode(), "seed", p.seed))
	for _, d := range t.seated {
		include(&d.feed.challenges, n)
	}
	t.flushSoon()
}

// SetState closes, opens again, reveals or deletes a challenge. One that was revealed can only
// be deleted, and deleting one takes its marks off the board.
func (t *Teacher) SetState(n int, state State) {
	t.do(func() {
		if was := t.view.Challenges[n-1].State; was >= Revealed && state <= was {
			return
		}
		t.changeChallenge(n, func(c *Challenge) {
			c.State = state
			c.Deadline = time.Time{}
		})
		for _, d := range t.desks {
			if state == Deleted && t.view.Seat(d.number).Result(n) != (Result{}) {
				t.changeSeat(d, func(s *Seat) { s.setResult(n, Result{}) })
			}
		}
	})
}

// AddTime lengthens a challenge's timer, or starts one.
func (t *Teacher) AddTime(n int, more time.Duration) {
	t.do(func() {
		t.changeChallenge(n, func(c *Challenge) {
			if c.Deadline.Before(t.clock()) {
				c.Deadline = t.clock()
			}
			c.Deadline = c.Deadline.Add(more)
		})
	})
}

// resumeTimers gives back the time of a pause.
func (t *Teacher) resumeTimers(pause time.Duration) {
	for _, c := range t.view.Challenges {
		if !c.Deadline.IsZero() {
			t.changeChallenge(c.Number, func(c *Challenge) { c.Deadline = c.Deadline.Add(pause) })
		}
	}
}

// closeOverdue closes the challenges whose time is up.
func (t *Teacher) closeOverdue() (changed bool) {
	for _, c := range t.view.Challenges {
		if left, timed := t.view.TimeLeft(c); timed && left == 0 {
			t.changeChallenge(c.Number, func(c *Challenge) { c.State = Closed })
			changed = true
		}
	}
	return changed
}

// Variant returns a seat's variant of a challenge, with its answers. Seat 0 has the board's example.
func (t *Teacher) Variant(n, seat int) challenge.Variant {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.postings[n-1].deck.Variant(seat)
}

// challengeFor returns a challenge as a seat may see it.
func (t *Teacher) challengeFor(seat, n int) Challenge {
	c, p := t.view.Challenges[n-1], t.postings[n-1]
	c.Variant = p.deck.Variant(seat)
	if c.State != Revealed {
		c.Answers = nil
	}
	if tries := p.tries[seat]; len(tries) > 0 {
		last := t.view.Attempts[tries[len(tries)-1]]
		c.Tried, c.Verdicts = last.Answers, last.Verdicts
	}
	return c
}

// Drafts returns the drafts of the challenges that were posted and not deleted.
func (t *Teacher) Drafts() (drafts []challenge.Draft) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, c := range t.view.Set() {
		drafts = append(drafts, t.postings[c.Number-1].draft)
	}
	return drafts
}
