package main

import (
	"github.com/orthocipher/orthocipher/app/internal/browser"
	"github.com/orthocipher/orthocipher/app/internal/shell"
)

// serveWork is nil in a build with the tag pageonly, which shows package pack what a
// page can reach.
var serveWork browser.Server

func main() {
	if browser.InWorker() {
		browser.ServeWork(serveWork)
		return
	}
	browser.Run(shell.New(pages(browser.Platform{}), browser.Platform{}))
}
