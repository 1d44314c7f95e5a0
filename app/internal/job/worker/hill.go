package worker

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/core/hill/hillattack"
)

// serveHillCrack runs an attack, and writes what [job.ParseHillFindings] reads.
func serveHillCrack(dst io.Writer, src io.Reader, typed job.HillClues, progress func(int64)) error {
	ciphertext, err := io.ReadAll(src)
	if err != nil {
		return err
	}
	clues := hillattack.Clues{Options: typed.Options, Known: typed.Known}
	clues.Size, err = optionalCount("size", typed.Size)
	if err != nil {
		return err
	}
	clues.At, err = optionalCount("place", typed.At)
	if err != nil {
		return err
	}
	found, err := hillattack.Crack(string(ciphertext), clues, func(part float64) { progress(int64(100 * part)) })
	if err != nil {
		return err
	}
	_, err = io.WriteString(dst, hillFindings(found).Encode())
	return err
}

// optionalCount reads a number from 1 up, or gives 0 for a box that was left empty.
func optionalCount(name, text string) (int, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return 0, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, fmt.Errorf("the %s must be a whole number from 1 up, or left empty", name)
	}
	return n, nil
}

func hillFindings(found *hillattack.Result) *job.HillFindings {
	const mostLetters, mostFittingBits = 2000, 30
	f := &job.HillFindings{
		Method: found.Method, Steps: found.Steps, Convincing: found.Convincing, OtherNumbering: found.Other != nil,
	}
	if found.Fitting != nil && !found.AtMost && found.Fitting.BitLen() <= mostFittingBits {
		f.Fitting = int(found.Fitting.Int64())
	}
	const mostKeys = 10
	for _, c := range found.Candidates[:min(len(found.Candidates), mostKeys)] {
		text := []rune(found.Plaintext(c))
		if len(text) > mostLetters {
			text = append(text[:mostLetters], '…')
		}
		candidate := job.HillCandidate{Key: c.Key.Rows(), Score: int(math.Round(c.Score)), Text: string(text)}
		f.Candidates = append(f.Candidates, candidate)
	}
	for _, r := range found.Rows {
		f.Rows = append(f.Rows, job.HillRow{
			Entries: r.Entries, Letters: r.Letters, Score: int(math.Round(r.Score)), Rank: r.Rank, Place: r.Place,
		})
	}
	for _, e := range found.Equations {
		f.Equations = append(f.Equations, job.HillEquation(e))
	}
	return f
}
