package homework

import (
	"slices"
	"strconv"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/spreadsheet"
)

// A Report is one student's marks. Of several hand-ins, the latest counts.
type Report struct {
	Student
	Seat    int
	HandIns int
	At      time.Time
	Results []Result // by challenge
}

// A Result is the marking of one challenge. Its Answers are nil if nothing was handed in.
type Result struct {
	Answers []string
	challenge.Marking

	Points  int
	Changed bool // the Points are the teacher's, and not the Marks
}

// Tried reports whether any step was answered.
func (r Result) Tried() bool {
	return slices.ContainsFunc(r.Verdicts, func(v challenge.Verdict) bool { return v != challenge.Blank })
}

// Score is the sum of the points.
func (r Report) Score() (sum int) {
	for _, result := range r.Results {
		sum += result.Points
	}
	return sum
}

// Missing reports whether there is neither a hand-in nor a mark from the teacher.
func (r Report) Missing() bool {
	return r.HandIns == 0 && !slices.ContainsFunc(r.Results, func(r Result) bool { return r.Changed })
}

// ChangeMark gives a seat some points for a challenge, as for a sheet that was done on paper.
// A negative number goes back to what its hand-in earns.
func (a *Assignment) ChangeMark(seat, n, points int) {
	if points < 0 {
		delete(a.given, [2]int{seat, n})
	} else {
		a.given[[2]int{seat, n}] = min(points, challenge.FullMarks)
	}
}

// Report marks one seat.
func (a *Assignment) Report(seat int) Report {
	handIns := a.handIns[seat]
	r := Report{Student: a.Students[seat-1], Seat: seat, HandIns: len(handIns), Results: make([]Result, len(a.Drafts))}
	for i := range r.Results {
		result := &r.Results[i]
		if len(handIns) > 0 {
			latest := handIns[len(handIns)-1]
			r.At = latest.At
			result.Answers = latest.Answers[i]
			result.Marking = a.Variant(i+1, seat).Mark(result.Answers)
		}
		result.Points, result.Changed = a.given[[2]int{seat, i + 1}]
		if !result.Changed {
			result.Points = result.Marks
		}
	}
	return r
}

// Reports marks the class, in the order of its list.
func (a *Assignment) Reports() []Report {
	reports := make([]Report, len(a.Students))
	for i := range reports {
		reports[i] = a.Report(i + 1)
	}
	return reports
}

// CSV returns the marks for a spreadsheet. It starts as a class room's does.
func (a *Assignment) CSV() []byte {
	head := []string{"Name", "Seat", "Score"}
	details := []string{"Student number", "Hand-ins", "Handed in"}
	for i := range a.Drafts {
		name := "Challenge " + strconv.Itoa(i+1)
		head = append(head, name)
		details = append(details, name+" kind", name+" result", name+" changed from")
	}
	rows := [][]string{append(head, details...)}
	for _, r := range a.Reports() {
		row := []string{spreadsheet.Text(r.Name), strconv.Itoa(r.Seat), spreadsheet.NumberIf(!r.Missing(), r.Score())}
		details := []string{spreadsheet.Identifier(r.Number), strconv.Itoa(r.HandIns), spreadsheet.Time(r.At)}
		for i, result := range r.Results {
			outcome := challenge.Outcome(result.Tried(), result.Solved(), result.Marks)
			if r.HandIns == 0 {
				outcome = "not handed in"
			}
			row = append(row, spreadsheet.NumberIf(result.Tried() || result.Changed, result.Points))
			kind := spreadsheet.Text(a.Drafts[i].Kind.Describe(a.Drafts[i].Shared()))
			details = append(details, kind, outcome, spreadsheet.NumberIf(result.Changed, result.Marks))
		}
		rows = append(rows, append(row, details...))
	}
	return spreadsheet.CSV(rows)
}

// Links returns each student's link for a spreadsheet, from which a mail merge can send them.
func (a *Assignment) Links(link func(Paper) string) []byte {
	rows := [][]string{{"Name", "Student number", "Email", "Link"}}
	for i, s := range a.Students {
		rows = append(rows, []string{
			spreadsheet.Text(s.Name), spreadsheet.Identifier(s.Number), spreadsheet.Text(s.Email),
			spreadsheet.Text(link(a.Paper(i + 1))),
		})
	}
	return spreadsheet.CSV(rows)
}
