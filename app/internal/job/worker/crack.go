package worker

import (
	"fmt"
	"io"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/core/attack"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/crack"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

const (
	maxShownKeys  = 10
	maxShownText  = 2000
	maxShownLine  = 60
	maxShownBlock = 257
)

// serveCrack runs an attack, and writes what [job.ParseFindings] reads.
func serveCrack(dst io.Writer, src io.Reader, clues crack.Clues, progress func(int64)) error {
	found, err := crack.Run(src, clues, func(part float64) { progress(int64(100 * part)) })
	if err != nil {
		return err
	}
	v := url.Values{"method": {found.Method}, "step": found.Steps, "map": shades(found.Scores)}
	v.Set("convincing", strconv.FormatBool(found.Convincing))
	v.Set("tie", strconv.FormatBool(found.Tie))
	v.Set("advice", found.Advice)
	v.Set("sizes", fmt.Sprint(found.Order, len(found.Candidates)))
	v.Set("end", cipher.FormatNumbers(found.LastBlock[max(0, len(found.LastBlock)-maxShownBlock):]))
	v.Set("flat", strconv.FormatBool(addsUpToZero(found.LastBlock)))
	v.Set("mode", string(found.Mode))
	v.Set("reading", found.Reading)
	v.Set("other", string(found.Other))
	v.Set("table", job.Reply(modes.Report{Skipped: found.Skipped, Choice: found.Choice}))
	v.Set("fit", strconv.FormatBool(found.Fit))
	for _, c := range found.Candidates[:min(len(found.Candidates), maxShownKeys)] {
		v.Add("key", c.Key.String())
		v.Add("score", strconv.Itoa(int(math.Round(c.Score))))
		v.Add("text", beginning(found.Plaintext(c.Key), maxShownText))
	}
	for _, c := range found.Counts {
		v.Add("counts-key", c.Key.String())
		v.Add("counts", strings.Trim(fmt.Sprint(c.Counts), "[]"))
	}
	for _, key := range found.Every {
		possible := "0"
		if slices.ContainsFunc(found.Candidates, func(c attack.Candidate) bool { return c.Key.Equal(key) }) {
			possible = "1"
		}
		v.Add("every-key", key.String())
		v.Add("every-text", beginning(found.Plaintext(key), maxShownLine))
		v.Add("possible", possible)
	}
	_, err = io.WriteString(dst, v.Encode())
	return err
}

// beginning returns text, cut short if it has more than so many bytes.
func beginning(text string, size int) string {
	if len(text) > size {
		text = text[:size] + "…"
	}
	return strings.ToValidUTF8(text, "\ufffd")
}

func addsUpToZero(block []field.Elem) bool {
	f, _ := field.New(len(block)) // cannot fail: a block's length is its field's order
	var total field.Elem
	for _, e := range block {
		total = f.Add(total, e)
	}
	return total == 0
}

// shades turns each score into a byte, for the map of keys.
func shades(scores [][]float64) (rows []string) {
	all := append(slices.Concat(scores...), 0)
	slices.Sort(all)
	least := all[len(all)/2]       // the median, so that keys which score by chance stay dark
	most := all[len(all)-1] + 1e-9 // a little above the best, so that no shade reaches 256
	for _, line := range scores {
		row := make([]byte, len(line))
		for i, score := range line {
			row[i] = byte(256 * max(score-least, 0) / (most - least))
		}
		rows = append(rows, string(row))
	}
	return rows
}
