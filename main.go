// Orthocipher runs a matrix cipher over a finite field, on the command line and
// in the browser. The cipher is for study, and can be broken.
package main

import (
	"embed"
	"os"

	"github.com/orthocipher/orthocipher/cli"
)

// source is what the browser app is built from, for a binary that make did not build.
//
//go:embed go.mod go.sum app core internal web/static
var source embed.FS

func main() { os.Exit(cli.Main(os.Args[1:], source)) }
