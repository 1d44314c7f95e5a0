// Package rooms lists the pages that need the relay. They are a program of their own, so that
// the other pages do not wait for Noise and the protocols.
package rooms

import (
	"github.com/orthocipher/orthocipher/app/internal/handover"
	"github.com/orthocipher/orthocipher/app/internal/page/class"
	"github.com/orthocipher/orthocipher/app/internal/page/exchange"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// A Platform is what these pages need of a browser, besides a ui.Host.
type Platform interface {
	exchange.Platform
	class.Platform
	shell.Programs
}

// Pages returns the pages.
func Pages(platform Platform) []shell.Page {
	return []shell.Page{
		{
			Path: exchange.Path, Title: "Exchange", View: exchange.New(platform, handover.ToWorkbench(platform)),
			NeedsRelay: true,
			About:      "Send messages and files in private, from one browser to another.",
		},
		{
			Path: class.Path, Title: "Class", View: class.New(platform, handover.ToBreak(platform)), NeedsRelay: true,
			About: "A live room in which a class sends parcels, watches the wire and solves challenges.",
		},
	}
}
