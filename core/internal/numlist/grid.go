package numlist

import (
	"cmp"
	"fmt"
)

// A grid is numbers in rows.
type grid struct {
	cells    []cell
	starts   []int32 // the index of each row's first cell, and lastly the number of cells
	headings []heading
	without  marks // what was left out of it

	// indexes names the rows and columns that were left out because they count, evidence says how sure that is,
	// and whole is the grid that has them.
	indexes  []string
	evidence evidence
	headed   bool
	whole    *grid

	numberedBy int // the length of a row that numbered the columns
	strayPage  int // where a section starts that looks like a page, but could not be joined as one
	pages      int // how many were put side by side

	values  []int32
	checked bool
	fault   error
}

// layOut sets out the numbers that have none of some marks.
func (f *findings) layOut(without marks) (*grid, error) {
	g := &grid{cells: f.cells, headings: f.headings, without: without}
	if without != 0 {
		g.cells = make([]cell, 0, len(f.cells))
		var carried marks
		for _, c := range f.cells {
			c.marks |= carried
			carried = c.marks & breaks
			if c.marks&without == 0 {
				g.cells = append(g.cells, c)
				carried = 0
			}
		}
	}
	ends := rowEnds(g.cells)
	for i, c := range g.cells {
		if i == 0 || c.marks&ends != 0 {
			g.starts = append(g.starts, int32(i))
		}
	}
	g.starts = append(g.starts, int32(len(g.cells)))
	return g, f.checkPages(g)
}

// rowEnds returns the marks that start a row. Where brackets or LaTeX mark the rows, a line end only wraps one.
func rowEnds(cells []cell) marks {
	var inside marks
	for _, c := range cells[min(1, len(cells)):] {
		inside |= c.marks
	}
	switch {
	case inside&afterRow != 0:
		return afterRow
	case inside&afterGroup != 0:
		return afterGroup | afterLine
	}
	return afterLine | afterWrap | afterSemicolon
}

func (g *grid) height() int { return max(0, len(g.starts)-1) }

func (g *grid) row(i int) []cell { return g.cells[g.starts[i]:g.starts[i+1]] }

// width returns the length of the first row.
func (g *grid) width() int { return len(g.row(0)) }

func (g *grid) ragged() bool { return !g.isRectangle(span{0, g.height()}) }

func (g *grid) isRectangle(rows span) bool {
	for i := rows.from + 1; i < rows.to; i++ {
		if len(g.row(i)) != len(g.row(rows.from)) {
			return false
		}
	}
	return true
}

// tapers reports whether no row is longer than the one above it, so that each column is unbroken.
func (g *grid) tapers() bool {
	for i := 1; i < g.height(); i++ {
		if len(g.row(i)) > len(g.row(i-1)) {
			return false
		}
	}
	return true
}

// byColumns returns the numbers of a grid that tapers, column after column.
func (g *grid) byColumns() []int32 {
	values := make([]int32, 0, len(g.cells))
	for j := range g.width() {
		for i := 0; i < g.height() && j < len(g.row(i)); i++ {
			values = append(values, g.row(i)[j].value)
		}
	}
	return values
}

// emptied returns a grid like g, to which rows can be added.
func (g *grid) emptied() *grid {
	next := *g
	next.cells = make([]cell, 0, len(g.cells))
	next.starts = []int32{0}
	next.values = nil
	next.checked = false
	return &next
}

func (g *grid) endRow() { g.starts = append(g.starts, int32(len(g.cells))) }

// A section is the rows between one heading and the next.
type section struct {
	rows    span
	heading heading // all the lines above the rows, taken together
}

func (s section) height() int { return s.rows.to - s.rows.from }

func (g *grid) sections() (sections []section) {
	headings := g.headings
	for i := range g.height() {
		var above heading
		starts := i == 0
		for len(headings) > 0 && headings[0].at < int(g.row(i)[0].at) {
			above.at = headings[0].at
			above.text = cmp.Or(above.text, headings[0].text)
			above.names = max(above.names, headings[0].names)
			above.firstColumn = max(above.firstColumn, headings[0].firstColumn)
			headings = headings[1:]
			starts = true
		}
		if starts {
			sections = append(sections, section{span{i, i}, above})
		}
		sections[len(sections)-1].rows.to++
	}
	return sections
}

// checkPages makes sure that numbered pages of columns follow each other, with none missing or cut short.
func (f *findings) checkPages(g *grid) error {
	if len(g.headings) < 2 {
		return nil
	}
	sections := g.sections()
	for i := 1; i < len(sections); i++ {
		before, page := sections[i-1], sections[i]
		if before.heading.firstColumn == 0 || page.heading.firstColumn <= 1 {
			continue
		}
		next := before.heading.firstColumn + len(g.row(before.rows.from))
		switch {
		case !g.haveSameRows(before, page):
			return fmt.Errorf("line %d: this page of columns and the one before it do not have the same rows",
				f.lineAt(page.heading.at))
		case page.heading.firstColumn != next && page.heading.firstColumn != next-1: // a column may number the rows
			return fmt.Errorf("line %d: this page starts at column %d, but the one before it ends at column %d",
				f.lineAt(page.heading.at), page.heading.firstColumn, next-1)
		}
	}
	return nil
}

// joined puts pages of columns side by side.
func (g *grid) joined() *grid {
	if len(g.headings) < 2 {
		return g
	}
	sections := g.sections()
	next := g.emptied()
	for len(sections) > 0 {
		n := 1
		for n < len(sections) && g.continues(sections[n-1], sections[n]) {
			n++
		}
		for i := range sections[0].height() {
			for _, page := range sections[:n] {
				next.cells = append(next.cells, g.row(page.rows.from+i)...)
			}
			next.endRow()
		}
		if n > 1 {
			next.pages += n
		}
		if n < len(sections) && next.strayPage == 0 && g.looksPaged(sections[n-1], sections[n]) {
			next.strayPage = int(g.row(sections[n].rows.from)[0].at)
		}
		sections = sections[n:]
	}
	return next
}

// haveSameRows reports whether two sections are rectangles of one height.
func (g *grid) haveSameRows(a, b section) bool {
	return a.height() == b.height() && g.isRectangle(a.rows) && g.isRectangle(b.rows)
}

// continues reports whether a section is the next page of the one before. Either its heading says so, or both name
// each of their columns, as data frames do.
func (g *grid) continues(before, page section) bool {
	if !g.haveSameRows(before, page) {
		return false
	}
	if page.heading.firstColumn > 0 {
		return before.heading.firstColumn > 0 && page.heading.firstColumn > before.heading.firstColumn
	}
	row := g.row(before.rows.from)
	isFrame := len(row) >= longRun || len(row) > 1 && row[0].marks&afterLabel != 0
	return isFrame && before.heading.names == len(row) && page.heading.names == len(g.row(page.rows.from)) &&
		page.heading.text != before.heading.text
}

// looksPaged reports whether a section has the rows of the one before it, but is narrower, as a last page is.
func (g *grid) looksPaged(before, page section) bool {
	return page.height() > 1 && g.haveSameRows(before, page) &&
		len(g.row(page.rows.from)) < len(g.row(before.rows.from))
}
