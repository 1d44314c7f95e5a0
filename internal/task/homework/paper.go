package homework

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

// A Paper is one student's homework. It has the questions, and nothing from which to work out
// an answer but the questions themselves.
type Paper struct {
	ID, Title string // the assignment's
	Seat      int
	Name      string
	Questions []challenge.Question

	ticket string
}

// Paper returns a seat's paper.
func (a *Assignment) Paper(seat int) Paper {
	p := Paper{ID: a.ID, Title: a.Title, Seat: seat, Name: a.Students[seat-1].Name, ticket: a.ticket(seat)}
	for n := range a.Drafts {
		p.Questions = append(p.Questions, a.Variant(n+1, seat).Question)
	}
	return p
}

// A question is a query inside a query. Swapping its signs for ones that need no escape keeps a
// link short, and its own escapes hide every ~ and _ but these.
var (
	nest   = strings.NewReplacer("~", "%7E", "_", "%5F", "&", "~", "=", "_")
	unnest = strings.NewReplacer("~", "&", "_", "=")
)

// Values returns the paper as the query of a link, which [ParsePaper] reads.
func (p Paper) Values() url.Values {
	v := url.Values{
		"homework": {"1"}, "id": {p.ID}, "title": {p.Title}, "seat": {strconv.Itoa(p.Seat)},
		"name": {p.Name}, "ticket": {p.ticket},
	}
	for _, q := range p.Questions {
		v.Add("q", nest.Replace(q.Encode()))
	}
	v.Set("check", checksum(v.Encode()))
	return v
}

// IsPaper reports whether a link's query is meant as a paper.
func IsPaper(v url.Values) bool { return v.Has("homework") }

// ParsePaper reads what [Paper.Values] wrote.
func ParsePaper(v url.Values) (Paper, error) {
	damaged := errors.New("this homework link is damaged; ask for it again, and copy all of it")
	if v.Get("homework") != "1" {
		return Paper{}, errors.New("a newer Orthocipher made this homework link; reload the page, or update it")
	}
	p := Paper{
		ID: v.Get("id"), Title: v.Get("title"),
		Seat: number(v, "seat"), Name: v.Get("name"), ticket: v.Get("ticket"),
	}
	if !validID(p.ID) || !validID(p.ticket) || p.Seat < 1 || len(v["q"]) == 0 || len(v["q"]) > MaxChallenges {
		return Paper{}, damaged
	}
	for _, text := range v["q"] {
		q, err := challenge.ParseQuestion(unnest.Replace(text))
		if err != nil {
			return Paper{}, fmt.Errorf("this homework link cannot be opened: %w", err)
		}
		p.Questions = append(p.Questions, q)
	}
	// One changed digit would make a question that no right working could answer.
	if p.Values().Get("check") != v.Get("check") {
		return Paper{}, damaged
	}
	return p, nil
}

// HandIn returns the text to give the teacher, for an answer or a blank to each step of each question.
func (p Paper) HandIn(answers [][]string, at time.Time) string {
	code := HandIn{id: p.ID, seat: p.Seat, ticket: p.ticket, At: at, Answers: answers}.code()
	const width = 60 // mail programs leave such lines alone
	var b strings.Builder
	b.WriteString(p.Title + ", from " + p.Name + "\n")
	for ; len(code) > width; code = code[width:] {
		b.WriteString(code[:width] + "\n")
	}
	return b.String() + code + "\n"
}
