// Package numlist reads the numbers in what a program, a spreadsheet or LaTeX printed. Ciphertext, symbols, known
// blocks, Hadamard matrices and Hill keys all come through it.
//
// It works in three steps, each linear in the length of the text:
//
//   - The scanner finds the numbers. It passes over what is never data, such as comments and wrappers, and marks
//     the numbers that may not be data, such as those in a title or after a prompt.
//   - The numbers are set out as a table, with or without the marked ones, and with or without the rows and
//     columns that only count. Pages of columns are put side by side.
//   - The caller's [Want] decides which of these tables can be meant.
//
// A word or a mark in the midst of the numbers is an error, and whatever is skipped that could have been data is
// named in a note.
package numlist

import (
	"errors"
	"math"
	"slices"
	"strings"
)

// A Layout is a way to take the numbers of a table in order.
type Layout string

// The layouts. The first two leave out rows and columns that only count, and the others keep them as data.
const (
	Rows       Layout = "rows"
	Columns    Layout = "columns"
	All        Layout = "all"
	AllColumns Layout = "all-columns"
)

func (l Layout) keepsAll() bool  { return l == All || l == AllColumns }
func (l Layout) byColumns() bool { return l == Columns || l == AllColumns }

// A Want is what the caller knows about the numbers.
type Want struct {
	// Min and Max bound each number.
	Min, Max int

	// Fit says what is wrong with some numbers, which are in range, or returns nil if they can be what is meant.
	Fit func(Table) error

	// Partial accepts numbers that Fit refuses if there is no better reading, and no word stood among them.
	Partial bool

	// Square asks for a square matrix. Its rows are the rows as written, so there is no reading by columns.
	Square bool

	// Signs reads + and - as 1 and −1, and lets entries run together, as in ++-- and 1100.
	Signs bool

	// Layout, if it is set, is the only reading to consider.
	Layout Layout
}

// A Table is numbers, row after row.
type Table struct {
	Values []int32

	// Ragged is set if the rows are not all of one length.
	Ragged bool
}

// A Reading is one way to read a text.
type Reading struct {
	Table
	Layout Layout

	// How describes the reading, to tell it from the others: "column by column".
	How string

	// Notes say what was skipped.
	Notes []string

	// Guessed is set if the text holds several lists, or numbers that may belong to a remark, so that this reading
	// is in doubt even if there is no other.
	Guessed bool

	// Remote is set if the reading fits, but nothing in the text suggests it.
	Remote bool
}

// Read returns the readings of text that fit, the most literal or the likeliest first. If there is none, the error
// is about the likeliest: a [*RangeError], or what Fit returned, or a word that is not a number.
func Read(text string, want Want) ([]Reading, error) {
	if len(text) > math.MaxInt32/4 { // places are kept in 32 bits, and folding can lengthen the text
		return nil, errors.New("the text is too long")
	}
	if isWrappedPicture(text) {
		return nil, errors.New("SymPy has wrapped this matrix, and may have cut numbers in two; " +
			"show it with print instead")
	}
	source := newSource(text)
	dialects := []dialect{numbers}
	if want.Signs {
		dialects = []dialect{packedSigns, spacedSigns, numbers}
	}
	var failure *misfit
	for _, d := range dialects {
		readings, bad := read(source, d, want)
		if bad == nil {
			return readings, nil
		}
		if failure == nil || bad.progress > failure.progress {
			failure = bad
		}
	}
	return nil, failure.err
}

// isWrappedPicture recognises a matrix in tall brackets whose first row does not fit its line.
func isWrappedPicture(text string) bool {
	_, after, found := strings.Cut(text, "⎡")
	row, below, _ := strings.Cut(after, "\n")
	return found && !strings.Contains(row, "⎤") && strings.Contains(below, "⎤")
}

// A misfit is why a text could not be read. Of several, the one that got furthest is reported.
type misfit struct {
	err      error
	progress int
}

const (
	failedScan = iota
	failedRange
	failedFit
)

func read(source source, d dialect, want Want) ([]Reading, *misfit) {
	found, err := scan(source, d, want)
	if err != nil {
		return nil, &misfit{err, failedScan}
	}
	r := reader{found, want}
	if len(found.cells) == 0 {
		return r.nothing()
	}
	var likeliest *grid
	for _, without := range found.omissions(want) {
		plain, err := found.layOut(without)
		if err != nil {
			return nil, &misfit{err, failedScan}
		}
		// A lone 1 is a matrix of signs, but not the one meant if it is all that is left of a longer text.
		isRemnant := want.Signs && len(plain.cells) == 1 && (d != packedSigns || len(found.cells) > 1)
		if len(plain.cells) == 0 || isRemnant {
			continue
		}
		readings, closest := r.readings(plain)
		if readings != nil {
			return readings, nil
		}
		if likeliest == nil {
			likeliest = closest
		}
	}
	return r.settle(likeliest)
}

// A reader weighs the tables that a scan allows against what the caller wants.
type reader struct {
	*findings
	want Want
}

// nothing deals with a text without numbers, which is an empty list unless it has words.
func (r reader) nothing() ([]Reading, *misfit) {
	if err := r.want.Fit(Table{}); err != nil && !r.want.Partial {
		return nil, &misfit{r.withSkipped(err, &grid{}), failedScan}
	}
	if r.hasWords {
		return nil, &misfit{r.withSkipped(errors.New("there are no numbers in the text"), &grid{}), failedScan}
	}
	return []Reading{r.reading(&grid{}, Rows)}, nil
}

// readings returns those of a table that fit. If there are none, it returns the form of the table to complain of.
func (r reader) readings(plain *grid) (readings []Reading, closest *grid) {
	whole := plain.joined()
	if r.want.Layout.keepsAll() {
		return r.inLayouts(whole, All, AllColumns), whole
	}
	closest = whole
	wholeFits := r.check(whole) == nil
	for _, trimmed := range plain.withoutIndexes(r) {
		if r.want.Partial && trimmed.evidence == slight {
			continue
		}
		if r.check(trimmed) != nil {
			if closest == whole && trimmed.evidence >= plausible {
				closest = trimmed
			}
			if trimmed.evidence == numberedList && trimmed.headed {
				return nil, trimmed
			}
			continue
		}
		switch {
		case !wholeFits || trimmed.evidence >= beyondChance:
			return r.inLayouts(trimmed, Rows, Columns), trimmed
		case trimmed.evidence < plausible || r.want.Square:
		case r.want.Layout != "":
			return r.inLayouts(trimmed, Rows, Columns), trimmed
		default:
			return slices.Concat(r.inLayouts(whole, All, AllColumns), r.inLayouts(trimmed, Rows, Columns)), whole
		}
	}
	if !wholeFits {
		return nil, closest
	}
	return r.inLayouts(whole, Rows, Columns), whole
}

// inLayouts reads a table by rows and by columns, as far as these fit and are wanted.
func (r reader) inLayouts(g *grid, byRows, byColumns Layout) (readings []Reading) {
	if r.check(g) != nil {
		return nil
	}
	hasColumns := g.height() > 1 && g.width() > 1 && !r.want.Square
	if !r.want.Layout.byColumns() || !hasColumns {
		readings = append(readings, r.reading(g, byRows))
	}
	if hasColumns && g.tapers() && (r.want.Layout == "" && !g.ragged() || r.want.Layout.byColumns()) {
		reading := r.reading(g, byColumns)
		reading.Remote = r.want.Layout == "" && r.want.Fit(Table{Values: reading.Values[:g.height()]}) != nil
		readings = append(readings, reading)
	}
	return readings
}

// check returns what is wrong with a table.
func (r reader) check(g *grid) error {
	if g.checked {
		return g.fault
	}
	g.checked = true
	g.fault = r.checkRange(g)
	if g.fault == nil {
		g.fault = r.want.Fit(r.table(g))
	}
	return g.fault
}

func (r reader) checkRange(g *grid) error {
	for i, c := range g.cells {
		if int(c.value) < r.want.Min || int(c.value) > r.want.Max {
			return r.rangeError(i, c)
		}
	}
	return nil
}

// table returns the numbers of g row by row, but a matrix that was written as a list of its columns is turned.
func (r reader) table(g *grid) Table {
	if g.values == nil {
		g.values = make([]int32, len(g.cells))
		for i, c := range g.cells {
			g.values[i] = c.value
		}
	}
	n := int(math.Sqrt(float64(len(g.values))))
	if !r.want.Square || !r.fillsColumns(g) || n*n != len(g.values) {
		return Table{g.values, g.ragged()}
	}
	turned := make([]int32, n*n)
	for i, value := range g.values {
		turned[i%n*n+i/n] = value
	}
	return Table{Values: turned}
}

func (r reader) reading(g *grid, layout Layout) Reading {
	reading := Reading{Table: r.table(g), Layout: layout, How: "row by row"}
	if layout.byColumns() {
		reading.Table = Table{Values: g.byColumns()}
		reading.How = "column by column"
	}
	if layout.keepsAll() {
		reading.How = "every number, " + reading.How
	} else if g.indexes != nil {
		reading.How += ", without " + list(g.indexes)
	}
	reading.Notes, reading.Guessed = r.notes(g)
	return reading
}

// settle deals with a text of which no reading fits, given the likeliest.
func (r reader) settle(g *grid) ([]Reading, *misfit) {
	if g == nil {
		return nil, &misfit{errors.New("there are no numbers in the text"), failedScan}
	}
	err := r.check(g)
	_, outside := errors.AsType[*RangeError](err)
	switch {
	case outside:
		return nil, &misfit{err, failedRange}
	case err == nil: // it fits, but has no columns to read by
		return nil, &misfit{errors.New("the rows differ in length, so there are no columns to read"), failedFit}
	case !r.want.Partial:
		return nil, &misfit{r.withSkipped(err, g), failedFit}
	case r.guess != nil:
		return nil, &misfit{r.guess, failedScan}
	case r.firstGuess != nil && g.cells[0].marks&remarks != 0:
		return nil, &misfit{r.firstGuess, failedScan}
	case g.evidence == numberedList && !g.headed:
		const advice = "the first column seems to count the rows; remove it, or put all the numbers on one line"
		return nil, &misfit{errors.New(advice), failedFit}
	}
	if g.whole != nil && g.evidence < beyondChance && r.checkRange(g.whole) == nil {
		g = g.whole
	}
	return []Reading{r.reading(g, Rows)}, nil
}
