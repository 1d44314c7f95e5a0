package cli

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/crack"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// maxListed is how many candidates are printed with their plaintext.
const maxListed = 10

type crackCommand struct {
	Mode     string `enum:",bytes,text,symbols" default:"" placeholder:"M" help:"${crack_mode}"`
	Field    string `placeholder:"Q" help:"The field's order. Without it, it is inferred."`
	Alphabet string `placeholder:"CHARS" help:"The alphabet, if text mode had one."`
	Known    string `placeholder:"FILE" help:"${crack_known}"`
	At       string `placeholder:"N" help:"The place where the known plaintext starts, from 1 (the default)."`
	JSON     bool   `name:"json" help:"Print JSON."`
	layoutFlags
	inputFlags
}

type candidate struct {
	Key       string  `json:"key"`
	Plaintext string  `json:"plaintext"`
	Bytes     []byte  `json:"plaintext_base64,omitempty"` // if it is not UTF-8
	Score     float64 `json:"score"`
}

func (c *crackCommand) Run() (err error) {
	clues := crack.Clues{Mode: c.Mode, Field: c.Field, Alphabet: c.Alphabet, At: c.At, Layout: string(c.Layout)}
	in, _, err := c.open()
	if err != nil {
		return err
	}
	defer in.Close()
	src := bufio.NewReaderSize(in, modes.HeadSize)
	if c.Known != "" {
		clues.Known, err = c.readKnown(src)
		if err != nil {
			return fmt.Errorf("--known: %w", err)
		}
	}
	found, err := crack.Run(src, clues, nil)
	if err != nil {
		return err
	}
	for _, skipped := range found.Skipped {
		note("%s", skipped)
	}
	noteChoice(found.Choice)
	if found.Other != "" {
		note("%s; --mode %s reads it the other way", found.Reading, found.Other)
	} else if found.Reading != "" {
		note("%s", found.Reading)
	}
	for _, step := range found.Steps {
		note("%s", step)
	}
	if found.Advice != "" {
		note("%s", found.Advice)
	}
	candidates := []candidate{}
	written := 0
	for _, k := range found.Candidates {
		entry := candidate{Key: k.Key.String(), Score: k.Score}
		// Thousands of keys can fit one known block, so only the first get their plaintext.
		if len(candidates) < max(maxListed, len(found.Every)) || c.JSON && written < 16<<20 {
			entry.Plaintext = found.Plaintext(k.Key)
		}
		written += len(entry.Plaintext) + found.Order
		if !utf8.ValidString(entry.Plaintext) {
			entry.Bytes = []byte(entry.Plaintext)
		}
		candidates = append(candidates, entry)
	}
	if c.JSON {
		err = json.NewEncoder(os.Stdout).Encode(map[string]any{
			"method": found.Method, "mode": found.Mode, "candidates": candidates,
			"convincing": found.Convincing, "tie": found.Tie, "other_keys": found.OtherKeys, "advice": found.Advice,
		})
	} else {
		err = printCandidates(candidates, found.Convincing)
	}
	switch {
	case err != nil || found.Convincing:
		return err
	case c.Known != "" && len(candidates) > 0: // keys that fit known plaintext are an answer, even several
		return nil
	case len(found.Every) > 0 && len(candidates) == len(found.Every):
		return fmt.Errorf("no convincing key, but GF(%d) has only these %d, so the message is one of them",
			found.Order, len(candidates))
	case found.Tie:
		return errors.New("no convincing key: the best ones tie")
	}
	return errors.New("no convincing key")
}

// readKnown reads the known plaintext: byte for byte if src is a container, and otherwise as text.
func (c *crackCommand) readKnown(src *bufio.Reader) (string, error) {
	head, err := src.Peek(modes.HeadSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	if !modes.Identify(head).Container() {
		return readText(c.Known)
	}
	in, _, err := (&inputFlags{c.Known}).open()
	if err != nil {
		return "", err
	}
	defer in.Close()
	// The contents of a container that can be attacked are shorter than this.
	known, err := io.ReadAll(io.LimitReader(in, modes.MaxList))
	if err == nil && len(known) == 0 {
		err = errors.New("the file is empty")
	}
	return string(known), err
}

// printCandidates prints a sure answer as its key and then its message, and others a
// line each.
func printCandidates(candidates []candidate, convincing bool) error {
	if convincing {
		best := candidates[0]
		out := newStream(os.Stdout)
		fmt.Println(best.Key)
		if _, err := fmt.Fprintln(out, best.Plaintext); !errors.Is(err, errBinary) {
			return err
		}
		note("the message is binary; get it with orthocipher decrypt --key %q", best.Key)
		return nil
	}
	for _, c := range candidates {
		if _, err := fmt.Printf("%s\t%.0f bits\t%.60q\n", c.Key, c.Score, c.Plaintext); err != nil {
			return err
		}
	}
	return nil
}
