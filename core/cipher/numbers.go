package cipher

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/numlist"
)

// FormatNumbers prints symbols as decimal numbers with spaces between.
func FormatNumbers(symbols []field.Elem) string {
	b := make([]byte, 0, 4*len(symbols))
	for i, e := range symbols {
		if i > 0 {
			b = append(b, ' ')
		}
		b = strconv.AppendUint(b, uint64(e), 10)
	}
	return string(b)
}

// ParseNumbers reads a list of elements of f, row by row, as a spreadsheet, a
// program or a LaTeX array writes it:
//
//	56 26 58        "56";"26";"58"        56.0, 26.0, 5.8e1
//	C = np.array([56, 26, 58], dtype=uint8)
//	\begin{array}{ccc} 56 & 26 \\ 58 \end{array}
//
// It refuses what it could misread, such as a list shortened with "…".
func ParseNumbers(f *field.Field, text string) ([]field.Elem, error) {
	symbols, err := numlist.Parse(text, f.Order())
	if outside, ok := errors.AsType[*numlist.RangeError](err); ok {
		return nil, fmt.Errorf("line %d: %w", outside.Line, outsideError(f, outside.Index, outside.Text))
	}
	return symbols, err
}
