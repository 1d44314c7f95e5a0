// App is the browser app. Built for js/wasm, it runs the pages, and leaves long jobs to
// the program in the folder worker. Built natively, it builds the site that serves both.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/page/breaking"
	"github.com/orthocipher/orthocipher/app/internal/page/class"
	"github.com/orthocipher/orthocipher/app/internal/page/exchange"
	"github.com/orthocipher/orthocipher/app/internal/page/learn"
	"github.com/orthocipher/orthocipher/app/internal/page/matrices"
	"github.com/orthocipher/orthocipher/app/internal/page/workbench"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// A platform is what the pages need of a browser, besides a ui.Host.
type platform interface {
	exchange.Platform
	class.Platform
}

// pages lists the site. An entry here gives a page its address, its HTML file
// and its place in the header.
func pages(platform platform) []shell.Page {
	breaker := breaking.New()
	bench := workbench.New()
	bench.Break = breaker.Take
	return []shell.Page{
		{
			Path: "", Title: "Workbench", View: bench,
			About: "Encrypt, decrypt and seal a text or a file with a matrix cipher over a finite field.",
		},
		{
			Path: learn.Path, Title: "Learn", View: learn.New(breaker.Take),
			About: "A lesson that builds a matrix cipher from your own key, breaks it, and goes on to AES.",
		},
		{
			Path: "matrices/", Title: "Matrices", View: matrices.New(),
			About: "Build, check and export a weighted orthogonal matrix over any finite field.",
		},
		{
			Path: breaking.Path, Title: "Break", View: breaker,
			About: "Recover the key and the message from a ciphertext, and see how.",
		},
		{
			Path: exchange.Path, Title: "Exchange", View: exchange.New(platform, bench.Inspect), NeedsRelay: true,
			About: "Send messages and files in private, from one browser to another.",
		},
		{
			Path: class.Path, Title: "Class", View: class.New(platform, breaker.Take), NeedsRelay: true,
			About: "A live room in which a class sends parcels, watches the wire and solves challenges.",
		},
	}
}
