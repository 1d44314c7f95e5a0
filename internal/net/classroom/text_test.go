package classroom

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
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
}

func TestEveryFieldCarriesTheLongestMessage(t *testing.T) {
	for q := 4; q <= challenge.MaxOrder; q++ {
		if _, _, ok := field.PrimePower(q); !ok {
			continue
		}
		for _, char := range []string{"🔑", "~"} {
			message := strings.Repeat(char, challenge.MaxMessage)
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
