package crack

import (
	"fmt"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// asColumns sets a list out with a block of q in each column. The format of a line's start is given its number.
func asColumns(list string, q int, start string) string {
	numbers := strings.Fields(list)
	var table strings.Builder
	for i := range q {
		if start != "" {
			fmt.Fprintf(&table, start, i+1)
		}
		for j := i; j < len(numbers); j += q {
			table.WriteString(" " + numbers[j])
		}
		table.WriteString("\n")
	}
	return table.String()
}

func TestTablesFallInAnyLayout(t *testing.T) {
	message := strings.Repeat("MEET ME AT THE OLD BRIDGE. ", 4) + "COME ALONE"
	list := encrypt(t, "p=89 t=2 r=5", message, modes.Settings{Mode: modes.Text})
	for text, note := range map[string]string{
		"178-element Vector{Int64}:\n" + asColumns(list, 178, ""): "in line 1",
		"n c\n" + asColumns(list, 178, "%d"):                      "column 1, which numbers the rows",
		asColumns(list, 89, ""):                                   `took the reading "column by column"`,
		"V1 V2\n" + asColumns(list, 89, "%d"):                     `"column by column, without column 1`,
	} {
		for _, order := range []string{"", "89"} {
			found := run(t, text, Clues{Field: order})
			if !found.Convincing || found.Plaintext(found.Candidates[0].Key) != message || found.Choice != nil ||
				!strings.Contains(strings.Join(found.Skipped, "; "), note) {
				t.Errorf("%.40q in GF(%s): %q, %v", text, order, found.Skipped, found.Steps)
			}
		}
	}
	if run(t, asColumns(list, 89, ""), Clues{Layout: "rows"}).Convincing {
		t.Error("the layout that was asked for was not kept to")
	}
}

func TestKnownBlocksInAnyLayout(t *testing.T) {
	const message = "3 1 4 1 5 9 2 6 5 3 5 8 9 7 9 3 2 3 8 4 6 2"
	list := encrypt(t, "p=11 t=2 r=3", message, modes.Settings{Mode: modes.Symbols})
	first := message[:2*11]
	for known, note := range map[string]string{
		"Out[2]: [GF(3, order=11), GF(1, order=11), GF(4, order=11), GF(1, order=11), GF(5, order=11)]": "",

		">> M(1:11)\nans =\n" + first:        "in line 1",
		"11\n" + first:                       "gives the size",
		"i m\n" + asColumns(first, 11, "%d"): "numbers the rows",
		asColumns(message, 11, "[%d,]"):      "column by column",
	} {
		found := run(t, list, Clues{Known: known})
		if !found.Fit || found.Plaintext(found.Candidates[0].Key) != message ||
			!strings.Contains(strings.Join(found.Skipped, "; "), note) {
			t.Errorf("%q: %q, %v", known, found.Skipped, found.Steps)
		}
	}
}
