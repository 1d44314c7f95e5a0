//go:build !js

package main

import (
	"log"
	"os"

	"github.com/orthocipher/orthocipher/app/internal/build"
)

func main() {
	log.SetFlags(0)
	var err error
	switch args := os.Args[1:]; len(args) {
	case 1:
		err = build.Site(args[0], pages(nil))
	case 2:
		err = build.Compile(args[0], args[1])
	default:
		log.Fatal("usage, from the module's root:\n" +
			"  go run ./app DIR           builds the site, in a folder that is empty\n" +
			"  go run ./app PACKAGE FILE  compiles another program as the app is compiled")
	}
	if err != nil {
		log.Fatal(err)
	}
}
