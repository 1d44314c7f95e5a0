package cipher_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

func alphabet(q int, chars string) *cipher.Alphabet {
	return must(cipher.NewAlphabet(must(field.New(q)), chars))
}

func TestAlphabetCountsCharacters(t *testing.T) {
	a := alphabet(5, "äβ語🙂z")
	if got := must(a.Encode("🙂ä語")); !slices.Equal(got, []field.Elem{3, 0, 2, 4, 4}) {
		t.Errorf("got %v", got)
	}
	if got := must(alphabet(4, "a bc").Encode("cbabc")); !slices.Equal(got, []field.Elem{3, 2, 0, 2, 3, 1, 1, 1}) {
		t.Errorf("got %v", got)
	}
	if got := must(a.Decode([]field.Elem{4, 3, 4, 4, 4})); got != "z🙂" {
		t.Errorf("got %q", got)
	}
}

func TestAlphabetRefusals(t *testing.T) {
	for chars, cause := range map[string]string{
		"äβ語": "has 3 characters", "abca": "'a' twice", "abce\u0301": "separate accent", "abc\xff": "UTF-8",
	} {
		_, err := cipher.NewAlphabet(fieldtest.New(t, 4), chars)
		wantError(t, err, cause)
	}
	_, err := alphabet(27, "").Encode("\n")
	wantError(t, err, "needs an alphabet")
	_, err = alphabet(65537, "").Decode([]field.Elem{0xD800})
	wantError(t, err, "not a character")
	_, err = alphabet(4, "abcd").Decode([]field.Elem{4})
	wantError(t, err, "not a character")
}

func TestCharError(t *testing.T) {
	for text, want := range map[string]cipher.CharError{
		"AB\nCé~": {Char: 'é', Line: 2, Column: 2, Fits: 239},
		"Y":       {Char: 'Y', Line: 1, Column: 1, Fits: 97},
		"A🙂":      {Char: '🙂', Line: 1, Column: 2},
	} {
		_, err := alphabet(89, "").Encode(text)
		got, ok := errors.AsType[*cipher.CharError](err)
		if !ok || got.Char != want.Char || got.Line != want.Line || got.Column != want.Column || got.Fits != want.Fits {
			t.Errorf("%q: %#v", text, err)
		}
	}
}

func TestNotationRoundTrip(t *testing.T) {
	for _, a := range []struct {
		q     int
		chars string
	}{{7, ""}, {89, ""}, {257, ""}, {65537, ""}, {5, "43210"}, {7, "[1,2] *"}, {4, "()*&"}} {
		f := fieldtest.New(t, a.q)
		letters := alphabet(a.q, a.chars)
		for seed := range uint64(max(1, 2000/a.q)) {
			want := fieldtest.Elems(f, a.q, seed)
			if got, err := letters.Parse(letters.Format(want)); err != nil || !slices.Equal(got, want) {
				t.Fatalf("%v: %.60q reads back wrong: %v", f, letters.Format(want), err)
			}
		}
	}
}

func TestParseNotation(t *testing.T) {
	a := alphabet(89, "")
	got, err := a.Parse(`C= \left[ \begin{array}{cc} 8 & (26)* \\ & \% & \& \end{array} \right]^T_{1 \times 89}`)
	if err != nil || !slices.Equal(got, []field.Elem{56, 26, 37, 38}) {
		t.Errorf("got %v, %v", got, err)
	}
	if got, err := alphabet(5, "").Parse("[ 1 , 2 ]"); err != nil || !slices.Equal(got, []field.Elem{1, 2}) {
		t.Errorf("got %v, %v", got, err)
	}
	for text, cause := range map[string]string{
		"(1)* (89)*": "outside GF(89)", "(1)* z": `symbol 2 is "z"`, "(1)* AB": `"AB"`, "(x)*": "neither",
	} {
		_, err := a.Parse(text)
		wantError(t, err, cause)
	}
}

var numberLists = []string{
	"56 26 58 7",
	"56\t26\r\n58\t7\r\n",
	"\ufeffciphertext\r\n56\r\n26\r\n\r\n58\r\n7\r\n",
	"sep=;\n\"56\";\"26\";\"58\";\"7\";;\n",
	"Report (final): it's C1, C2\n56,26,58,7,",
	",value\n0,56\n1,26\n2,58\n3,7\n",
	"C\t56\t26\t58\t7",
	"| a | b |\n|---|---|\n| 56 | 26 |\n| 58 | 7 |",
	"56, 26, 58, 7.",
	"５６，２６，５８，７",
	"56\u00a026\u202f58 07",
	"[56, 26, 58, 7]",
	`{"numbers": [56, 26, 58, 7]}`,
	"array([[56., 26.],\n  [58.,  7.]], dtype=float32)",
	"GF([56, 26, 58, 7], order=2^8)",
	"[np.int64(56), np.int64(26), np.int64(58), np.int64(7)]",
	"# saved 2 rows\n5.600000000000000000e+01 2.6e1\n58.00 +7",
	"vector(GF(89), [56, 26, 58, 7])",
	"%3 = [Mod(56, 89), Mod(26, 89), Mod(58, 89), Mod(7, 89)]~",
	"[56,26;58,7]'",
	"x <- c(56L, 26L, 58L, 7L)",
	" [1] 56 26\n [3] 58  7",
	"uint8_t c[4] = {0x38, 0x1A, 0x3a, 0x07}; // 4 bytes",
	"c := [4]uint32{56, 26, 58, 7}",
	"C= \\left[\n\\begin{array}{*{2}{c}}\n56 & 26\\\\[2pt] & & 58 & 7 \n\\end{array}\n\\right]^T_{1 \\times 89}",
	`$$\mathbf{C}_1 = \begin{pmatrix}56\\26\\58\\7\end{pmatrix}^\top \pmod{89}$$`,
}

func TestParseNumbers(t *testing.T) {
	f := fieldtest.New(t, 89)
	for _, text := range numberLists {
		if got, err := cipher.ParseNumbers(f, text); err != nil || cipher.FormatNumbers(got) != "56 26 58 7" {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
}

func TestParseNumbersRefusesWhatItCouldMisread(t *testing.T) {
	for text, cause := range map[string]string{
		"1 2\n3 89":               "line 2: symbol 4 is 89, outside GF(89)",
		"1 -2":                    "symbol 2 is -2, outside",
		"1 − 2":                   "not a whole number",
		"4294967297":              "outside",
		"1 2.5":                   `"2.5" is not a whole number`,
		"1 .5":                    "not a whole number",
		"1 2O":                    `"2O" is not a whole number`,
		"l 2":                     `"l" is not a whole number`,
		"1 NaN":                   `"NaN"`,
		"1;#N/A;2":                "not a whole number",
		"2^3":                     "not a whole number",
		"[1, 2, ..., 9]":          "shortened",
		"1 2 … 9":                 "shortened",
		`1 & \cdots & 9`:          "shortened",
		"56,0;26,0":               "one number or two",
		"56,00\n26,00":            "one number or two",
		`"1,234","5"`:             "one number or two",
		"0,56\n1,26\n2,58\n3,7\n": "count the rows",
		"hello":                   "no numbers",
	} {
		_, err := cipher.ParseNumbers(fieldtest.New(t, 89), text)
		wantError(t, err, cause)
	}
	_, err := cipher.ParseNumbers(fieldtest.New(t, 65537), "12.000")
	wantError(t, err, "could be 12 or 12000")
}

func FuzzParseSymbols(f *testing.F) {
	for _, text := range append(numberLists, "8 (26)* : M", `\begin{array}{c}(1)*`) {
		f.Add(text)
	}
	gf := must(field.New(89))
	a := alphabet(89, "")
	f.Fuzz(func(t *testing.T, text string) {
		symbols, err := a.Parse(text)
		if err != nil {
			return
		}
		again, err := cipher.ParseNumbers(gf, cipher.FormatNumbers(symbols))
		if err != nil || !slices.Equal(again, symbols) {
			t.Fatalf("%q: the numbers read back as %v, %v", text, again, err)
		}
		// Part of a block can be valid in both notations, as "[ 1 ]" is.
		symbols = slices.Repeat(symbols, 89)
		if again, err := a.Parse(a.Format(symbols)); err != nil || !slices.Equal(again, symbols) {
			t.Fatalf("%q: the notation reads back as %v, %v", text, again, err)
		}
	})
}

func FuzzAlphabet(f *testing.F) {
	f.Add("äβ語🙂z", "語zäz")
	f.Fuzz(func(t *testing.T, chars, text string) {
		a, err := cipher.NewAlphabet(fieldtest.New(t, 5), chars)
		if err != nil {
			return
		}
		symbols, err := a.Encode(text)
		if err == nil && must(a.Decode(symbols)) != strings.TrimRight(text, string(a.Padding())) {
			t.Fatalf("%q does not come back", text)
		}
	})
}
