package numlist

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// withoutIndexColumns returns the grid without the columns that count the rows, and without those that its
// heading calls an index, as far as there are any. The likelier is first.
func (g *grid) withoutIndexColumns(r reader) (grids []*grid) {
	counting := g.indexColumns()
	sets := [][]int{counting}
	if named := g.namedColumns(r); !slices.Equal(named, counting) {
		sets = append(sets, named)
	}
	if g.height() < longRun { // so short a column may count by chance, and a name says more
		slices.Reverse(sets)
	}
	for _, columns := range sets {
		if next := g.withoutColumns(r, columns); next != nil {
			grids = append(grids, next)
		}
	}
	return grids
}

// namedColumns returns the columns at either side that have the name of an index, and rise or fall evenly.
func (g *grid) namedColumns(r reader) (columns []int) {
	above := strings.TrimRight(r.text[:r.lineStart(int(g.cells[0].at))], "\n")
	names := columnNames(above[strings.LastIndexByte(above, '\n')+1:])
	if len(names) != g.width() || g.ragged() || len(g.cells)-g.height() < longRun {
		return nil
	}
	isIndex := func(j int) bool {
		value := func(i int) int32 { return g.row(i)[j].value }
		return isIndexName(names[j]) &&
			(g.height() == 1 || value(1) != value(0) && cycles(g.height(), value(1)-value(0), value))
	}
	last := len(names) - 1
	for j := 0; j < last && isIndex(j); j++ {
		columns = append(columns, j)
	}
	if columns == nil && names[last] != "" && isIndex(last) {
		return []int{last}
	}
	return columns
}

// withoutColumns returns nil if there are no columns to remove, or a row would be left empty.
func (g *grid) withoutColumns(r reader, columns []int) *grid {
	if len(columns) == 0 || len(columns) == g.width() {
		return nil
	}
	next := g.emptied()
	for i := range g.height() {
		from := len(next.cells)
		skip := columns
		for j, c := range g.row(i) {
			if len(skip) > 0 && skip[0] == j {
				skip = skip[1:]
			} else {
				next.cells = append(next.cells, c)
			}
		}
		if len(next.cells) == from {
			return nil
		}
		next.cells[from].marks |= afterLabel
		next.endRow()
	}
	what := fmt.Sprintf("column %d, which numbers the rows", columns[0]+1)
	if len(columns) > 1 {
		what = fmt.Sprintf("column %d and %d more that number the rows", columns[0]+1, len(columns)-1)
	}
	next.indexes = append(slices.Clone(g.indexes), what)
	above := r.text[:g.cells[0].at]
	next.headed = r.hasWords
	next.evidence = g.columnEvidence(r, columns, strings.TrimSpace(above))
	return next
}

// indexColumns returns the columns that count the rows, or count the blocks beside one that does.
func (g *grid) indexColumns() (columns []int) {
	height := g.height()
	column := func(j int) func(int) int32 { return func(i int) int32 { return g.row(i)[j].value } }
	if g.width() < 2 {
		return nil
	}
	if height < longRun || g.ragged() {
		if g.firstColumnCounts() {
			return []int{0}
		}
		return nil
	}
	var blocks []int
	for j := range g.width() {
		switch value := column(j); {
		case j == 0 && g.firstColumnCounts(), cycles(height, 1, value) && value(longRun-1) == value(0)+longRun-1:
			columns = append(columns, j)
		case g.width() <= longRun && numbersBlocks(height, value):
			blocks = append(blocks, j)
		}
	}
	if len(columns) > 0 && len(columns)+len(blocks) < g.width() {
		columns = append(columns, blocks...)
		slices.Sort(columns)
	}
	return columns
}

// firstColumnCounts reports whether each row starts with its own number, or with the place of its first entry.
func (g *grid) firstColumnCounts() bool {
	height := g.height()
	value := func(i int) int32 { return g.row(i)[0].value }
	sections := g.sections()
	// A heading with a name for each column but the first shows that the first is an index, however it runs.
	isUnnamed := func(s section) bool { return s.heading.names == len(g.row(s.rows.from))-1 && g.isRectangle(s.rows) }
	allUnnamed := !slices.ContainsFunc(sections, func(s section) bool { return !isUnnamed(s) })
	switch {
	case sections[0].height() == 1 && allUnnamed && g.width() > 2:
		return !slices.ContainsFunc(sections, func(s section) bool { return value(s.rows.from) != value(0) })
	case height == 1:
		return startsCount(value(0)) && sections[0].heading.names == g.width()
	case height < longRun && !startsCount(value(0)) && !allUnnamed:
		return false
	}
	return cycles(height, 1, value) || cycles(height, int32(g.width()-1), value)
}

// columnEvidence weighs the columns that count, given the text above the table.
func (g *grid) columnEvidence(r reader, columns []int, above string) evidence {
	height := g.height()
	first := g.row(0)
	isList := g.indexes == nil && g.width() == 2 && !g.ragged() && columns[0] == 0 && startsCount(first[0].value) &&
		g.row(height - 1)[0].value == first[0].value+int32(height-1)
	greatest := int32(1)
	for _, c := range g.cells {
		greatest = max(greatest, c.value)
	}
	// Random numbers would count like this about once in 2^unlikely tables.
	const enough = 24
	unlikely := (height - 1) * (bits.Len32(uint32(greatest)) - 1)
	rowIsWhole := r.want.Fit(Table{Values: r.table(g).Values[:len(first)]}) == nil
	switch {
	case g.numberedBy >= longRun && g.numberedBy == len(first)-1:
		return beyondChance
	case height < longRun:
		return slight
	case r.want.Square:
		return plausible
	case isList:
		return numberedList
	case namesIndex(above[strings.LastIndexByte(above, '\n')+1:]), unlikely >= enough && !rowIsWhole:
		return beyondChance
	}
	return plausible
}
