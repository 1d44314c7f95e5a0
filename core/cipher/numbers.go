package cipher

import (
	"errors"
	"fmt"
	"slices"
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

// A Layout is a way to take the numbers of a table in order.
type Layout string

// The layouts. The first two leave out any row or column that only counts, such as a spreadsheet's index, and the
// others keep it as data.
const (
	LayoutRows       = Layout(numlist.Rows)
	LayoutColumns    = Layout(numlist.Columns)
	LayoutAll        = Layout(numlist.All)
	LayoutAllColumns = Layout(numlist.AllColumns)
)

// ReadOptions say what is known about a list of symbols. The zero value asks for whole blocks in any layout.
type ReadOptions struct {
	// Layout, if it is set, is the only one to consider.
	Layout Layout

	// Partial accepts part of a block, if no reading gives whole ones.
	Partial bool

	// Check, if it is set, replaces the test for whole blocks. It is for a caller that does not know the field.
	Check func(symbols []field.Elem) error
}

// A Reading is one way to read a text as symbols.
type Reading struct {
	Symbols []field.Elem
	Layout  Layout

	// How tells it from the other readings in words, such as "column by column".
	How string

	// Notes say what was skipped, and should be shown to the user.
	Notes []string

	// Guessed is set if the text may hold more than the one list, as the notes then say.
	Guessed bool

	// Remote is set if nothing in the text suggests this reading, though it fits. The first is never remote.
	Remote bool
}

// ReadNumbers reads elements of f as a spreadsheet, a program or LaTeX prints them:
//
//	56 26 58        "56";"26";"58"        56.0, 26.0, 5.8e1
//	Out[3]: array([56, 26, 58], dtype=uint8)
//	\begin{array}{ccc} 56 & 26 \\ 58 \end{array}
//
// It passes over prompts, titles, labels, indexes and comments, and puts pages of columns side by side. It returns
// each reading that gives whole blocks, the likeliest first: a table of q rows, for one, may have its blocks in
// columns. It refuses what it could misread, such as a list shortened with "…".
func ReadNumbers(f *field.Field, text string, options ReadOptions) ([]Reading, error) {
	if !slices.Contains([]Layout{"", LayoutRows, LayoutColumns, LayoutAll, LayoutAllColumns}, options.Layout) {
		return nil, fmt.Errorf("there is no layout called %q", options.Layout)
	}
	fit := func(t numlist.Table) error { return checkBlocks(f, len(t.Values)) }
	if options.Check != nil {
		fit = func(t numlist.Table) error { return options.Check(elements(t)) }
	}
	found, err := numlist.Read(text, numlist.Want{
		Max: f.Order() - 1, Fit: fit, Partial: options.Partial, Layout: numlist.Layout(options.Layout),
	})
	if outside, ok := errors.AsType[*numlist.RangeError](err); ok {
		return nil, fmt.Errorf("line %d: %w", outside.Line, outsideError(f, outside.Index, outside.Text))
	}
	var readings []Reading
	for _, r := range found {
		readings = append(readings, Reading{elements(r.Table), Layout(r.Layout), r.How, r.Notes, r.Guessed, r.Remote})
	}
	return readings, err
}

func elements(t numlist.Table) []field.Elem {
	symbols := make([]field.Elem, len(t.Values))
	for i, value := range t.Values {
		symbols[i] = field.Elem(value)
	}
	return symbols
}

// ParseNumbers returns the likeliest reading of [ReadNumbers], which may be part of a block. A program that has a
// user to tell what was skipped should call that instead.
func ParseNumbers(f *field.Field, text string) ([]field.Elem, error) {
	return likeliest(ReadNumbers(f, text, ReadOptions{Partial: true}))
}

func likeliest(readings []Reading, err error) ([]field.Elem, error) {
	if err != nil {
		return nil, err
	}
	return readings[0].Symbols, nil
}
