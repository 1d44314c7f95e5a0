package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/matrix"
)

// The questions are about these places, which every field has.
const (
	askedRow    = 1
	askedColumn = 3
)

func (l *lesson) entryOfW(i, j int) int { return int(l.w.At(i, j)) }

func (p *Page) powersOfElements() view {
	const i = askedColumn
	hint := fmt.Sprintf("Multiply %d copies of %d, %s.", p.t, i, p.ring.Name)
	if p.t == 1 {
		hint = "The first power of an element is that element."
	}
	return view{
		text: g.Group{
			w.Prose("Our cipher, from a research paper, is like Hill's, with a %d×%[1]d matrix built in three steps. "+
				"Besides the field, its key is only two numbers: here $t=%d$ and $r=%d$.", p.q, p.t, p.r),
			w.Prose("First, raise each element $i$ to the power $t$. Call the result $z_i$."),
		},
		figure: g.Group{
			w.Display(`z_i=i^t=i^%d"  %s"`, p.t, p.ring.Name),
			stepper.Strip(p.q, i, stepper.Counting("i", 0), stepper.Numbers("z_i", p.z).With(i, p.secret(p.z[i]))),
		},
		question: p.ask(p.z[i], fmt.Sprintf("What is $z_%d$?", i), hint,
			fmt.Sprintf("$%d^%d=%d$ %s.", i, p.t, p.z[i], p.ring.Name)),
		conclusion: w.Prose("In %v, a key's $t$ is from 1 to %d, and its $r$ is any element but 0. "+
			"We shall see why.", p.f, matrix.MaxT(p.f)),
	}
}

func (p *Page) differences() view {
	const i, j = askedRow, askedColumn
	z := stepper.Grid{Name: "z", Rows: p.q, Cols: 1, Cell: func(n, _ int) stepper.Cell {
		return stepper.Number(p.z[n], stepper.MarkIf(n == i || n == j, false))
	}}
	a := stepper.Grid{Name: "A", Rows: p.q, Cols: p.q, Cell: func(row, col int) stepper.Cell {
		if row == i && col == j {
			return p.secret(p.a.At(i, j))
		}
		return stepper.Number(p.a.At(row, col), stepper.Plain)
	}}
	return view{
		text: g.Group{
			w.Prose("Second, make a table of the differences of the $z$. In row $i$ and column $j$, the matrix $A$ has"),
			w.Display(`A_{i,j}=z_j−z_i"  %s."`, p.ring.Name),
		},
		figure: stepper.Side(z, a),
		question: p.ask(p.a.At(i, j),
			fmt.Sprintf("What is $A_{%d,%d}$?", i, j),
			fmt.Sprintf("The column's $z$ comes first: take $z_%d$ from $z_%d$.", i, j),
			fmt.Sprintf("$z_%d−z_%d=%d−%d=%d$ %s.", j, i, p.z[j], p.z[i], p.a.At(i, j), p.ring.Name)),
		conclusion: w.Prose("Swapping $i$ and $j$ negates an entry."),
	}
}

func (p *Page) diagonal() view {
	const i = askedColumn
	grid := stepper.Grid{Name: "W", Rows: p.q, Cols: p.q, Cell: func(row, col int) stepper.Cell {
		switch {
		case row != col:
			return stepper.Number(p.w.At(row, col), stepper.Plain)
		case row == i || p.revealed():
			return p.secret(p.w.At(row, col))
		}
		return stepper.Cell{Mark: stepper.Line}
	}}
	return view{
		text: g.Group{
			w.Prose("Third, add $r$ to each entry on the diagonal of $A$. With $I$ for the identity matrix, that is"),
			w.Display("W=A+rI."),
		},
		figure: stepper.Side(grid),
		question: p.ask(p.w.At(i, i),
			fmt.Sprintf("What is $W_{%d,%[1]d}$?", i),
			fmt.Sprintf("First find $A_{%d,%[1]d}=z_%[1]d−z_%[1]d$. The key has $r=%d$.", i, p.r),
			fmt.Sprintf("The diagonal of $A$ is all $z_i−z_i=0$, so that of $W$ is all $r=%d$.", p.r)),
		conclusion: w.Prose("$W$ takes the place of Hill's $K$."),
		sides:      []string{"bad-r"},
	}
}
