// Package web serves the Orthocipher browser app.
package web

import (
	"embed"
	"errors"
	"io/fs"
	"net/http"

	"github.com/orthocipher/orthocipher/internal/site"
)

// built holds the site that make produces, from the app and the files in static.
//
//go:embed all:built
var built embed.FS

// Files returns what the build wrote, in a layout that may change; the site command
// makes a static site of it. It fails if the program was built without the app.
func Files() (fs.FS, error) { return filesIn(built) }

func filesIn(embedded fs.FS) (fs.FS, error) {
	if _, err := fs.Stat(embedded, "built/index.html"); err != nil {
		return nil, errors.New("this program was built without the browser app; " +
			"build it with make, in a clone of the repository")
	}
	return fs.Sub(embedded, "built")
}

// Handler returns a handler for the app's pages and files, and for /healthz. It
// fails if the program was built without the app.
func Handler() (http.Handler, error) {
	files, err := Files()
	if err != nil {
		return nil, err
	}
	return site.Handler(files)
}
