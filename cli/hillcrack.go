package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"

	"github.com/orthocipher/orthocipher/core/hill/hillattack"
)

// maxHillPlaintext bounds the plaintext of all the listed candidates together, in bytes.
const maxHillPlaintext = 16 << 20

type hillCrackCommand struct {
	Size  int    `placeholder:"N" help:"The key is N×N. Without it, each size that divides the length is tried."`
	Known string `placeholder:"FILE" help:"The message, or any run of its letters. Without it, it must be English."`
	At    int    `placeholder:"N" help:"The letter at which the known text starts, from 1. Without it, all are tried."`
	JSON  bool   `name:"json" help:"Print JSON."`
	hillFlags
	inputFlags
}

type hillFindings struct {
	Method     string      `json:"method"`
	Convincing bool        `json:"convincing"`
	Fitting    *big.Int    `json:"keys_that_fit,omitempty"`
	AtMost     bool        `json:"at_most,omitempty"`
	At         int         `json:"known_at,omitempty"`
	Candidates []candidate `json:"candidates"`
}

func (c *hillCrackCommand) Run() error {
	found, err := c.attack()
	if err != nil {
		return err
	}
	for _, step := range found.Steps {
		note("%s", step)
	}
	if found.Other != nil {
		note("try %s", conventionFlags(*found.Other))
	}
	findings := newHillFindings(found)
	if c.JSON {
		err = json.NewEncoder(os.Stdout).Encode(findings)
	} else {
		err = findings.print()
	}
	// Keys that fit known plaintext are an answer, even if there are several.
	if err == nil && !found.Convincing && (c.Known == "" || len(found.Candidates) == 0) {
		err = errors.New("no convincing key")
	}
	return err
}

func (c *hillCrackCommand) attack() (*hillattack.Result, error) {
	ciphertext, err := c.readFile(c.inputFlags)
	if err != nil {
		return nil, err
	}
	clues := hillattack.Clues{Options: c.options(), Size: c.Size, At: c.At}
	if c.Known != "" {
		clues.Known, err = c.readFile(inputFlags{c.Known})
		if err == nil && clues.Known == "" {
			err = errors.New("the file is empty")
		}
		if err != nil {
			return nil, fmt.Errorf("--known: %w", err)
		}
	}
	return hillattack.Crack(ciphertext, clues, nil)
}

func (c *hillCrackCommand) readFile(input inputFlags) (string, error) {
	in, _, err := input.open()
	if err != nil {
		return "", err
	}
	defer in.Close()
	text, _, err := c.read(in)
	return text, err
}

func newHillFindings(found *hillattack.Result) hillFindings {
	f := hillFindings{
		Method: found.Method, Convincing: found.Convincing, Fitting: found.Fitting, AtMost: found.AtMost,
		Candidates: []candidate{},
	}
	if len(found.Candidates) > 0 {
		f.At = found.Candidates[0].At
	}
	written := 0
	for _, k := range found.Candidates {
		plaintext := found.Plaintext(k)
		f.Candidates = append(f.Candidates, candidate{Key: k.Key.String(), Plaintext: plaintext, Score: k.Score})
		written += len(plaintext)
		if written > maxHillPlaintext {
			break
		}
	}
	return f
}

// print writes a convincing answer as its key and then its message, and others a line each.
func (f hillFindings) print() error {
	if !f.Convincing {
		return printCandidates(f.Candidates, false)
	}
	_, err := fmt.Fprintf(newStream(os.Stdout), "%s\n%s\n", f.Candidates[0].Key, f.Candidates[0].Plaintext)
	return err
}
