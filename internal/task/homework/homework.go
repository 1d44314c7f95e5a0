// Package homework sets challenges for a class list, and marks what is handed in. It needs no
// network: a [Paper] goes to each student in a link, and a hand-in comes back as text.
// docs/formats.md specifies these.
package homework

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// MaxChallenges keeps a link short enough for e-mail.
const MaxChallenges = 10

// idLength is in characters of base 32, as is a ticket's.
const idLength = 8

// An Assignment is the teacher's side of one piece of homework. Its seed gives every answer,
// so it must be kept from students. It is not safe for concurrent use.
type Assignment struct {
	ID       string
	Title    string
	Set      time.Time
	Drafts   []challenge.Draft
	Students []Student // seat n is at n−1

	seed    string
	decks   []*challenge.Deck
	handIns map[int][]HandIn // by seat, oldest first
	given   map[[2]int]int   // the teacher's own marks, by seat and challenge
}

// New sets challenges for some students.
func New(title string, drafts []challenge.Draft, students []Student) (*Assignment, error) {
	a := &Assignment{
		ID: rand.Text()[:idLength], Title: strings.Join(strings.Fields(title), " "), Set: time.Now(),
		Drafts: slices.Clone(drafts), Students: students, seed: rand.Text(),
	}
	if a.Title == "" {
		a.Title = "Homework"
	}
	return a, a.deal()
}

func (a *Assignment) deal() error {
	switch {
	case len(a.Drafts) == 0:
		return errors.New("add a challenge to the plan first")
	case len(a.Drafts) > MaxChallenges:
		return fmt.Errorf("homework has at most %d challenges, and the plan has %d", MaxChallenges, len(a.Drafts))
	case len(a.Students) == 0 || len(a.Students) > MaxStudents:
		return fmt.Errorf("homework is for 1 to %d students", MaxStudents)
	case utf8.RuneCountInString(a.Title) > maxCell:
		return fmt.Errorf("a title has at most %d characters", maxCell)
	}
	a.handIns = map[int][]HandIn{}
	a.given = map[[2]int]int{}
	for i, d := range a.Drafts {
		deck, err := d.Deck(fmt.Sprint(a.seed, " challenge ", i+1))
		if err != nil {
			return err
		}
		a.decks = append(a.decks, deck)
	}
	return nil
}

// Variant returns a seat's variant of a challenge. Both count from 1.
func (a *Assignment) Variant(n, seat int) challenge.Variant { return a.decks[n-1].Variant(seat) }

// ticket is what shows that a hand-in was made from a seat's own paper.
func (a *Assignment) ticket(seat int) string {
	sum := sha256.Sum256(fmt.Append(nil, a.seed, " ticket ", seat))
	return encoding.EncodeToString(sum[:])[:idLength]
}

const fileFormat = "homework"

func line(is string, pairs ...any) string {
	v := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		if text := fmt.Sprint(pairs[i+1]); text != "" {
			v.Set(pairs[i].(string), text)
		}
	}
	return is + " " + v.Encode()
}

// Encode returns the text of the assignment's file, with the hand-ins and marks so far.
func (a *Assignment) Encode() string {
	lines := []string{line("set", "id", a.ID, "title", a.Title, "at", a.Set.Unix(), "seed", a.seed)}
	for _, d := range a.Drafts {
		lines = append(lines, "challenge "+d.Encode())
	}
	for _, s := range a.Students {
		lines = append(lines, line("student", "name", s.Name, "number", s.Number, "email", s.Email))
	}
	for seat := 1; seat <= len(a.Students); seat++ {
		for _, h := range a.handIns[seat] {
			lines = append(lines, "hand-in "+h.code())
		}
		for n := 1; n <= len(a.Drafts); n++ {
			if points, ok := a.given[[2]int{seat, n}]; ok {
				lines = append(lines, line("mark", "seat", seat, "challenge", n, "points", points))
			}
		}
	}
	return challenge.Frame(fileFormat, lines)
}

var errFile = errors.New("this homework file is damaged")

// number reads a field that is 0 if it is not a number.
func number(v url.Values, name string) int {
	n, _ := strconv.Atoi(v.Get(name))
	return n
}

// Parse reads an assignment's file. For another kind of file, its error is [challenge.ErrOtherFormat].
func Parse(text string) (*Assignment, error) {
	lines, err := challenge.Unframe(fileFormat, text)
	if err != nil {
		return nil, err
	}
	a := &Assignment{}
	var handIns []string
	var marks []url.Values
	for _, line := range lines {
		is, rest, _ := strings.Cut(line, " ")
		v, err := url.ParseQuery(rest)
		switch is {
		case "set":
			a.ID = v.Get("id")
			a.Title = v.Get("title")
			a.Set = time.Unix(int64(number(v, "at")), 0)
			a.seed = v.Get("seed")
		case "challenge":
			var d challenge.Draft
			d, err = challenge.ParseDraft(rest)
			a.Drafts = append(a.Drafts, d)
		case "student":
			a.Students = append(a.Students, Student{v.Get("name"), v.Get("number"), v.Get("email")})
		case "hand-in":
			handIns = append(handIns, rest)
		case "mark":
			marks = append(marks, v)
		default:
			return nil, errFile
		}
		if err != nil {
			return nil, fmt.Errorf("%w: %w", errFile, err)
		}
	}
	if !validID(a.ID) || a.seed == "" || a.deal() != nil {
		return nil, errFile
	}
	for _, code := range handIns {
		if added, _ := a.Take(code); added != 1 {
			return nil, errFile
		}
	}
	for _, v := range marks {
		a.ChangeMark(number(v, "seat"), number(v, "challenge"), number(v, "points"))
	}
	return a, nil
}

// A Summary describes an assignment, for a list of them.
type Summary struct {
	ID, Title string
	Set       time.Time
	Students  int
}

// Summarize describes an assignment's file without dealing or marking anything.
func Summarize(text string) (sum Summary, ok bool) {
	lines, _ := challenge.Unframe(fileFormat, text) // another file has none
	for _, line := range lines {
		switch is, rest, _ := strings.Cut(line, " "); is {
		case "set":
			v, _ := url.ParseQuery(rest)
			sum = Summary{ID: v.Get("id"), Title: v.Get("title"), Set: time.Unix(int64(number(v, "at")), 0)}
		case "student":
			sum.Students++
		}
	}
	return sum, validID(sum.ID)
}

// Merge adds the hand-ins and marks of another copy of the assignment. Where both have a mark, a's stands.
func (a *Assignment) Merge(other *Assignment) {
	for _, handIns := range other.handIns {
		for _, h := range handIns {
			a.Take(h.code())
		}
	}
	for at, points := range other.given {
		if _, ok := a.given[at]; !ok {
			a.given[at] = points
		}
	}
}
