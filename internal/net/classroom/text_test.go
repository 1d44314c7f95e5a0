package classroom

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/crack"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func TestParseCode(t *testing.T) {
	for _, text := range []string{"AC34WXY7", "ac34 wxy7", " A c-3.4\u00a0wxy7\r\n", "\ufeff“AC34–WXY7”", "ＡＣ３４ｗｘｙ７"} {
		if code, err := ParseCode(text); code != "AC34WXY7" {
			t.Errorf("%q: %q, %v", text, code, err)
		}
	}
	for text, want := range map[string]string{
		"": "type the code", "AC34WXY": "has 7", "AC34WXY77": "has 9", "AC34WXYo": "“O”",
		strings.Repeat("A", 1e6): "only 8",
	} {
		if _, err := ParseCode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: %v", text, err)
		}
	}
}

func FuzzCodeAndNickname(f *testing.F) {
	for _, seed := range []string{"ac34 wxy7", " a  b ", "=1+1", "\u200b \ufeffx", "👩\u200d🔬"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if code, err := ParseCode(text); err == nil {
			if again, _ := ParseCode(code.String()); again != code {
				t.Errorf("%q became %q", code, again)
			}
		}
		if name, err := ParseNickname(text); err == nil {
			if again, _ := ParseNickname(name); again != name {
				t.Errorf("%q became %q", name, again)
			}
		}
		(&Room{}).apply(parseRecord(text))
	})
}

func TestNicknamesStayText(t *testing.T) {
	for _, text := range []string{
		"", " \u200d", "a\u202eb", "a\x00", "\u3164", "\xff", "(TEACHER)", strings.Repeat("é", 25),
	} {
		if name, err := ParseNickname(text); err == nil {
			t.Errorf("took %q", name)
		}
	}
	for name, want := range map[string]string{
		"Zoë": `"Zoë"`, "May": `"May"`, "R2": `"R2"`, `a,"b";c`: `"a,""b"";c"`,
		"=1+1": `"'=1+1"`, "@x": `"'@x"`, "-2": `"'-2"`,
		"007": `"'007"`, "May 4": `"'May 4"`, "SEPT2": `"'SEPT2"`, "true": `"'true"`,
	} {
		if got := textCell(name); got != want {
			t.Errorf("%s is written %s", name, got)
		}
	}
}

func TestEveryPresetCanBeSolvedFromWhatIsShown(t *testing.T) {
	for kind, p := range presets {
		for ending := range strings.SplitSeq(p.endings, ",") {
			d := Preset(Kind(kind))
			d.Message = p.before + ending
			c, err := d.pose(1, false)
			if err != nil {
				t.Fatal(err)
			}
			if c.Kind == GivenKey {
				if c.Solution() != ending || len(ending) > p.order {
					t.Errorf("%q is not one block", ending)
				}
				continue
			}
			clues := crack.Clues{Alphabet: c.Alphabet, Known: c.Known}
			found, err := crack.Run(strings.NewReader(c.Ciphertext), clues, nil)
			if err != nil || !d.solves(c, Parcel{Key: found.Candidates[0].Key}) {
				t.Errorf("%v, %q: %v", d.Key, d.Message, err)
			}
		}
	}
}

func TestEveryFieldCarriesTheLongestMessage(t *testing.T) {
	for q := 4; q <= MaxOrder; q++ {
		if _, _, ok := field.PrimePower(q); !ok {
			continue
		}
		for _, message := range []string{strings.Repeat("🔑", MaxMessage), strings.Repeat("~", MaxMessage)} {
			p, err := wrap(modes.RandomKeyIn(q), message)
			back := parseRecord(newRecord("parcel").withParcel(p).String()).parcel()
			got, _ := back.Read()
			if err != nil || got != message || !back.wellFormed() || back.Key.String() != p.Key.String() {
				t.Errorf("GF(%d): %v", q, err)
			}
		}
	}
	if _, err := wrap(modes.RandomKeyIn(263), "a"); err == nil {
		t.Error("took too large a field")
	}
}
