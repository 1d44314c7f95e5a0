package crack

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func encrypt(t *testing.T, keyText, message string, s modes.Settings) string {
	t.Helper()
	key, err := cipher.ParseKey(keyText)
	if err != nil {
		t.Fatal(err)
	}
	s.Key = key
	var out strings.Builder
	if _, err := modes.Encrypt(&out, strings.NewReader(message), s); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func run(t *testing.T, ciphertext string, c Clues) *Findings {
	t.Helper()
	found, err := Run(strings.NewReader(ciphertext), c, nil)
	if err != nil {
		t.Fatalf("%+v: %v", c, err)
	}
	return found
}

func TestKnownPlaintextIsReadAsWhatFits(t *testing.T) {
	const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ "
	digits := encrypt(t, "p=89 t=2 r=5", "3 1 4 GO", modes.Settings{Mode: modes.Text})
	letters := encrypt(t, "q=27 t=5 r=7", "MEET ME", modes.Settings{Mode: modes.Text, Alphabet: capitals})
	for _, c := range []struct {
		ciphertext     string
		clues          Clues
		start, reading string
		other          modes.Mode
	}{
		{"6 3 0 6 4 1 6", Clues{Known: "3 1 4 1 5 2 2"}, "3 1 4 1 5 2 2", "7 element numbers", ""},
		{"6 3 0 6 4 1 6", Clues{Known: "[3,1,4,1,5,2,2]", Mode: "text"}, "3 1 4", "7 element numbers", ""},
		{digits, Clues{Known: "3 1 4"}, "3 1 4 GO", "5 characters", modes.Symbols},
		{digits, Clues{Known: "51 32 49"}, "51 32 49 32 52", "3 element numbers", modes.Text},
		{digits, Clues{Known: "3 1 4", Mode: "symbols"}, "", "3 element numbers", modes.Text},
		{digits, Clues{Known: "51 32 49", Mode: "text"}, "", "8 characters", modes.Symbols},
		{letters, Clues{Known: "12 4 4 19", Alphabet: capitals}, "MEET ME", "4 element numbers", ""},
	} {
		found := run(t, c.ciphertext, c.clues)
		if !strings.HasSuffix(found.Reading, c.reading) || found.Other != c.other {
			t.Errorf("%+v: %q, and otherwise as %q", c.clues, found.Reading, found.Other)
		}
		if found.Convincing != (c.start != "") ||
			found.Convincing && !strings.HasPrefix(found.Plaintext(found.Candidates[0].Key), c.start) {
			t.Errorf("%+v: %v", c.clues, found.Steps)
		}
	}
}

func TestBadKnownPlaintextIsNamed(t *testing.T) {
	for known, want := range map[string]string{
		"3 1 9":           "symbol 3 is 9, outside GF(7)",
		"hello":           "does not fit GF(7)",
		"1 1 1 1 1 1 1 1": "outside the ciphertext",
	} {
		_, err := Run(strings.NewReader("6 3 0 6 4 1 6"), Clues{Known: known}, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", known, err)
		}
	}
}

// Read by rows, every other symbol of two columns still follows z, so a wrong key gives uneven symbols too.
func TestRepeatsDoNotSettleOnAWrongReading(t *testing.T) {
	message := strings.Repeat("1001 0110 ", 26)[:2*127-1] + "1"
	for _, key := range []string{"p=127 t=31 r=94", "p=127 t=2 r=5", "p=127 t=7 r=11"} {
		numbers := strings.Fields(encrypt(t, key, message, modes.Settings{Mode: modes.Text}))
		var table strings.Builder
		for i := range 127 {
			table.WriteString(numbers[i] + " " + numbers[127+i] + "\n")
		}
		found := run(t, table.String(), Clues{})
		if !found.Convincing || found.Plaintext(found.Candidates[0].Key) != message {
			t.Errorf("%s: %v %v", key, found.Skipped, found.Steps)
		}
	}
}
