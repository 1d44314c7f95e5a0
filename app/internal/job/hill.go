package job

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/hill"
)

// HillClues are hillattack.Clues, with the numbers as they were typed. A page does without that package, so as not to
// download its tables.
type HillClues struct {
	hill.Options
	Size, Known, At string
}

// HillFindings are as much of a hillattack.Result as a page shows.
type HillFindings struct {
	Method     string
	Steps      []string
	Convincing bool

	// OtherNumbering reports that a key fits if the letters are numbered the other way.
	OtherNumbering bool

	// Fitting is how many keys fit known plaintext, if that is known and not too many to write.
	Fitting int

	Candidates []HillCandidate
	Rows       []HillRow
	Equations  []HillEquation
}

// A HillCandidate is a key, its score in bits, and the start of its message.
type HillCandidate struct {
	Key   [][]int
	Score int
	Text  string
}

// A HillRow is a hillattack.Row.
type HillRow struct {
	Entries            []int
	Letters            string
	Score, Rank, Place int
}

// A HillEquation is a hillattack.Equation.
type HillEquation struct {
	Modulus                          int
	Blocks                           []int
	Plain, Cipher, PlainInverse, Key [][]int
}

// Encode returns the output of a HillCrack job. The numbers of each candidate, row or equation go as one list of lists.
func (f *HillFindings) Encode() string {
	v := url.Values{"method": {f.Method}, "step": f.Steps}
	v.Set("convincing", strconv.FormatBool(f.Convincing))
	v.Set("other", strconv.FormatBool(f.OtherNumbering))
	v.Set("fitting", strconv.Itoa(f.Fitting))
	for _, c := range f.Candidates {
		v.Add("candidate", writeLists([][]int{{c.Score}}, c.Key))
		v.Add("text", c.Text)
	}
	for _, r := range f.Rows {
		v.Add("row", writeLists([][]int{{r.Score, r.Rank, r.Place}, r.Entries}))
		v.Add("letters", r.Letters)
	}
	for _, e := range f.Equations {
		v.Add("equation", writeLists([][]int{{e.Modulus}, e.Blocks}, e.Plain, e.Cipher, e.PlainInverse, e.Key))
	}
	return v.Encode()
}

// ParseHillFindings reads what [HillFindings.Encode] wrote, and nothing else.
func ParseHillFindings(output []byte) (*HillFindings, error) {
	v, err := url.ParseQuery(string(output))
	if err != nil {
		return nil, err
	}
	f := &HillFindings{Method: v.Get("method"), Steps: v["step"]}
	f.Convincing = v.Get("convincing") == "true"
	f.OtherNumbering = v.Get("other") == "true"
	f.Fitting, err = strconv.Atoi(v.Get("fitting"))
	for i, text := range v["candidate"] {
		lists := readLists(text)
		f.Candidates = append(f.Candidates, HillCandidate{lists[1:], lists[0][0], v["text"][i]})
	}
	for i, text := range v["row"] {
		lists := readLists(text)
		f.Rows = append(f.Rows, HillRow{lists[1], v["letters"][i], lists[0][0], lists[0][1], lists[0][2]})
	}
	for _, text := range v["equation"] {
		lists := readLists(text)
		n := len(lists[1])
		matrix := func(i int) [][]int { return lists[2+i*n:][:n] }
		f.Equations = append(f.Equations, HillEquation{lists[0][0], lists[1], matrix(0), matrix(1), matrix(2), matrix(3)})
	}
	return f, err
}

func writeLists(groups ...[][]int) string {
	var lists []string
	for _, group := range groups {
		for _, list := range group {
			lists = append(lists, strings.Trim(fmt.Sprint(list), "[]"))
		}
	}
	return strings.Join(lists, ";")
}

func readLists(text string) (lists [][]int) {
	for part := range strings.SplitSeq(text, ";") {
		var list []int
		for field := range strings.FieldsSeq(part) {
			n, _ := strconv.Atoi(field) // writeLists wrote it
			list = append(list, n)
		}
		lists = append(lists, list)
	}
	return lists
}
