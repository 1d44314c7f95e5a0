package cli

import (
	"errors"
	"strings"
	"testing"
)

func TestKeystrokes(t *testing.T) {
	for _, c := range []struct {
		keys              keystrokes
		exact, lineEdited string
	}{
		{"correct horse", "correct horse", "correct horse"},
		{"пароль1", "пароль1", "пароль1"},
		{"\xef\xe0\xf0\xee\xeb\xfc1", "\xef\xe0\xf0\xee\xeb\xfc1", "1"}, // the same in CP1251
		{"caf\xe9", "caf\xe9", "caf"},
		{"a\tb", "a\tb", "ab"},
		{"aя\x7fb\bc", "ac", "ac"},
		{"\x7fa", "a", "a"},
		{"one two \x17three", "one three", "one three"},
		{"wrong\x15right", "right", "right"},
		{"ac\x1b[Db", "ac\x1b[Db", "abc"},
		{"a\x1b", "a\x1b", "a"},
	} {
		if exact, edited := c.keys.passphrase(), c.keys.lineEdited(); exact != c.exact || edited != c.lineEdited {
			t.Errorf("%q: got %q and %q, want %q and %q", c.keys, exact, edited, c.exact, c.lineEdited)
		}
	}
}

func TestAPromptEndsAtEnter(t *testing.T) {
	in := strings.NewReader("one\rtwo\n\r")
	for _, want := range []keystrokes{"one", "two", ""} {
		if got, err := readKeystrokes(in); got != want || err != nil {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}

func TestAPromptCanBeLeft(t *testing.T) {
	for _, typed := range []string{"abc\x03\r", "\x04\r", "a\x7f\x04\r", "no Enter"} {
		if _, err := readKeystrokes(strings.NewReader(typed)); !errors.Is(err, errNoPassphrase) {
			t.Errorf("%q: got %v", typed, err)
		}
	}
}
