package challenge

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// How many letters every message of a preset has, without its spaces.
const (
	decryptLetters = 6
	restoreLetters = 18
)

// fitsText refuses a squeezed text that is outside the alphabet, or of a length that no answer has.
func (q Question) fitsText(plain string) error {
	alphabet := strings.Map(fold, typed.Replace(q.Alphabet))
	for _, c := range plain {
		if alphabet != "" && !strings.ContainsRune(alphabet, c) {
			return fmt.Errorf("“%c” is not in the alphabet", c)
		}
	}
	switch {
	case q.Field == nil:
		return wantLetters(plain, hillLetters)
	case q.Kind == Restore:
		return wantLetters(plain, restoreLetters)
	}
	if n, most := utf8.RuneCountInString(plain), len(q.Ciphertexts[0]); n > most {
		return fmt.Errorf("the answer has at most %d characters, and this has %d", most, n)
	}
	return nil
}

func wantLetters(plain string, want int) error {
	if n := utf8.RuneCountInString(plain); n != want {
		return fmt.Errorf("the answer has %d letters, not counting spaces, and this has %d", want, n)
	}
	return nil
}

// CheckPreset is [Question.Check] for a question that is known to be a preset's. A teacher's own
// message can be shorter than its block, and a preset's cannot.
func (q Question) CheckPreset(try []string) error {
	if err := q.Check(try); err != nil || q.Kind != Decrypt {
		return err
	}
	at := len(try) - 1
	plain, _ := q.Card().Steps[at].plain(try[at]) // Check has read it
	if err := wantLetters(plain, decryptLetters); plain != "" && err != nil {
		return &StepError{at, err}
	}
	return nil
}
