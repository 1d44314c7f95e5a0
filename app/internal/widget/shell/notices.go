package shell

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// An Installation is the app's place in a browser: its offline copy, and its tab.
type Installation interface {
	// Watch calls changed, on any goroutine, when either fact may have changed.
	Watch(changed func(newer, offline bool))

	// WatchPresence calls changed, on any goroutine, when the page is put away and
	// when Back or Forward brings it back.
	WatchPresence(changed func(present bool))

	// Upgrade reloads the page as the newer version.
	Upgrade()
}

// OnMount implements [ui.Mounter].
func (s *Shell) OnMount(ctx ui.Context) {
	if ctx.Prerendering() {
		return
	}
	s.installation.Watch(func(newer, offline bool) {
		ctx.Dispatch(func(ui.Context) { s.newer, s.offline = newer, offline })
	})
	s.installation.WatchPresence(func(present bool) {
		ctx.Dispatch(func(ctx ui.Context) { s.setPresent(ctx, present) })
	})
	s.setPresent(ctx, true)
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
