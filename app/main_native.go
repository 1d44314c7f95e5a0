//go:build !js

package main

import (
	"bytes"
	"log"
	"os"
	"path/filepath"

	"github.com/orthocipher/orthocipher/app/internal/shell"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./app DIR, where DIR holds app.wasm")
	}
	if err := writePages(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func writePages(dir string) error {
	wasm, err := os.Stat(filepath.Join(dir, "app.wasm"))
	if err != nil {
		return err
	}
	all := pages(nil)
	for _, page := range all {
		var html bytes.Buffer
		if err := shell.Document(all, page, wasm.Size()).Render(&html); err != nil {
			return err
		}
		if err := os.MkdirAll(filepath.Join(dir, page.Path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, page.Path, "index.html"), html.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return nil
}
