package main

import (
	"github.com/orthocipher/orthocipher/app/internal/ui/browser"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

func main() { browser.Run(shell.New(shell.WithOthers(pages(), browser.Menu()), browser.Platform{})) }
