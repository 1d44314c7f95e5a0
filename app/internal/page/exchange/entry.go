package exchange

import (
	"github.com/orthocipher/orthocipher/app/internal/handover"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// Entry gives the page its address and its place in the header. It is the only page of its program.
func Entry(platform Platform, programs shell.Programs) shell.Page {
	return shell.Page{
		Path: Path, Title: "Exchange", View: New(platform, handover.ToWorkbench(programs)), NeedsRelay: true,
		About: "Send messages and files in private, from one browser to another.",
	}
}
