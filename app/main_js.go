package main

import (
	"github.com/orthocipher/orthocipher/app/internal/browser"
	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/shell"
)

func main() {
	if browser.InWorker() {
		browser.ServeWork(job.Serve)
		return
	}
	browser.Run(shell.New(pages(browser.Platform{})))
}
