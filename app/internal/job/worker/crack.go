package worker

import (
	"fmt"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/crack"
)

const (
	maxShownKeys  = 10
	maxShownText  = 2000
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
