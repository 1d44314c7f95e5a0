package classroom

import (
	"errors"
	"net/url"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// maxAttempts bounds what one seat can make the teacher store for a challenge, since tries that
// have nothing new wrong in them are free.
const maxAttempts = 20

// An Attempt is one try at a challenge, as the teacher's end marked it.
type Attempt struct {
	Seat, Challenge int
	At              time.Time
	Answers         []string
	challenge.Marking
}

// addAttempt marks an attempt, and puts it after the others.
func (t *Teacher) addAttempt(a Attempt) Attempt {
	p := t.postings[a.Challenge-1]
	a.Marking = p.deck.Variant(a.Seat).Mark(a.Answers)
	p.tries[a.Seat] = append(p.tries[a.Seat], len(t.view.Attempts))
	t.view.Attempts = append(t.view.Attempts, a)
	return a
}

func (t *Teacher) resumeAttempt(r record) error {
	a := Attempt{Seat: r.number("seat"), Challenge: r.number("challenge"), At: r.time("at"), Answers: r["answer"]}
	if a.Challenge < 1 || a.Challenge > len(t.postings) || a.Seat > maxSeats ||
		len(a.Answers) != len(t.view.Challenges[a.Challenge-1].Card().Steps) {
		return errors.New("an attempt fits no challenge")
	}
	t.addAttempt(a)
	return nil
}

// withTry adds answers to a request. They are plaintext, and so travel as a parcel.
func (r record) withTry(try []string) record {
	return r.with("steps", true).withParcel(enclose(url.Values{"answer": try}.Encode()))
}

func (r record) try(q challenge.Question) []string {
	if !r.flag("steps") {
		return releasedTry(q, r.parcel())
	}
	return parseRecord(r.parcel().open())["answer"]
}

// mark takes a try. Only the verdicts and the result leave this end.
func (t *Teacher) mark(d *desk, r record) (change func(*Seat), err error) {
	n := r.number("challenge")
	t.closeOverdue()
	if n < 1 || n > len(t.postings) || t.view.Challenges[n-1].State != Accepting {
		return nil, errors.New("that challenge is closed")
	}
	c, p := t.view.Challenges[n-1], t.postings[n-1]
	result := t.view.Seat(d.number).Result(n)
	if result.Solved || result.Wrong >= c.Tries() || len(p.tries[d.number]) >= maxAttempts {
		return nil, errors.New("you have no more tries at that challenge")
	}
	v := p.deck.Variant(d.number)
	try := r.try(v.Question)
	if err := t.challengeFor(d.number, n).Check(try); err != nil {
		return nil, err
	}
	var earlier [][]string
	for _, i := range p.tries[d.number] {
		earlier = append(earlier, t.view.Attempts[i].Answers)
	}
	repeated, charged := v.Compare(try, earlier)
	if repeated {
		return nil, errors.New("you have sent that answer before, so it cost you nothing")
	}

	a := t.addAttempt(Attempt{Seat: d.number, Challenge: n, At: time.Now(), Answers: try})
	stored := newRecord("attempt", "n", len(t.view.Attempts), "seat", a.Seat, "challenge", n, "at", a.At)
	stored["answer"] = try
	t.save(stored)
	include(&d.feed.challenges, n)

	earned := a.Marks - c.Cost*result.Wrong
	improved := earned > result.Earned
	result.Earned = max(result.Earned, earned)
	result.Solved = a.Solved()
	if charged {
		result.Wrong++
	}
	return func(s *Seat) {
		if improved {
			for _, other := range t.view.Seats {
				s.latest = max(s.latest, other.latest+1)
			}
		}
		s.setResult(n, result)
	}, nil
}

// ChangeMark gives a seat some points for a challenge, whatever it earned or goes on to earn.
// A negative number goes back to what it earned.
func (t *Teacher) ChangeMark(seat, n, points int) {
	t.do(func() {
		result := t.view.Seat(seat).Result(n)
		result.given = min(max(points, -1), challenge.FullMarks) + 1
		t.changeSeat(t.desks[seat-1], func(s *Seat) { s.setResult(n, result) })
	})
}

// AttemptsAt returns the attempts at a challenge by seat, oldest first.
func (v *View) AttemptsAt(challenge int) map[int][]Attempt {
	bySeat := map[int][]Attempt{}
	for _, a := range v.Attempts {
		if a.Challenge == challenge {
			bySeat[a.Seat] = append(bySeat[a.Seat], a)
		}
	}
	return bySeat
}
