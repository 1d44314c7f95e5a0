package filename

import (
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

func TestMend(t *testing.T) {
	for _, c := range []struct {
		system, name string
		number       int
		want         string
	}{
		{"linux", "a.txt", 1, "a (1).txt"},
		{"linux", "a.tar.gz", 2, "a (2).tar.gz"},
		{"linux", ".profile", 1, ".profile (1)"},
		{"linux", "what?.txt", 0, "what?.txt"},
		{"linux", "CON", 0, "CON"},
		{"linux", "..", 0, "._"},
		{"linux", "../a", 0, ".._a"},
		{"linux", strings.Repeat("я", 135) + ".txt", 0, strings.Repeat("я", 125) + ".txt"},
		{"darwin", strings.Repeat("a", 251) + ".txt", 1, strings.Repeat("a", 247) + " (1).txt"},
		{"windows", strings.Repeat("я", 135) + ".txt", 0, strings.Repeat("я", 135) + ".txt"},
		{"windows", strings.Repeat("🙂", 135) + ".txt", 0, strings.Repeat("🙂", 125) + ".txt"},
		{"windows", "what?.txt", 0, "what_.txt"},
		{"windows", "notes:v2.txt", 0, "notes_v2.txt"},
		{"windows", `<a>"b"|c*\`, 0, "_a__b__c__"},
		{"windows", "CON", 0, "_CON"},
		{"windows", "nul .tar.gz", 0, "_nul .tar.gz"},
		{"windows", "COM¹.txt", 0, "_COM¹.txt"},
		{"windows", "CON.a.txt", 1, "_CON.a (1).txt"},
		{"windows", "console.txt", 0, "console.txt"},
		{"windows", "end.", 0, "end_"},
		{"windows", "end ", 0, "end_"},
	} {
		if got := RulesFor(c.system)[0].Mend(c.name, c.number); got != c.want {
			t.Errorf("%q, number %d, on %s: got %q, want %q", c.name, c.number, c.system, got, c.want)
		}
	}
}

func TestAMendedNameNeedsNoMoreMending(t *testing.T) {
	pieces := rapid.SampledFrom([]string{
		"CON", "lpt1", ".", " ", "?", "/", "\x00", "я", "🙂", ".tar", ".txt", strings.Repeat("a", 125),
	})
	rapid.Check(t, func(t *rapid.T) {
		name := strings.Join(rapid.SliceOfN(pieces, 1, 8).Draw(t, "pieces"), "")
		rules := rapid.SampledFrom(RulesFor("linux")).Draw(t, "rules")
		got := rules.Mend(name, rapid.IntRange(0, 1000).Draw(t, "number"))
		if got == "" || !utf8.ValidString(got) || rules.length(got) > rules.limit || rules.Mend(got, 0) != got {
			t.Fatalf("%q became %q", name, got)
		}
	})
}
