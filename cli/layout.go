package cli

import (
	"fmt"
	"strings"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

type layoutFlags struct {
	Layout cipher.Layout `enum:",rows,columns,all,all-columns" default:"" placeholder:"L" help:"${layout}"`
}

// layoutAdvice says how to ask for each of the other readings of a table.
func layoutAdvice(c *modes.Choice) string {
	var ways []string
	for _, other := range c.Others {
		ways = append(ways, fmt.Sprintf("--layout %s for %q", other.Layout, other.How))
	}
	return "Use " + strings.Join(ways, ", or ") + "."
}

func noteChoice(c *modes.Choice) {
	if c != nil {
		note("%s. %s", c.Note, layoutAdvice(c))
	}
}
