package numlist

import (
	"cmp"
	"fmt"
	"slices"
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
		grids = append(noRows.withoutIndexColumns(r), noRows)
	}
	grids = append(grids, g.withoutIndexColumns(r)...)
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

// withoutIndexRows makes headings of the rows that number the columns, and leaves out a first or last row that
// gives the size. It returns nil if there are none.
func (g *grid) withoutIndexRows(r reader) *grid {
	if g.height() < 2 {
		return nil
	}
	rows := g.indexRows()
	what := "numbers the columns"
	for _, i := range []int{g.height() - 1, 0} {
		if g.givesSize(i) {
			rows = []int{i}
			what = "gives the size"
		}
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

// givesSize reports whether a row says how many other numbers there are: "89", "2 89", or "12" for a square.
func (g *grid) givesSize(i int) bool {
	row := g.row(i)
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
