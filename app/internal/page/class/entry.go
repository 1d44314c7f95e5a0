package class

import (
	"github.com/orthocipher/orthocipher/app/internal/handover"
	"github.com/orthocipher/orthocipher/app/internal/widget/shell"
)

// Entry gives the page its address and its place in the header. It is the only page of its program.
func Entry(platform Platform, programs shell.Programs) shell.Page {
	return shell.Page{
		Path: Path, Title: "Class", View: New(platform, handover.ToBreak(programs)), NeedsRelay: true,
		About: "A live room in which a class sends parcels, watches the wire and solves challenges.",
	}
}
