package cli

import (
	"strings"
	"testing"
)

func TestWhatArrivedIsNamed(t *testing.T) {
	for paths, want := range map[string]string{
		"trip":          `in "trip"`,
		"a b":           `in the current folder: "a", "b"`,
		"out/a out/b":   `in "out": "a", "b"`,
		"a b c d e f g": `in the current folder: "a", "b", "c", "d", "e" and 2 more`,
	} {
		if got := describePlaces(strings.Fields(paths)); got != want {
			t.Errorf("%s: %s", paths, got)
		}
	}
}
