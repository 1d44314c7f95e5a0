// Orthocipher runs a matrix cipher over a finite field, on the command line and
// in the browser. The cipher is for study, and can be broken.
package main

import (
	"embed"
	"os"

	"github.com/orthocipher/orthocipher/cli"
)

// source is what the browser app is built from, for a binary that make did not build.
// The command's own packages are there so that the build can list their licences.
//
//go:embed go.mod go.sum main.go app cli core internal web/static web/relay web/web.go web/built/.keep
var source embed.FS

func main() { os.Exit(cli.Main(os.Args[1:], source)) }
