// Rooms is the browser's program for the pages that need the relay.
package main

import (
	"github.com/orthocipher/orthocipher/app/internal/rooms"
	"github.com/orthocipher/orthocipher/app/internal/ui/browser"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

func main() {
	platform := browser.Platform{}
	browser.Run(shell.New(shell.WithOthers(rooms.Pages(platform), browser.Menu()), platform))
}
