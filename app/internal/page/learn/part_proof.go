package learn

import (
	"fmt"

	g "maragu.dev/gomponents"

	w "github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/stepper"
	"github.com/orthocipher/orthocipher/core/field"
)

func (p *Page) vanishingSums() view {
	squares := make([]field.Elem, p.q)
	for i, z := range p.z {
		squares[i] = p.f.Mul(z, z)
	}
	return view{
		text: g.Group{
			w.Prose("Why does the transpose work? It comes down to two facts about the list $z$."),
			w.Prose("We write $∑z_i$ for the sum of all the $z_i$."),
		},
		figure: stepper.Strip(p.q, 0,
			stepper.Counting("i", 0), stepper.Numbers("z_i", p.z), p.afterReveal(stepper.Numbers("{z_i}^2", squares))),
		question: p.ask(p.powerSum(p.t),
			fmt.Sprintf("What is $∑z_i$ %s?", p.ring.Name),
			fmt.Sprintf("Add the whole row of $z$, %s.", p.ring.Name),
			fmt.Sprintf("$%s=%d$ %s.", added(p.z), p.powerSum(p.t), p.ring.Name)),
		conclusion: g.Group{
			w.Prose("The squares do the same, %s:", p.ring.Name),
			w.Display(`∑{z_i}^2=%s=%d`, added(squares), p.powerSum(2*p.t)),
			w.Prose("Both sums are 0 for every $t$ that a key can have."),
		},
		sides: []string{"powers"},
	}
}

func (p *Page) rows() view {
	const i, j = askedRow, askedColumn
	products := make([]field.Elem, p.q)
	for k := range products {
		products[k] = p.f.Mul(p.a.At(i, k), p.a.At(j, k))
	}
	row := func(i int) stepper.Row {
		return computed(fmt.Sprintf(`"row %d"`, i), func(k int) field.Elem { return p.a.At(i, k) })
	}
	return view{
		text: g.Group{
			w.Prose("The inner product of two rows is the sum of the products of their matching entries."),
			w.Prose("Entry $i,j$ of the matrix $AA^T$ is the inner product of rows $i$ and $j$ of $A$."),
		},
		figure: stepper.Strip(p.q, 0, stepper.Counting("k", 0), row(i), row(j), stepper.Numbers(`"product"`, products)),
		question: p.ask(p.a.RowProduct(i, j),
			fmt.Sprintf("What is the inner product of rows %d and %d of $A$?", i, j),
			fmt.Sprintf("Add the last line of the table, %s.", p.ring.Name),
			fmt.Sprintf("$%s=%d$ %s.", added(products), p.a.RowProduct(i, j), p.ring.Name)),
		conclusion: g.Group{
			w.Prose("For any two rows, multiply out the sum over $k$:"),
			w.Display("∑(z_k−z_i)(z_k−z_j)=∑{z_k}^2−(z_i+z_j)∑z_k+∑z_iz_j"),
			w.Prose("The first two sums vanish. The third is %d copies of one element, which also make 0 %s. "+
				"So $AA^T=0$.", p.q, p.ring.Name),
		},
	}
}

func (p *Page) onlyTheDiagonal() view {
	gram := stepper.Grid{Name: "WW^T", Rows: p.q, Cols: p.q, Cell: func(i, j int) stepper.Cell {
		if i == j {
			return p.secret(p.w.RowProduct(i, j))
		}
		return stepper.Number(p.w.RowProduct(i, j), stepper.Plain)
	}}
	return view{
		text: g.Group{
			w.Prose("Put in $W=A+rI$, and multiply out:"),
			w.Display("WW^T=AA^T+r(A+A^T)+r^2I."),
			w.Prose("We know that $AA^T=0$. Swapping $i$ and $j$ negates an entry of $A$, so $A+A^T=0$ too."),
		},
		figure: stepper.Side(gram),
		question: p.ask(p.w.RowProduct(0, 0),
			"Which element is on the diagonal of $WW^T$?",
			fmt.Sprintf("Only the last term is left, and the key has $r=%d$.", p.r),
			fmt.Sprintf("Only $r^2I$ is left, and $r^2=%d$ is called the weight of $W$.", p.weight)),
		conclusion: w.Prose("As $A^T=−A$, we have $A^TA=AA^T$, and so $W^TW=r^2I$ too. Hence $W^TC=W^TWM=r^2M$."),
		sides:      []string{"double"},
	}
}
