package main

import (
	"github.com/orthocipher/orthocipher/app/internal/ui/browser"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// serveWork is nil in a build with the tag pageonly, whose imports are then those
// of a page alone.
var serveWork browser.Server

func main() {
	if browser.InWorker() {
		browser.ServeWork(serveWork)
		return
	}
	browser.Run(shell.New(pages(browser.Platform{}), browser.Platform{}))
}
