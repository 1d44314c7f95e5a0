package classroom

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/spreadsheet"
)

// A Result is how a student has done at one challenge.
type Result struct {
	Wrong  int // tries that were charged for
	Solved bool
	Earned int // by the best try, after the cost of the wrong ones before it

	given int // one more than the teacher's own mark, or 0 if there is none
}

// Changed reports whether the teacher has given a mark in place of what was earned.
func (r Result) Changed() bool { return r.given > 0 }

// Points are what the result adds to the score.
func (r Result) Points() int {
	if r.Changed() {
		return r.given - 1
	}
	return r.Earned
}

// Outcome says in a word or two how the student's tries went.
func (r Result) Outcome() string { return challenge.Outcome(r.Wrong > 0, r.Solved, r.Earned) }

// Result returns the result at a challenge, by its number.
func (s Seat) Result(challenge int) Result {
	if challenge > len(s.Results) {
		return Result{}
	}
	return s.Results[challenge-1]
}

// setResult replaces the list, since views share it.
func (s *Seat) setResult(challenge int, r Result) {
	s.Results = slices.Concat(s.Results, make([]Result, max(0, challenge-len(s.Results))))
	s.Results[challenge-1] = r
}

// Score is the sum of the points.
func (s Seat) Score() (sum int) {
	for _, r := range s.Results {
		sum += r.Points()
	}
	return sum
}

// Standings returns the students, best first. Of equal scores, the earlier leads.
func (r *Room) Standings() []Seat {
	seats := r.Students()
	slices.SortFunc(seats, func(a, b Seat) int {
		return cmp.Or(b.Score()-a.Score(), a.latest-b.latest, a.Number-b.Number)
	})
	return seats
}

// SolvedBy returns how many students have solved a challenge.
func (r *Room) SolvedBy(challenge int) (count int) {
	for _, s := range r.Seats {
		if !s.Removed && s.Result(challenge).Solved {
			count++
		}
	}
	return count
}

// detailColumns follow each challenge's name, after all the columns of the first release.
var detailColumns = []string{"kind", "result", "attempts", "first attempt", "last attempt", "seconds", "changed from"}

// CSV returns the teacher's marks for a spreadsheet. The points for a challenge that a student
// never tried are left empty.
func (v *View) CSV() []byte {
	head := []string{"Nickname", "Seat", "Score"}
	details := []string{"Student number"}
	attempts := map[int]map[int][]Attempt{}
	set := v.Set()
	for _, c := range set {
		name := "Challenge " + strconv.Itoa(c.Number)
		head = append(head, name)
		for _, column := range detailColumns {
			details = append(details, name+" "+column)
		}
		attempts[c.Number] = v.AttemptsAt(c.Number)
	}
	rows := [][]string{append(head, details...)}
	for _, s := range v.Standings() {
		row := []string{spreadsheet.Text(s.Name), strconv.Itoa(s.Number), strconv.Itoa(s.Score())}
		details := []string{spreadsheet.Identifier(s.StudentNumber)}
		for _, c := range set {
			result := s.Result(c.Number)
			row = append(row, spreadsheet.NumberIf(result != Result{}, result.Points()))
			details = append(details, c.details(result, attempts[c.Number][s.Number])...)
		}
		rows = append(rows, append(row, details...))
	}
	return spreadsheet.CSV(rows)
}

// details returns the cells under detailColumns.
func (c Challenge) details(result Result, attempts []Attempt) []string {
	var first, last Attempt
	if len(attempts) > 0 {
		first, last = attempts[0], attempts[len(attempts)-1]
	}
	// The first release kept no attempts, but its results count them.
	count := result.Wrong
	if result.Solved {
		count++
	}
	timed := len(attempts) > 0 && !c.Posted.IsZero()
	return []string{
		spreadsheet.Text(c.Kind.Describe(c.Shared)), result.Outcome(), strconv.Itoa(max(count, len(attempts))),
		spreadsheet.Time(first.At), spreadsheet.Time(last.At),
		spreadsheet.NumberIf(timed, int(last.At.Sub(c.Posted).Seconds())),
		spreadsheet.NumberIf(result.Changed(), result.Earned),
	}
}
