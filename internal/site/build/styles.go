package build

import (
	"os"
	"path/filepath"
)

// styleSources are in the order of the cascade, so a page can adjust a widget.
var styleSources = []string{
	"web/static/base.css",
	"app/internal/widget/*.css",
	"app/internal/widget/*/*.css",
	"app/internal/page/*/*.css",
}

// styleSheet joins the styles of all the pages, since one visit can show any of them.
func styleSheet() ([]byte, error) {
	var sheet []byte
	for _, pattern := range styleSources {
		names, err := filepath.Glob(filepath.FromSlash(pattern))
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			styles, err := os.ReadFile(name)
			if err != nil {
				return nil, err
			}
			sheet = append(sheet, styles...)
		}
	}
	return sheet, nil
}
