package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/site"
	"github.com/orthocipher/orthocipher/internal/site/selfbuild"
	"github.com/orthocipher/orthocipher/web"
)

// An appSource is the source of the browser app.
type appSource struct{ fs.FS }

// files returns the app that is in the binary, or else builds one.
func (s appSource) files() (fs.FS, error) {
	if files, err := web.Files(); err == nil {
		return files, nil
	}
	return selfbuild.Site(s.FS, os.Stderr)
}

type siteCommand struct {
	Dir   string `arg:"" help:"The folder to write: a new or empty one, or an earlier site."`
	Relay string `placeholder:"URL" help:"The relay for exchanges and classes, such as https://relay.example.org."`
	Force bool   `short:"f" help:"Write to a folder that holds other files, and replace any of the same names."`
}

func (c *siteCommand) Run(source appSource) (err error) {
	relay := ""
	if c.Dir == "" {
		return errors.New("name the folder to write")
	}
	if c.Relay != "" {
		relay, err = wire.ParseAddress(c.Relay)
		if err != nil {
			return fmt.Errorf("--relay: %w", err)
		}
	}
	files, err := source.files()
	if err != nil {
		return err
	}
	err = site.Export(files, c.Dir, relay, c.Force)
	if errors.Is(err, site.ErrNotEmpty) {
		return fmt.Errorf("%s: %w; choose another, or use --force", c.Dir, err)
	}
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Wrote the site to %s. Copy it to any web host, under any path.\n", c.Dir)
	if relay == "" {
		fmt.Fprintln(os.Stderr, "The exchange and the class room also need a relay: name one with --relay.")
	} else {
		fmt.Fprintf(os.Stderr, "It uses the relay at %s, which must admit it with --allow-origin.\n", relay)
	}
	if strings.HasPrefix(relay, "ws:") {
		fmt.Fprintln(os.Stderr, "Only a site on plain http can reach that. For one on https, give an https:// relay.")
	}
	return nil
}
