package challenge

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

const (
	// FullMarks is what every challenge is worth.
	FullMarks = 10

	// Cost is what a wrong try takes off each later one, in a class room.
	Cost = 2

	// MaxAnswer is the most characters in the answer to one step.
	MaxAnswer = 400
)

// A Verdict is what marking found at one step.
type Verdict int

// The verdicts.
const (
	Blank Verdict = iota
	Right
	Wrong

	// Unmarked is a step that could be guessed, after one that is not right. It earns nothing,
	// and the student does not learn whether it was right.
	Unmarked
)

func (v Verdict) String() string { return [...]string{"blank", "right", "wrong", "not marked"}[v] }

// A Marking is the result of one try.
type Marking struct {
	Verdicts []Verdict
	Marks    int
}

// Solved reports whether the try earned full marks.
func (m Marking) Solved() bool { return m.Marks == FullMarks }

// A StepError says why the answer to one step cannot be marked.
type StepError struct {
	Step int
	Err  error
}

func (e *StepError) Error() string { return e.Err.Error() }
func (e *StepError) Unwrap() error { return e.Err }

func blank(answer string) bool { return strings.TrimSpace(answer) == "" }

// either reports whether the steps are other ways to give one answer, and not a chain of working.
func (q Question) either() bool { return q.Kind == CiphertextOnly }

// Check says why an answer that is not blank cannot be read, or has a form that no right one has.
func (s Step) Check(answer string) error {
	plain, err := s.plain(answer)
	if err != nil || plain == "" || s.fits == nil {
		return err
	}
	return s.fits(plain)
}

// plain returns "" for a blank answer.
func (s Step) plain(answer string) (string, error) {
	switch {
	case blank(answer):
		return "", nil
	case utf8.RuneCountInString(answer) > MaxAnswer:
		return "", fmt.Errorf("an answer has at most %d characters", MaxAnswer)
	case strings.ContainsFunc(answer, modes.Unprintable):
		return "", errors.New("an answer cannot have control characters")
	}
	return s.read(answer)
}

// Check refuses a try that should not be charged for: one that is empty, cannot be read, or skips
// some of the working. It needs no answers, so it gives none away. Its error is a *[StepError].
func (q Question) Check(try []string) error {
	steps := q.Card().Steps
	if len(try) != len(steps) || !slices.ContainsFunc(try, func(answer string) bool { return !blank(answer) }) {
		return &StepError{0, errors.New("type an answer first")}
	}
	for i, step := range steps {
		if err := step.Check(try[i]); err != nil {
			return &StepError{i, err}
		}
		if i > 0 && blank(try[i-1]) && !blank(try[i]) && !q.either() {
			return &StepError{i - 1, errors.New("fill this in too: the working earns points")}
		}
	}
	return nil
}

// compare returns Blank, Right or Wrong for each step, and the try's answers in their plain forms.
// An answer that cannot be read is wrong.
func (v Variant) compare(steps []Step, try []string) (verdicts []Verdict, plain []string) {
	verdicts = make([]Verdict, len(steps))
	plain = make([]string, len(steps))
	for i, step := range steps[:min(len(steps), len(try))] {
		if blank(try[i]) {
			continue
		}
		got, err := step.plain(try[i])
		want, _ := step.read(v.Answers[i]) // a variant's own answers can be read
		plain[i] = got
		verdicts[i] = Wrong
		if err == nil && got == want {
			verdicts[i] = Right
		}
	}
	return verdicts, plain
}

// Mark marks a try. A run of right steps counts if it starts at the first step, or if a guess
// would hardly hit it. So a slip at the start does not cost the rest, and luck earns little.
func (v Variant) Mark(try []string) Marking {
	steps := v.Card().Steps
	verdicts, _ := v.compare(steps, try)
	m := Marking{Verdicts: verdicts}
	for start := 0; start < len(steps); {
		end, odds, marks := start, 1, 0
		for ; end < len(steps) && verdicts[end] == Right; end++ {
			odds = min(odds*steps[end].odds, unguessable)
			marks += steps[end].Marks
		}
		counts := start == 0 || odds == unguessable
		if counts {
			m.Marks = min(m.Marks+marks, FullMarks)
		}
		// The step that ends the run is hidden with it, or its verdict would tell that the run was right.
		for i := start; !counts && i <= min(end, len(steps)-1); i++ {
			if verdicts[i] != Blank && steps[i].odds < unguessable {
				verdicts[i] = Unmarked
			}
		}
		start = end + 1
	}
	return m
}

// IsRight reports whether an answer to one step is right, whatever marking would tell of it.
func (v Variant) IsRight(step int, answer string) bool {
	try := make([]string, step+1)
	try[step] = answer
	verdicts, _ := v.compare(v.Card().Steps, try)
	return verdicts[step] == Right
}

// Compare says whether a try repeats an earlier one, and whether it is a wrong try to be charged
// for. That takes a wrong answer that no earlier try gave at the same step.
func (v Variant) Compare(try []string, earlier [][]string) (repeated, charged bool) {
	steps := v.Card().Steps
	verdicts, plain := v.compare(steps, try)
	for _, old := range earlier {
		_, oldPlain := v.compare(steps, old)
		repeated = repeated || slices.Equal(plain, oldPlain)
		for i := range steps {
			if plain[i] == oldPlain[i] {
				verdicts[i] = Blank
			}
		}
	}
	return repeated, slices.Contains(verdicts, Wrong) && !v.Mark(try).Solved()
}

// A Tally counts the students at one step.
type Tally struct {
	Right int
	Stuck int // those for whom it is the first wrong step
}

// Count tallies each step over some students' markings, one for each student.
func Count(steps int, markings []Marking) []Tally {
	tallies := make([]Tally, steps)
	for _, m := range markings {
		for i, verdict := range m.Verdicts {
			if verdict == Right {
				tallies[i].Right++
			}
		}
		if first := slices.Index(m.Verdicts, Wrong); first >= 0 && !m.Solved() {
			tallies[first].Stuck++
		}
	}
	return tallies
}

// Outcome names a result for a spreadsheet.
func Outcome(tried, solved bool, marks int) string {
	switch {
	case solved:
		return "right"
	case marks > 0:
		return "partly right"
	case tried:
		return "wrong"
	}
	return "not tried"
}
