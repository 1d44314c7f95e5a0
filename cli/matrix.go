package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/orthocipher/orthocipher/core/matrix"
	"github.com/orthocipher/orthocipher/internal/task/construct"
)

const maxMatrixOrder = 4096

type matrixCommand struct {
	Field        string `required:"" placeholder:"Q" help:"The number of elements in the field."`
	Weight       string `required:"" placeholder:"K" help:"The weight, before any Hadamard factor: 0 is self-orthogonal, 1 orthogonal, and -1 anti-orthogonal."`
	Poly         string `placeholder:"P" help:"The field's polynomial. Without it, the Conway polynomial."`
	T            string `name:"t" default:"1" placeholder:"T" help:"The exponent (default 1)."`
	Hadamard     string `xor:"hadamard" placeholder:"N" help:"Take the Kronecker product with a Hadamard matrix of this order."`
	HadamardFile string `xor:"hadamard" placeholder:"F" help:"The same with your own, written with 1 and -1, + and -, or 1 and 0."`
	Format       string `default:"table" enum:"table,json,csv,latex,sage,gp,galois" help:"One of ${enum}."`
}

func (c *matrixCommand) Run() (err error) {
	recipe := construct.Recipe{Field: c.Field, Poly: c.Poly, T: c.T, Weight: c.Weight, Hadamard: c.Hadamard}
	if c.HadamardFile != "" {
		if recipe.OwnHadamard, err = readText(c.HadamardFile); err != nil {
			return fmt.Errorf("--hadamard-file: %w", err)
		}
	}
	plan, err := recipe.Read(maxMatrixOrder)
	if e, ok := errors.AsType[*construct.InputError](err); ok {
		return fmt.Errorf("--%s: %w", strings.ToLower(strings.Replace(e.Input, "OwnHadamard", "hadamard-file", 1)), err)
	} else if err != nil {
		return err
	}
	m, err := plan.Build()
	if err != nil {
		return err
	}
	weight, err := construct.Check(m)
	if err != nil {
		return err
	}
	note("%s", plan.How)
	note("Order %d, weight %d: %s. %s", plan.Order, weight, matrix.Class(plan.Field, weight), construct.Method(plan.Order))
	return construct.Export(os.Stdout, c.Format, m, weight)
}
