package numlist

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// evidence says how sure it is that a row or a column which counts is not data.
type evidence int

const (
	slight       evidence = iota // it is short, so it goes only if the table does not fit with it
	plausible                    // if the table fits with it and without it, those are two readings
	beyondChance                 // it goes whenever the table fits without it
	numberedList                 // it is the first of two columns, and starts from 0 or 1
)

// withoutIndexes returns the grid without the rows and columns that count, then without either kind alone.
func (g *grid) withoutIndexes(r reader) (grids []*grid) {
	if noRows := g.withoutIndexRows(r); noRows != nil {
		if neither := noRows.withoutIndexColumns(r); neither != nil {
			grids = append(grids, neither)
		}
		grids = append(grids, noRows)
	}
	if noColumns := g.withoutIndexColumns(r); noColumns != nil {
		grids = append(grids, noColumns)
	}
	for i := range grids {
		grids[i] = grids[i].joined()
		grids[i].whole = g
	}
	slices.SortStableFunc(grids, func(a, b *grid) int {
		return cmp.Compare(min(b.evidence, beyondChance), min(a.evidence, beyondChance))
	})
	return grids
}

// cycles reports whether n values rise by step, perhaps starting again at even intervals.
func cycles(n int, step int32, value func(int) int32) bool {
	period := 1
	for period < n && value(period) == value(period-1)+step {
		period++
	}
	for i := period; i < n; i++ {
		if period == 1 || value(i) != value(i-period) {
			return false
		}
	}
	return period == n || n%period == 0
}

// numbersBlocks reports whether n values stay the same for a block, and then rise by one.
func numbersBlocks(n int, value func(int) int32) bool {
	size := 1
	for size < n && value(size) == value(0) {
		size++
	}
	for i := size; i < n; i++ {
		if value(i) != value(0)+int32(i/size) {
			return false
		}
	}
	return size >= longRun && n%size == 0 && (value(0) == 0 || value(0) == 1)
}

func counts(row []cell) bool {
	for j := 1; j < len(row); j++ {
		if row[j].value != row[j-1].value+1 {
			return false
		}
	}
	return true
}

func startsCount(value int32) bool { return value == 0 || value == 1 }

// withoutIndexRows makes headings of the rows that number the columns, or of a first row that gives the size. It
// returns nil if there are none.
func (g *grid) withoutIndexRows(r reader) *grid {
	if g.height() < 2 {
		return nil
	}
	rows := g.indexRows()
	what := "numbers the columns"
	if g.startsWithSize() {
		rows = []int{0}
		what = "gives the size"
	}
	if rows == nil {
		return nil
	}
	first := g.row(rows[0])
	at := int(first[0].at)
	next := g.emptied()
	next.indexes = []string{fmt.Sprintf("line %d, which %s", r.lineAt(at), what)}
	if len(rows) > 1 {
		next.indexes[0] = fmt.Sprintf("line %d and %d more that number the columns", r.lineAt(at), len(rows)-1)
	}
	carriesOn := len(rows) > 2 && g.row(rows[1])[0].value != first[0].value
	switch {
	case len(first) >= longRun && (carriesOn || namesIndex(r.text[r.lineStart(at):at])):
		next.evidence = beyondChance
	case len(first) >= longRun:
		next.evidence = plausible
	}
	next.headings = slices.Clone(g.headings)
	isAbove := rows[0] == 0
	for i := range g.height() {
		row := g.row(i)
		if len(rows) == 0 || rows[0] != i {
			next.cells = append(next.cells, row...)
			next.endRow()
			continue
		}
		rows = rows[1:]
		if isAbove {
			column := int(row[0].value-first[0].value) + 1
			next.headings = append(next.headings, heading{at: int(row[0].at), names: len(row), firstColumn: column})
		}
	}
	slices.SortFunc(next.headings, func(a, b heading) int { return a.at - b.at })
	next.numberedBy = len(first)
	return next
}

// startsWithSize reports whether the first row says how many numbers follow: "89", "2 89", or "12" for a square.
func (g *grid) startsWithSize() bool {
	row := g.row(0)
	rest := int64(len(g.cells) - len(row))
	a, b := int64(row[0].value), int64(row[len(row)-1].value)
	return len(row) <= 2 && rest >= longRun && a > 0 && (a*b == rest || len(row) == 1 && a == rest)
}

// indexRows returns the first row that counts, with those at even intervals that carry on from it or repeat it.
func (g *grid) indexRows() []int {
	isIndex := func(i int) bool {
		row := g.row(i)
		return counts(row) && (len(row) >= longRun || i == 0 && (len(row) > 2 || startsCount(row[0].value)))
	}
	first := 0
	for first < g.height() && !isIndex(first) {
		first++
	}
	if first == g.height() {
		return nil
	}
	follows := func(i, before int) bool {
		start := g.row(i)[0].value
		return counts(g.row(i)) &&
			(start == g.row(before)[0].value+int32(len(g.row(before))) || start == g.row(first)[0].value)
	}
	second := first + 2
	for second < g.height() && !follows(second, first) {
		second++
	}
	rows := []int{first}
	interval := second - first
	if len(g.row(first)) < 3 || g.height()%interval != 0 || first >= interval {
		return rows
	}
	for i := second; i < g.height(); i += interval {
		if !follows(i, i-interval) {
			return rows[:1]
		}
		rows = append(rows, i)
	}
	return rows
}

// withoutIndexColumns removes the columns that count the rows. It returns nil if there are none.
func (g *grid) withoutIndexColumns(r reader) *grid {
	columns := g.indexColumns()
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
