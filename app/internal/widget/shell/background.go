package shell

import (
	"slices"

	"github.com/orthocipher/orthocipher/app/internal/ui"
)

// A Runner is a page with a session, such as a class, that is kept in the browser's
// storage and runs whichever page is on show.
type Runner interface {
	// Resume takes up what is stored. It is called when the app starts, and when Back
	// or Forward brings the page out of the browser's cache.
	Resume(ui.Context)

	// Suspend disconnects, and drops all that was read from storage. Another copy of
	// the app may change that before Resume is called.
	Suspend()

	// Sign describes the session in a few words, or gives "" if there is none.
	Sign() (text string, connected bool)
}

// A herald is a [Runner] that can have news that the user should see at once, whichever page is on show.
type herald interface {
	// News gives "" if there is none.
	News() string
}

// A busyPage can be at work on a file, which a reload would break off.
type busyPage interface{ Busy() bool }

// views returns the pages that implement an interface.
func views[I any](pages []Page) (found []I) {
	for _, p := range pages {
		if view, ok := p.View.(I); ok {
			found = append(found, view)
		}
	}
	return found
}

// AtRisk implements [ui.Guardian]. It asks every page, since work goes on in those
// that are not on show.
func (s *Shell) AtRisk() bool {
	return slices.ContainsFunc(views[ui.Guardian](s.pages), ui.Guardian.AtRisk)
}

func (s *Shell) setPresent(ctx ui.Context, present bool) {
	for _, runner := range views[Runner](s.pages) {
		if present {
			runner.Resume(ctx)
		} else {
			runner.Suspend()
		}
	}
}
