// Exchange is the browser's program for the Exchange page.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/page/exchange"
	"github.com/orthocipher/orthocipher/app/internal/ui/browser"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

func main() {
	platform := browser.Platform{}
	own := []shell.Page{exchange.Entry(platform, platform)}
	browser.Run(shell.New(shell.WithOthers(own, browser.Menu()), platform))
}
