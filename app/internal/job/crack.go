package job

import (
	"errors"
	"net/url"
	"strconv"
	"strings"
)

// MaxFindings bounds the output of a Crack job.
const MaxFindings = 1 << 20

// Clues are crack.Clues, which a page does without so as not to import the attacks.
type Clues struct{ Mode, Field, Alphabet, Known, At string }

func clueFields(c *Clues) map[string]*string {
	return map[string]*string{"clue-mode": &c.Mode, "clue-field": &c.Field, "clue-alphabet": &c.Alphabet, "known": &c.Known, "at": &c.At}
}

func encodeClues(v url.Values, c Clues) { encodeFields(v, clueFields(&c)) }

func decodeClues(v url.Values) (c Clues) {
	decodeFields(v, clueFields(&c))
	return c
}

// Findings are as much of an attack's result as a page shows.
type Findings struct {
	Method     string
	Steps      []string
	Convincing bool
	Order      int

	// Keys, Scores and Texts describe the first few of Count candidates.
	Keys, Scores, Texts []string
	Count               int

	// Map has a row for each t, with a byte for each r from worst to best score.
	Map []string

	// End is the last symbols of the ciphertext.
	End []int
}

// ParseFindings reads the output of a Crack job.
func ParseFindings(output []byte) (*Findings, error) {
	v, err := url.ParseQuery(string(output))
	if err != nil {
		return nil, err
	}
	f := &Findings{Method: v.Get("method"), Steps: v["step"], Keys: v["key"], Scores: v["score"], Texts: v["text"], Map: v["map"]}
	numbers := func(name string) (list []int) {
		for text := range strings.FieldsSeq(v.Get(name)) {
			n, _ := strconv.Atoi(text) // the worker wrote it
			list = append(list, n)
		}
		return list
	}
	sizes := numbers("sizes")
	if len(sizes) != 2 {
		return nil, errors.New("the worker's answer is incomplete")
	}
	f.Convincing, f.Order, f.Count, f.End = v.Get("convincing") == "true", sizes[0], sizes[1], numbers("end")
	return f, nil
}
