package job

import (
	"errors"
	"net/url"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// MaxFindings bounds the output of a Crack job.
const MaxFindings = 1 << 20

// Clues are crack.Clues, which a page does without so as not to import the attacks.
type Clues struct{ Mode, Field, Alphabet, Known, At, Layout string }

// Fields names each of the clues.
func (c *Clues) Fields() map[string]*string {
	return map[string]*string{
		"clue-mode": &c.Mode, "clue-field": &c.Field, "clue-alphabet": &c.Alphabet, "known": &c.Known, "at": &c.At,
		"clue-layout": &c.Layout,
	}
}

// Findings are as much of an attack's result as a page shows.
type Findings struct {
	Method     string
	Steps      []string
	Convincing bool
	Order      int

	// Tie, Advice and Counts are as in attack.Result.
	Tie    bool
	Advice string
	Counts []Counts

	// Mode, Reading, Other and Fit are as in crack.Findings.
	Mode, Reading, Other string
	Fit                  bool

	// Table has the Skipped and Choice of crack.Findings.
	Table modes.Report

	// EveryKey and EveryText are all of the keys and their decryptions, if there are few.
	// Possible marks with a 1 those that are among the candidates.
	EveryKey, EveryText []string
	Possible            []int

	// Keys, Scores and Texts describe the first few of Count candidates.
	Keys, Scores, Texts []string
	Count               int

	// Map has a row for each t, with a byte for each r from worst to best score.
	Map []string

	// End is the last symbols of the ciphertext, and Flat reports that its last block adds up to 0.
	End  []int
	Flat bool
}

// Counts say how often each symbol occurs under a key, from the commonest down.
type Counts struct {
	Key    string
	Counts []int
}

// ParseFindings reads the output of a Crack job.
func ParseFindings(output []byte) (*Findings, error) {
	v, err := url.ParseQuery(string(output))
	if err != nil {
		return nil, err
	}
	sizes := numbers(v.Get("sizes"))
	if len(sizes) != 2 || len(v["counts"]) != len(v["counts-key"]) {
		return nil, errors.New("the worker's answer is incomplete")
	}
	var counts []Counts
	for i, key := range v["counts-key"] {
		counts = append(counts, Counts{key, numbers(v["counts"][i])})
	}
	return &Findings{
		Method: v.Get("method"), Steps: v["step"], Convincing: v.Get("convincing") == "true", Order: sizes[0],
		Keys: v["key"], Scores: v["score"], Texts: v["text"], Count: sizes[1],
		Tie: v.Get("tie") == "true", Advice: v.Get("advice"), Counts: counts,
		Map: v["map"], End: numbers(v.Get("end")), Flat: v.Get("flat") == "true",
		Mode: v.Get("mode"), Reading: v.Get("reading"), Other: v.Get("other"), Fit: v.Get("fit") == "true",
		Table:    parseReply(v.Get("table")),
		EveryKey: v["every-key"], EveryText: v["every-text"], Possible: numbers(strings.Join(v["possible"], " ")),
	}, nil
}

func numbers(text string) (list []int) {
	for word := range strings.FieldsSeq(text) {
		n, _ := strconv.Atoi(word) // the worker wrote it
		list = append(list, n)
	}
	return list
}
