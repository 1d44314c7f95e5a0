// App is the browser app. Built for js/wasm, it runs the pages that need no relay. The
// programs in the folders exchange and class run those that do, and the one in worker does
// long jobs. Built natively, it builds the site that serves them all.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/handover"
	"github.com/orthocipher/orthocipher/app/internal/page/breaking"
	"github.com/orthocipher/orthocipher/app/internal/page/hill"
	"github.com/orthocipher/orthocipher/app/internal/page/learn"
	"github.com/orthocipher/orthocipher/app/internal/page/matrices"
	"github.com/orthocipher/orthocipher/app/internal/page/seal"
	"github.com/orthocipher/orthocipher/app/internal/page/workbench"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// pages lists the tools. An entry here gives a page its address, its HTML file and its place
// in the header.
func pages() []shell.Page {
	breaker := breaking.New()
	bench := workbench.New()
	bench.Break = breaker.Take
	sealer := seal.New()
	bench.SealPath = seal.Path
	bench.Seal = sealer.Take
	return []shell.Page{
		{
			Path: "", Title: "Workbench", View: bench, Receive: handover.AtWorkbench(bench.Inspect),
			About: "Encrypt, decrypt and seal a text or a file with a matrix cipher over a finite field.",
		},
		{
			Path: learn.Path, Title: "Learn", View: learn.New(breaker.Take),
			About: "A lesson that builds a matrix cipher from your own key, breaks it, and goes on to AES.",
		},
		{
			Path: hill.Path, Title: "Hill", View: hill.New(),
			About: "Encrypt, decrypt and break the Hill cipher, with every step of the working.",
		},
		{
			Path: "matrices/", Title: "Matrices", View: matrices.New(),
			About: "Build, check and export a weighted orthogonal matrix over any finite field.",
		},
		{
			Path: breaking.Path, Title: "Break", View: breaker, Receive: handover.AtBreak(breaker.Take),
			About: "Recover the key and the message from a ciphertext, and see how.",
		},
		{
			Path: seal.Path, Title: "Seal", View: sealer, Caution: "Locked with age, a standard format.",
			About: "Lock and unlock a note, files or a folder on your own device, in the age format.",
		},
	}
}
