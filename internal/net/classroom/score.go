package classroom

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Result is how a student has done at one challenge.
type Result struct {
	Wrong  int
	Solved bool
}

// Points are MaxTries for a right answer, less one for each wrong one before it.
func (r Result) Points() int {
	if !r.Solved {
		return 0
	}
	return MaxTries - r.Wrong
}

// Result returns the result at a challenge, by its number.
func (s Seat) Result(challenge int) Result {
	if challenge > len(s.Results) {
		return Result{}
	}
	return s.Results[challenge-1]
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

// CSV returns the scoreboard for a spreadsheet: UTF-8 with a byte-order mark, and CRLF.
// A challenge that a student never tried is left empty.
func (r *Room) CSV() []byte {
	b := []byte("\ufeffNickname,Seat,Score")
	for _, c := range r.Challenges {
		b = append(b, ",Challenge "+strconv.Itoa(c.Number)...)
	}
	for _, s := range r.Standings() {
		b = append(b, "\r\n"+textCell(s.Name)+","+strconv.Itoa(s.Number)+","+strconv.Itoa(s.Score())...)
		for _, c := range r.Challenges {
			b = append(b, ',')
			if s.Result(c.Number) != (Result{}) {
				b = strconv.AppendInt(b, int64(s.Result(c.Number).Points()), 10)
			}
		}
	}
	return append(b, "\r\n"...)
}

// textCell quotes a nickname. Quotes alone do not stop a spreadsheet from reading a
// formula, a number, a date or a truth value, so whatever could be one gets an
// apostrophe. Always quoting, and coming first in the row, keeps it one cell where
// the separator is a semicolon.
func textCell(name string) string {
	first := []rune(name)[0]
	word := strings.ToLower(strings.TrimRightFunc(name, func(c rune) bool { return !unicode.IsLetter(c) }))
	const months = " january february march april may june july august september october november december"
	couldBeDate := len(word) >= 3 && strings.Contains(months, " "+word) && strings.ContainsAny(name, "0123456789")
	if !unicode.IsLetter(first) || couldBeDate || word == "true" || word == "false" {
		name = "'" + name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}
