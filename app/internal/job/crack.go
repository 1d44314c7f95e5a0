package job

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/crack"
)

// MaxFindings bounds the output of a Crack job.
const MaxFindings = 1 << 20

const (
	maxShownKeys  = 10
	maxShownText  = 2000
	maxShownBlock = 257
)

func clueFields(c *crack.Clues) map[string]*string {
	return map[string]*string{"clue-mode": &c.Mode, "clue-field": &c.Field, "clue-alphabet": &c.Alphabet, "known": &c.Known, "at": &c.At}
}

func encodeClues(v url.Values, c crack.Clues) { encodeFields(v, clueFields(&c)) }

func decodeClues(v url.Values) (c crack.Clues) {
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

// ServeCrack runs an attack, and writes what [ParseFindings] reads.
func ServeCrack(dst io.Writer, src io.Reader, clues crack.Clues, progress func(int64)) error {
	found, err := crack.Run(src, clues, func(part float64) { progress(int64(100 * part)) })
	if err != nil {
		return err
	}
	v := url.Values{"method": {found.Method}, "step": found.Steps, "map": shades(found.Scores)}
	v.Set("convincing", strconv.FormatBool(found.Convincing))
	v.Set("sizes", fmt.Sprint(found.Order, len(found.Candidates)))
	v.Set("end", cipher.FormatNumbers(found.LastBlock[max(0, len(found.LastBlock)-maxShownBlock):]))
	for _, c := range found.Candidates[:min(len(found.Candidates), maxShownKeys)] {
		text := found.Plaintext(c.Key)
		if len(text) > maxShownText {
			text = text[:maxShownText] + "…"
		}
		v.Add("key", c.Key.String())
		v.Add("score", fmt.Sprintf("%.0f", c.Score))
		v.Add("text", strings.ToValidUTF8(text, "\ufffd"))
	}
	_, err = io.WriteString(dst, v.Encode())
	return err
}

func shades(scores [][]float64) (rows []string) {
	all := append(slices.Concat(scores...), 0)
	slices.Sort(all)
	least, most := all[len(all)/2], all[len(all)-1]+1e-9 // from the median, so that chance stays dark
	for _, line := range scores {
		row := make([]byte, len(line))
		for i, score := range line {
			row[i] = byte(256 * max(score-least, 0) / (most - least))
		}
		rows = append(rows, string(row))
	}
	return rows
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
			n, _ := strconv.Atoi(text) // ServeCrack wrote it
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
