package classroom

import (
	"errors"
	"strings"

	"github.com/orthocipher/orthocipher/internal/task/challenge"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// The first release gave the whole class one challenge, with a key or a message for its answer.
// This file reads what it stored, and lets a student take part in a room that it runs.

// version is in each hello and welcome. The first release's have none.
const version = 2

// errOldPage is for a student of the first release, whose page would skip every challenge.
var errOldPage = errors.New("this class needs a newer page: reload this one, and press Reload if it offers that")

// releasedCost is what a wrong try cost.
const releasedCost = 1

// releasedOutline reads a draft or a challenge. Closing one revealed it.
func (r record) releasedOutline() (c Challenge, kind challenge.Kind, err error) {
	c = Challenge{Number: r.number("n"), Shared: true, Cost: releasedCost}
	if r.flag("closed") {
		c.State = Revealed
	}
	kind = challenge.Kind(r.number("kind"))
	if kind > challenge.CiphertextOnly {
		return c, 0, errors.New("no such kind of challenge")
	}
	return c, kind, nil
}

func (t *Teacher) resumeReleasedDraft(r record) error {
	c, kind, err := r.releasedOutline()
	if err != nil {
		return err
	}
	d := challenge.Draft{Kind: kind, Key: r.key("key"), Alphabet: r.text("alphabet"), Message: r.text("message")}
	return t.addPosting(c, d, "")
}

func (r record) releasedChallenge() (Challenge, error) {
	c, kind, err := r.releasedOutline()
	f, key := challenge.ParseField(r.text("field")), r.key("solution")
	if err != nil || f == nil || key != nil && key.Field().Order() != f.Order() {
		return c, errors.New("a challenge is damaged")
	}
	q := challenge.Question{Kind: kind, Field: f, Alphabet: r.text("alphabet")}
	ciphertext, err := parseSymbols(f, r.text("ciphertext"))
	if err != nil {
		return c, err
	}
	q.Ciphertexts = [][]int{challenge.Numbers(ciphertext)}
	switch kind {
	case challenge.GivenKey:
		q.Key = key
	case challenge.KnownBlock:
		known, _ := r.parcel().Read() // a block of spaces was left out
		block, err := q.Block(known)
		if err != nil {
			return c, err
		}
		q.Known = [][]int{block}
	}
	c.Question, err = challenge.ParseQuestion(q.Encode()) // which checks it
	if err == nil && c.State == Revealed && key != nil {
		c.Variant = c.Solve(key)
	}
	return c, err
}

// releasedAnswer returns a try as a key alone, or as a parcel of the message under a new key.
func releasedAnswer(q challenge.Question, try []string) (Parcel, error) {
	first, last := strings.TrimSpace(try[0]), strings.TrimSpace(try[len(try)-1])
	switch {
	case q.Kind == challenge.GivenKey || first == "":
		return wrap(modes.RandomKey(), last)
	case len(try) > 1 && last != "":
		return Parcel{}, errors.New("the teacher's page takes the key or the message, so empty one of the boxes")
	}
	key, err := q.ReadKey(first)
	return Parcel{Key: key}, err
}

// releasedTry reads an answer that a student of the first release stored, and sends after reloading.
func releasedTry(q challenge.Question, p Parcel) []string {
	var key, message string
	if p.Ciphertext != "" {
		message, _ = p.Read()
	} else if p.Key != nil {
		key = p.Key.String()
	}
	switch q.Kind {
	case challenge.GivenKey:
		return []string{message}
	case challenge.KnownBlock:
		return []string{key}
	}
	return []string{key, message}
}
