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
	if err := finishSite(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

// finishSite compacts app.wasm, and writes the pages beside it.
func finishSite(dir string) error {
	wasm, err := os.ReadFile(filepath.Join(dir, "app.wasm"))
	if err == nil {
		wasm, err = compact(wasm)
	}
	if err == nil {
		err = os.WriteFile(filepath.Join(dir, "app.wasm"), wasm, 0o644)
	}
	if err != nil {
		return err
	}
	all := pages(nil)
	for _, page := range all {
		var html bytes.Buffer
		if err := shell.Document(all, page, int64(len(wasm))).Render(&html); err != nil {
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
