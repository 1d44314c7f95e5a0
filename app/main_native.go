//go:build !js

package main

import (
	"log"
	"os"
	"slices"

	"github.com/orthocipher/orthocipher/app/internal/page/class"
	"github.com/orthocipher/orthocipher/app/internal/page/exchange"
	"github.com/orthocipher/orthocipher/app/internal/ui/prerender"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
	"github.com/orthocipher/orthocipher/internal/site"
	"github.com/orthocipher/orthocipher/internal/site/build"
)

const usage = `usage, from the module's root:
  go run ./app DIR           builds the site, in a folder that is empty
  go run ./app PACKAGE FILE  compiles another program as the app is compiled
With ORTHOCIPHER_QUICK=1, the site is compressed lightly, which is faster.`

func main() {
	log.SetFlags(0)
	var err error
	switch args := os.Args[1:]; len(args) {
	case 1:
		err = buildSite(args[0])
	case 2:
		err = build.Compile(args[0], args[1])
	default:
		log.Fatal(usage)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func inProgram(program string, pages ...shell.Page) []shell.Page {
	for i := range pages {
		pages[i].Program = program
	}
	return pages
}

func buildSite(dir string) error {
	all := slices.Concat(
		inProgram(build.ToolsProgram, pages()...),
		inProgram(build.ExchangeProgram, exchange.Entry(nil, nil)),
		inProgram(build.ClassProgram, class.Entry(nil, nil)),
	)
	var rendered []build.Page
	for _, page := range all {
		body, err := prerender.HTML(shell.New(all, nil), page.Path, build.Root(page.Path))
		if err != nil {
			return err
		}
		rendered = append(rendered, build.Page{
			Path: page.Path, Title: page.FullTitle(), About: page.About, Body: body,
			Program: page.Program, Menu: shell.Menu(all),
		})
	}
	effort := build.Tight
	if site.Quick() {
		effort = build.Quick
	}
	return build.Site(dir, rendered, effort)
}
