package main

import (
	"github.com/orthocipher/orthocipher/app/internal/browser"
	"github.com/orthocipher/orthocipher/app/internal/shell"
)

func main() { browser.Run(shell.New(pages())) }
