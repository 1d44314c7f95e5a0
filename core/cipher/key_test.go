package cipher_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
)

func keyCases() (cases [][2]string) {
	for _, name := range []string{"keys.tsv", "keys-more.tsv"} {
		for _, line := range strings.Split(strings.TrimSpace(string(testdata(name))), "\n")[1:] {
			typed, want, _ := strings.Cut(line, "\t")
			cases = append(cases, [2]string{typed, want})
		}
	}
	return append(cases,
		[2]string{"\ufeff89\t2\t5\r\n", "p=89 t=2 r=5"},
		[2]string{"p\u00a0=\u00a089\nt=2\u200b\nr=5\n", "p=89 t=2 r=5"},
		[2]string{strings.Repeat("(", 5000), "error: at most 1024 bytes"},
	)
}

func TestParseKey(t *testing.T) {
	for _, c := range keyCases() {
		k, err := cipher.ParseKey(c[0])
		if cause, fails := strings.CutPrefix(c[1], "error: "); fails {
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: %v, %v; want %s", c[0], k, err, c[1])
			}
		} else if err != nil || k.String() != c[1] {
			t.Errorf("%q: %v, %v; want %s", c[0], k, err, c[1])
		}
	}
}

func TestKeySuggestions(t *testing.T) {
	for typed, want := range map[string]string{
		"p=91 t=2 r=5":            "[p=89 t=2 r=5 p=97 t=2 r=5]",
		"p=4 t=1 r=1":             "[p=2 t=1 r=1 P=x^2+x+1]",
		"p=89 t=44 r=5":           "[p=89 t=43 r=5]",
		"89 50 2":                 "[p=89 t=2 r=50 p=89 t=43 r=2]",
		"p=89 t=2 r=0":            "[p=89 t=2 r=1]",
		"p=3 t=2 r=4 P=1-x^2":     "[p=3 t=2 r=4 P=x^2+2x+2]",
		"p=2 t=1 r=1 P=[1,0,1,1]": "[p=2 t=1 r=1 P=x^3+x+1 p=2 t=1 r=1 P=x^3+x^2+1]",
	} {
		_, err := cipher.ParseKey(typed)
		if keyErr, ok := errors.AsType[*cipher.KeyError](err); !ok || fmt.Sprint(keyErr.Suggestions) != want {
			t.Errorf("%q: %#v, want %s", typed, err, want)
		}
	}
}

func FuzzParseKey(f *testing.F) {
	for _, c := range keyCases() {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		k, err := cipher.ParseKey(text)
		if err != nil {
			return
		}
		if again, err := cipher.ParseKey(k.String()); err != nil || !again.Equal(k) {
			t.Fatalf("%q prints as %v, which reads as %v, %v", text, k, again, err)
		}
	})
}
