// App is the browser app. Built for js/wasm, it runs the pages. Built natively, it
// writes the HTML files that load them: see the Makefile.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/shell"
	"github.com/orthocipher/orthocipher/app/internal/workbench"
)

// pages lists the site. An entry here gives a page its address, its HTML file
// and its place in the header.
func pages() []shell.Page {
	return []shell.Page{
		{Path: "", Title: "Workbench", View: workbench.New()},
	}
}
