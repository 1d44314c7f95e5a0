package shell

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// An Installation is the browser's offline copy of the app.
type Installation interface {
	// Watch calls changed, on any goroutine, when either fact may have changed.
	Watch(changed func(newer, offline bool))

	// Upgrade reloads the page as the newer version.
	Upgrade()
}

// OnMount implements [ui.Mounter].
func (s *Shell) OnMount(ctx ui.Context) {
	if !ctx.Prerendering() {
		s.installation.Watch(func(newer, offline bool) { ctx.Dispatch(func(ui.Context) { s.newer, s.offline = newer, offline }) })
	}
}

// busy asks every page, since work goes on in those that are not on show.
func (s *Shell) busy() bool {
	return slices.ContainsFunc(s.pages, func(p Page) bool {
		view, can := p.View.(interface{ Busy() bool })
		return can && view.Busy()
	})
}

func (s *Shell) renderNotices() g.Node {
	var upgrade g.Node
	if s.newer && s.busy() {
		upgrade = widget.Note("a new version is ready, and can be loaded once your file is done")
	} else if s.newer {
		upgrade = widget.Note("a new version is ready. An exchange or a class survives the reload; other text does not",
			widget.Fix{Label: "Reload", Apply: func(ui.Context) { s.installation.Upgrade() }})
	}
	return h.Div(h.Class("notices"), h.Role("status"), upgrade,
		g.If(s.offline && s.current.NeedsRelay, widget.Note("this device is offline, and this page needs the relay. Workbench, Learn, Matrices and Break work without it")))
}
