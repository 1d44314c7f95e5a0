// App is the browser app. Built for js/wasm, it runs the pages. Built natively, it
// writes the HTML files that load them: see the Makefile.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/breakpage"
	"github.com/orthocipher/orthocipher/app/internal/classpage"
	"github.com/orthocipher/orthocipher/app/internal/exchangepage"
	"github.com/orthocipher/orthocipher/app/internal/learn"
	"github.com/orthocipher/orthocipher/app/internal/matrices"
	"github.com/orthocipher/orthocipher/app/internal/shell"
	"github.com/orthocipher/orthocipher/app/internal/workbench"
	"github.com/orthocipher/orthocipher/internal/classroom"
	"github.com/orthocipher/orthocipher/internal/exchange"
)

// pages lists the site. An entry here gives a page its address, its HTML file
// and its place in the header.
func pages(platform exchangepage.Platform) []shell.Page {
	breaker := breakpage.New()
	bench := workbench.New()
	bench.Break = breaker.Take
	return []shell.Page{
		{Path: "", Title: "Workbench", View: bench},
		{Path: learn.Path, Title: "Learn", View: learn.New()},
		{Path: "matrices/", Title: "Matrices", View: matrices.New()},
		{Path: breakpage.Path, Title: "Break", View: breaker},
		{Path: exchange.PagePath, Title: "Exchange", View: exchangepage.New(platform, bench.Inspect)},
		{Path: classroom.PagePath, Title: "Class", View: classpage.New(platform, breaker.Take)},
	}
}
