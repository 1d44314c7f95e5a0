package challenge

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// The limits of a plan.
const (
	MaxDrafts  = 50
	MaxMinutes = 180
)

// A Draft says what challenge to set. Only a teacher has it.
type Draft struct {
	Kind    Kind
	Minutes int // 0 for no timer

	// These are set for a teacher's own challenge, and not for a preset.
	Key               *cipher.Key
	Alphabet, Message string
}

// Shared reports whether every seat gets the same variant.
func (d Draft) Shared() bool { return d.Key != nil }

// Check says why the draft cannot be set, if it cannot.
func (d Draft) Check() error {
	switch {
	case d.Minutes < 0 || d.Minutes > MaxMinutes:
		return errMinutes
	case d.Shared() && d.Kind <= FindKey:
		_, err := d.own()
		return err
	case d.Shared() || d.Kind.recipe().deal == nil:
		return errDamaged
	}
	return nil
}

var errMinutes = fmt.Errorf("a timer takes a whole number of minutes up to %d; leave it empty for none", MaxMinutes)

// ParseMinutes reads the length of a timer. An empty text is 0, for none.
func ParseMinutes(text string) (int, error) {
	if blank(text) {
		return 0, nil
	}
	minutes, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || minutes < 0 || minutes > MaxMinutes {
		return 0, errMinutes
	}
	return minutes, nil
}

// Encode returns the draft as a URL-encoded query, which [ParseDraft] reads.
func (d Draft) Encode() string {
	v := url.Values{"kind": {d.Kind.recipe().name}}
	if d.Minutes > 0 {
		v.Set("minutes", strconv.Itoa(d.Minutes))
	}
	if d.Shared() {
		v.Set("key", FormatKey(d.Key))
		v.Set("alphabet", d.Alphabet)
		v.Set("message", d.Message)
	}
	return v.Encode()
}

// ParseDraft reads what [Draft.Encode] wrote, and checks it.
func ParseDraft(text string) (Draft, error) {
	v, err := url.ParseQuery(text)
	if err != nil || !v.Has("kind") {
		return Draft{}, errDamaged
	}
	kind, ok := parseKind(v.Get("kind"))
	if !ok {
		return Draft{}, errNewKind
	}
	d := Draft{Kind: kind, Key: ParseKey(v.Get("key")), Alphabet: v.Get("alphabet"), Message: v.Get("message")}
	if v.Has("message") != d.Shared() {
		return Draft{}, errDamaged
	}
	d.Minutes, err = ParseMinutes(v.Get("minutes"))
	if err != nil {
		return Draft{}, err
	}
	return d, d.Check()
}

// planFormat is the name in a plan's first line.
const planFormat = "plan"

// FormatPlan returns drafts as the text of a file, which [ParsePlan] reads.
func FormatPlan(drafts []Draft) string {
	lines := make([]string, len(drafts))
	for i, d := range drafts {
		lines[i] = d.Encode()
	}
	return Frame(planFormat, lines)
}

// ParsePlan reads a plan. It gives all of its drafts, or none.
func ParsePlan(text string) (drafts []Draft, err error) {
	lines, err := Unframe(planFormat, text)
	if err != nil {
		return nil, err
	}
	if len(lines) > MaxDrafts {
		return nil, fmt.Errorf("a plan has at most %d challenges, and this has %d", MaxDrafts, len(lines))
	}
	for i, line := range lines {
		d, err := ParseDraft(line)
		if err != nil {
			return nil, fmt.Errorf("challenge %d of the plan: %w", i+1, err)
		}
		drafts = append(drafts, d)
	}
	return drafts, nil
}

// ErrOtherFormat reports a file that does not start as one of the format asked for.
var ErrOtherFormat = errors.New("this is not an Orthocipher")

// Frame returns lines as the text of a file, between a line that names their format and
// version, and one that shows that nothing was cut off.
func Frame(format string, lines []string) string {
	return "orthocipher " + format + " v1\n" + strings.Join(append(lines, "end"), "\n") + "\n"
}

// Unframe returns the lines that [Frame] was given. It skips blank lines, and spaces around a line.
func Unframe(format, text string) (lines []string, err error) {
	for _, line := range strings.FieldsFunc(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		if !blank(line) {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	start := "orthocipher " + format + " v"
	switch {
	case len(lines) == 0 || !strings.HasPrefix(lines[0], start):
		return nil, fmt.Errorf("%w %s file", ErrOtherFormat, format)
	case lines[0] != start+"1":
		return nil, fmt.Errorf("a newer Orthocipher saved this %s; reload the page, or update it", format)
	case lines[len(lines)-1] != "end":
		return nil, fmt.Errorf("this %s file was cut short", format)
	}
	return lines[1 : len(lines)-1], nil
}
