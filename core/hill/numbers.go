package hill

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/numlist"
	"github.com/orthocipher/orthocipher/core/internal/spelling"
)

// maxEntry bounds an entry as it is written.
const maxEntry = 1 << 30

// readSquare reads the rows of a square matrix of integers, and says what it skipped.
func readSquare(text string) (rows [][]int, notes []string, err error) {
	text = spelling.Fold(text)
	var numbers, lengths []int
	for _, line := range strings.FieldsFunc(strings.ReplaceAll(text, `\\`, "\n"), endsRow) {
		if !strings.ContainsAny(line, "0123456789") {
			continue
		}
		row, err := numlist.Parse(line, maxEntry)
		if _, ok := errors.AsType[*numlist.RangeError](err); ok {
			return nil, nil, fmt.Errorf("the key's entries must be from 0 to %d", maxEntry-1)
		} else if err != nil {
			return nil, nil, err
		}
		for _, x := range row {
			numbers = append(numbers, int(x))
		}
		lengths = append(lengths, len(row))
	}
	rows = square(numbers)
	if rows == nil {
		return nil, nil, fmt.Errorf("a key needs 4, 9, 16 and so on up to 100 numbers, and this has %d", len(numbers))
	}
	if len(slices.Compact(lengths)) > 1 {
		return nil, nil, errors.New("the key's rows are not all of one length")
	}
	return rows, nil, nil
}

func endsRow(c rune) bool { return c == '\n' || c == ';' || c == ']' }
