// Worker is the program that a Web Worker runs. It is apart from the page's, so that
// a page need not download age and the attacks before it can answer.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/job/worker"
	"github.com/orthocipher/orthocipher/app/internal/ui/browser"
)

func main() { browser.ServeWork(worker.Serve) }
