package main

import (
	"github.com/orthocipher/orthocipher/app/internal/browser"
	"github.com/orthocipher/orthocipher/app/internal/shell"
	"github.com/orthocipher/orthocipher/app/internal/worker"
)

func main() {
	if browser.InWorker() {
		browser.ServeWork(worker.Serve)
		return
	}
	browser.Run(shell.New(pages(browser.Platform{})))
}
