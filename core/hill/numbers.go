package hill

import (
	"errors"
	"fmt"

	"github.com/orthocipher/orthocipher/core/internal/numlist"
)

// maxEntry bounds the size of an entry as it is written.
const maxEntry = 1<<30 - 1

// readSquare reads the rows of a square matrix of integers, and says what it skipped.
func readSquare(text string) (rows [][]int, notes []string, err error) {
	readings, err := numlist.Read(text, numlist.Want{Min: -maxEntry, Max: maxEntry, Fit: checkSquare, Square: true})
	if outside, ok := errors.AsType[*numlist.RangeError](err); ok {
		return nil, nil, fmt.Errorf("the key has %s, and its entries must be from %d to %d",
			outside.Text, -maxEntry, maxEntry)
	} else if err != nil {
		return nil, nil, err
	}
	return square(integers(readings[0].Table)), readings[0].Notes, nil
}

func checkSquare(t numlist.Table) error {
	switch {
	case square(integers(t)) == nil:
		return fmt.Errorf("a key needs 4, 9, 16 and so on up to 100 numbers, and this has %d", len(t.Values))
	case t.Ragged:
		return errors.New("the key's rows are not all of one length")
	}
	return nil
}

func integers(t numlist.Table) []int {
	numbers := make([]int, len(t.Values))
	for i, value := range t.Values {
		numbers[i] = int(value)
	}
	return numbers
}
