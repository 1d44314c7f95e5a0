package hill

import (
	"errors"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/core/hill"
)

// determinant returns that of any square matrix: unreduced up to 2×2, and otherwise reduced.
func determinant(rows [][]int, modulus int) int {
	switch len(rows) {
	case 1:
		return rows[0][0]
	case 2:
		_, value := crossDifference(rows)
		return value
	}
	key, err := hill.NewKey(modulus, rows)
	if singular, ok := errors.AsType[*hill.SingularError](err); ok {
		return singular.Determinant
	}
	return key.Determinant()
}

// singularWorking is [determinantWorking] for a matrix that is no key.
func singularWorking(rows [][]int, modulus int) string {
	var cofactors []int
	for j := range rows {
		cofactors = append(cofactors, sign(0, j)*determinant(minor(rows, 0, j), modulus))
	}
	return expansion(rows, cofactors, modulus)
}

// renderSingular shows the working as far as it goes, if an error is that the key has no inverse.
func renderSingular(err error) g.Node {
	e, ok := errors.AsType[*hill.SingularError](err)
	if !ok {
		return nil
	}
	rows := e.Rows()
	return h.Section(h.Class("stack part"), ui.Key("singular"),
		h.H2(g.Text("Why there is no inverse")),
		hint(determinantMethod(len(rows))),
		widget.Display(`"det "K%s%s`, relationFor(len(rows)), singularWorking(rows, e.Modulus)),
		h.P(widget.Phrase("%d and %d are both multiples of %d, so no multiple of %d is 1, mod %d.",
			e.Determinant, e.Modulus, e.Factor, e.Determinant, e.Modulus)))
}
