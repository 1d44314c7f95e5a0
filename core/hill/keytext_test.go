package hill_test

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/hill"
)

// spellings are all the key 3 3; 2 5.
var spellings = []string{
	"DDCF", "ddcf", " dd cf\n", `"DDCF"`, "[[D, D], [C, F]]", "\ufeffDDCF",
	"3 3; 2 5", "3 3 2 5", "3,3,2,5", "3, 3; 2, 5;", "3 3\n2 5", "3\t3\r\n2\t5\r\n", "3;3\n2;5", "3,3\n2,5", "3\n3\n2\n5",
	"[[3, 3], [2, 5]]", "{{3,3},{2,5}}", "((3, 3), (2, 5))", "[3 3; 2 5]", "[[3 3]\n [2 5]]", "| 3 3 |\n| 2 5 |",
	"K = [3 3; 2 5]", "np.array([[3, 3], [2, 5]])", "Matrix([[3, 3], [2, 5]])", "3.0 3.0; 2.0 5.0", "３ ３；２ ５",
	`\begin{pmatrix} 3 & 3 \\ 2 & 5 \end{pmatrix}`, "     [,1] [,2]\n[1,]    3    3\n[2,]    2    5",
	"2×2 Matrix{Int64}:\n 3  3\n 2  5",
	"29 3; 2 5", "3 -23; 2 5", "3 3; −24 5",
}

func TestKeySpellings(t *testing.T) {
	for _, text := range spellings {
		if c, err := hill.New(text, hill.Options{}); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if c.Key().String() != "3 3; 2 5" {
			t.Errorf("%q is read as %v", text, c.Key())
		}
	}
	if note := newCipher(t, "29 3; 2 5", hill.Options{}).KeyNote(); note != "reduced the key's entries modulo 26" {
		t.Errorf("the note is %q", note)
	}
}

func TestKeywordsInAlphabetsWithDigitsAndSpaces(t *testing.T) {
	o := hill.Options{Letters: hill.Latin + "0123456789 "}
	for text, want := range map[string]string{
		"3 3 2 5": "3 3; 2 5", "3325": "29 29; 28 31", "B2C4": "1 28; 2 30", "A BC": "0 36; 1 2", "HILL ": "7 8; 11 11",
		" ABC": "36 0; 1 2", "B1B2B3B4C": "1 27 1; 28 1 29; 1 30 2",
	} {
		if got := newCipher(t, text, o).Key().String(); got != want {
			t.Errorf("%q is read as %s, not %s", text, got, want)
		}
	}
	if c, err := hill.New("1 23", o); err == nil {
		t.Errorf("two numbers are read as the keyword %v", c.Key())
	}
}

func TestKeysThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		" ":                         "there is no key",
		"KEY1":                      `has "1", which is not in the alphabet`,
		"KEY":                       "length is 3, and a square key needs at least 4",
		"SECRET":                    "needs 4 for 2×2, or 9 for 3×3",
		strings.Repeat("A", 121):    "at most 100",
		"CAFÉ":                      `has "É", which is not in the alphabet`,
		"3 3; 2":                    "this has 3",
		"3 3 2; 5":                  "not all of one length",
		"3325":                      "this has 1",
		"3 3; 2 5.5":                "5.5",
		"3 3; 2 99999999999999999":  "entries must be",
		strings.Repeat("1 ", 121):   "this has 121",
		strings.Repeat("1 ", 10000): "longer than 16 KiB",
		"HIL\xff":                   "not valid UTF-8",
	} {
		if _, err := hill.New(text, hill.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: want an error with %q, and got %v", text, want, err)
		}
	}
}

// FuzzNew checks that a key that is read prints and reads back equal, that it decrypts what it encrypts, and that
// a mended key works.
func FuzzNew(f *testing.F) {
	for _, text := range append(spellings, "1 2; 3 4", "KEY") {
		f.Add(text, "", "Hello, world", uint8(0))
		f.Add(text, "0123 ;,-ABCDEFab", "12 ab", uint8(7))
	}
	f.Fuzz(func(t *testing.T, key, letters, message string, choices uint8) {
		o := hill.Options{Letters: letters, Keep: choices&4 != 0}
		o.Convention = hill.Convention{Rows: choices&1 != 0, FromOne: choices&2 != 0}
		if mended := hill.Mend(key, o); mended != "" {
			newCipher(t, mended, o)
		}
		c, err := hill.New(key, o)
		if err != nil {
			return
		}
		if again := newCipher(t, c.Key().String(), o); again.Key().String() != c.Key().String() {
			t.Errorf("%v reads back as %v", c.Key(), again.Key())
		}
		if encrypted := c.Encrypt(message).Text; !c.Matches(message, encrypted) {
			t.Errorf("%q does not decrypt to %q", encrypted, message)
		}
	})
}
