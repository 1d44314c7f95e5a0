package numlist

import (
	"fmt"
	"slices"
	"strings"
)

// notes says what was done to the text to get a grid, and whether that leaves the reading in doubt.
// No note starts with a verb that could be an order, as "put" and "read" could.
func (r reader) notes(g *grid) (notes []string, guessed bool) {
	if skipped := r.describeSkipped(g); skipped != "" {
		notes = append(notes, "skipped "+skipped)
	}
	if g.pages > 0 {
		notes = append(notes, fmt.Sprintf("%d pages of columns were put side by side", g.pages))
	}
	if r.want.Square && r.fillsColumns(g) {
		notes = append(notes, "the matrix was filled column by column, as in "+r.filler)
	}
	if r.transpose.to > 0 && r.want.Square {
		notes = append(notes, fmt.Sprintf("the rows were read as they are written, and the transpose %s was not applied",
			r.quote(r.transpose)))
	}
	if at := r.secondList(g); at > 0 {
		notes = append(notes, fmt.Sprintf("another list starts in line %d, and was read as more of the same; "+
			"if it is something else, it has to be removed", r.lineAt(at)))
		guessed = true
	}
	if c, ok := g.keptRemark(r.hasProse); ok {
		notes = append(notes, fmt.Sprintf("the number %s in line %d was taken as data, though it may belong to a remark",
			r.quote(r.spanOf(c)), r.lineAt(int(c.at))))
		guessed = true
	}
	return notes, guessed || g.indexes != nil && g.evidence == slight && !r.hasWords
}

// secondList returns where a grid's numbers start again as another list, or 0.
func (r reader) secondList(g *grid) int {
	for _, i := range r.restarts {
		if c := r.cells[i]; c.marks&g.without&^labels == 0 && c.at > g.cells[0].at && g.pages == 0 {
			return int(c.at)
		}
	}
	return g.strayPage
}

// keptRemark returns a number that looks like part of a remark, if few of the grid's numbers do.
func (g *grid) keptRemark(hasProse bool) (first cell, ok bool) {
	suspect := lone | title
	if hasProse {
		suspect = remarks
	}
	count := 0
	for _, c := range slices.Backward(g.cells) {
		if c.marks&suspect != 0 {
			first = c
			count++
		}
	}
	return first, count > 0 && 2*count < len(g.cells)
}

// describeSkipped lists the first few things that a grid leaves out, or returns "" if there are none.
func (r reader) describeSkipped(g *grid) string {
	parts := slices.Clone(r.skipped)
	count := r.skippedCount
	lineEnd := 0
	for _, c := range r.cells {
		if c.marks&g.without == 0 || int(c.at) < lineEnd {
			continue
		}
		at := int(c.at)
		lineEnd = at + strings.IndexByte(r.text[at:], '\n')
		part := r.surroundings(c, lineEnd)
		overlaps := func(other span) bool { return other.from < part.to && part.from < other.to }
		if i := slices.IndexFunc(parts, overlaps); i >= 0 {
			if c.marks&(input|labels) != 0 {
				parts[i] = span{min(parts[i].from, part.from), max(parts[i].to, part.to)}
			}
			continue
		}
		count++
		if len(parts) < 2*maxNamed {
			parts = append(parts, part)
		}
	}
	slices.SortFunc(parts, func(a, b span) int { return a.from - b.from })
	var items []string
	for _, part := range parts[:min(len(parts), maxNamed)] {
		items = append(items, fmt.Sprintf("%s in line %d", r.quote(part), r.lineAt(part.from)))
	}
	if count > len(items) {
		items = append(items, "more like these")
	}
	if items == nil {
		return list(g.indexes)
	}
	return strings.Join(slices.Insert(slices.Clone(g.indexes), 0, list(items)), "; and ")
}

// surroundings returns the part of a line to quote for a number that was left out of it.
func (r reader) surroundings(c cell, lineEnd int) span {
	const nearStart = 40
	number := r.spanOf(c)
	start := r.lineStart(number.from)
	switch {
	case c.marks&(input|labels) == input:
		return span{start, lineEnd}
	case number.from-start > nearStart:
		return span{number.from, lineEnd}
	case c.marks&labels != 0:
		return span{start, number.to}
	}
	return span{start, lineEnd}
}

// withSkipped adds to an error what was skipped, since a missing number may be there.
func (r reader) withSkipped(err error, g *grid) error {
	if skipped := r.describeSkipped(g); skipped != "" {
		return fmt.Errorf("%w (skipped %s)", err, skipped)
	}
	return err
}

// list joins items with commas and a last "and".
func list(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	separator := " and "
	if strings.Contains(items[0], ",") {
		separator = ", and "
	}
	return strings.Join(items[:len(items)-1], ", ") + separator + items[len(items)-1]
}
