// Orthocipher runs a matrix cipher over a finite field, on the command line and
// in the browser. The cipher is for study, and can be broken.
package main

import (
	"os"

	"github.com/orthocipher/orthocipher/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
