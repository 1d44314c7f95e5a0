package numlist

import "slices"

// A cell is a number in the text.
type cell struct {
	value int32
	at    int32
	marks marks
}

// marks say what stands before a number, and why it may not be data.
type marks uint16

const (
	afterLine      marks = 1 << iota // a line end outside all brackets
	afterWrap                        // a line end inside brackets
	afterGroup                       // a bracket of a group of several numbers
	afterRow                         // the end of a row in LaTeX or HTML
	afterSemicolon                   // a semicolon
	afterLabel                       // a word that starts the line

	input    // it was typed at a prompt
	lone     // it stands alone after a name, as in "q = 89"
	few      // it is one of two or three after a name, as in "key: 89, 2, 5"
	title    // it is part of a phrase, as in "order 12"
	numbered // it follows a word and starts a row, as in "Block 1, 56, 26"
	key      // it names the numbers after it, as in "0: 56"

	breaks  = afterLine | afterWrap | afterGroup | afterRow | afterSemicolon | afterLabel
	remarks = lone | few | title
	labels  = numbered | key
)

// A heading is a line without data that may name the columns below it.
type heading struct {
	at    int
	text  string
	names int // how many things stand in it

	// firstColumn is the number of the column that starts a page, as in "Columns 9 through 12", or else 0.
	firstColumn int
}

// findings are what a scan found.
type findings struct {
	*source
	cells    []cell
	headings []heading
	present  marks // all that any cell has

	// skipped has the first few places that were passed over, and might have been data.
	skipped      []span
	skippedCount int

	// guess is the first word next to numbers that was taken for a label or a remark. Only a count that comes out
	// right can show that it was not a mistyped number.
	guess error

	// firstGuess is such a word before the text's first few numbers, which may be all that there are.
	firstGuess error

	// restarts has the indexes of the first few numbers that start a list under another name, or after a prompt.
	restarts []int

	hasWords bool
	hasProse bool // words stand after the first number, or run into one, so it is not a plain list

	// columnFills is set if a call in the output fills a matrix column by column, as R's matrix does, and typedFills
	// if one in a command does. byRows is set if R was told not to.
	columnFills, typedFills, byRows bool

	filler string // names the last such call or format, for a note

	transpose span // a mark that transposes the matrix before it
}

// omissions returns the sets of marks whose numbers can be left out, in the order in which to try them.
func (f *findings) omissions(want Want) (sets []marks) {
	if want.Layout.keepsAll() && !f.hasProse {
		return []marks{0}
	}
	for _, typed := range []marks{input, 0} {
		for _, set := range f.remarkOmissions(typed) {
			set = (set | typed) & f.present
			if !slices.Contains(sets, set) {
				sets = append(sets, set)
			}
		}
	}
	return sets
}

func (f *findings) remarkOmissions(without marks) []marks {
	var inRemarks, others int
	for _, c := range f.cells {
		switch {
		case c.marks&without != 0:
		case c.marks&remarks != 0:
			inRemarks++
		default:
			others++
		}
	}
	keeping := []marks{title | labels, labels, title, 0}
	dropping := []marks{remarks | labels, remarks, lone | title | labels}
	switch {
	case inRemarks > 2*others: // the data itself has names, as in "c1 = 56"
		return keeping
	case inRemarks >= others || !f.hasProse:
		return slices.Concat(keeping, dropping)
	}
	return dropping
}

// confirmLabels takes a mark away unless the numbers that have it count, as the numbers of rows would.
func (f *findings) confirmLabels(mark marks) {
	if f.present&mark == 0 {
		return
	}
	var values []int32
	adjacent := false
	for i, c := range f.cells {
		if c.marks&mark != 0 && c.marks&input == 0 {
			values = append(values, c.value)
			adjacent = adjacent || i+1 == len(f.cells) || f.cells[i+1].marks&mark != 0
		}
	}
	counts := len(values) == 1 && values[0] <= 1
	if len(values) > 1 {
		step := values[1] - values[0]
		counts = step > 0 && (step == 1 || mark == key) && cycles(len(values), step, func(i int) int32 {
			return values[i]
		})
	}
	// The one row of a table has the same label on each page.
	isRepeated := mark == numbered && len(values) > 1 && len(f.headings) >= len(values) && slices.Max(values) <= 1 &&
		slices.Min(values) == slices.Max(values)
	if (counts || isRepeated) && !adjacent {
		return
	}
	f.present &^= mark
	for i := range f.cells {
		f.cells[i].marks &^= mark
	}
}

// fillsColumns reports whether the numbers of a grid were written as a list of a matrix's columns.
func (f *findings) fillsColumns(g *grid) bool {
	return !f.byRows && (f.columnFills || f.typedFills && len(g.cells) > 0 && g.cells[0].marks&input != 0)
}
