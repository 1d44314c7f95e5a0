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
	Weight       string `required:"" placeholder:"K" help:"${matrix_weight}"`
	Poly         string `placeholder:"P" help:"The field's polynomial. Without it, the Conway polynomial."`
	T            string `name:"t" default:"1" placeholder:"T" help:"The exponent (default 1)."`
	Hadamard     string `xor:"hadamard" placeholder:"N" help:"${matrix_hadamard}"`
	HadamardFile string `xor:"hadamard" placeholder:"F" help:"${matrix_hadamard_file}"`
	Format       string `default:"table" enum:"table,json,csv,latex,sage,gp,galois" help:"One of ${enum}."`
}

func (c *matrixCommand) Run() (err error) {
	recipe := construct.Recipe{Field: c.Field, Poly: c.Poly, T: c.T, Weight: c.Weight, Hadamard: c.Hadamard}
	if c.HadamardFile != "" {
		recipe.OwnHadamard, err = readText(c.HadamardFile)
		if err != nil {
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
	for _, text := range plan.Notes {
		note("%s", text)
	}
	note("%s", plan.How)
	note("Order %d, weight %d: %s. %s",
		plan.Order, weight, matrix.Class(plan.Field, weight), construct.Method(plan.Order))
	return construct.Export(os.Stdout, c.Format, m, weight)
}
