// Class is the browser's program for the Class page.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/page/class"
	"github.com/orthocipher/orthocipher/app/internal/ui/browser"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

func main() {
	platform := browser.Platform{}
	own := []shell.Page{class.Entry(platform, platform)}
	browser.Run(shell.New(shell.WithOthers(own, browser.Menu()), platform))
}
