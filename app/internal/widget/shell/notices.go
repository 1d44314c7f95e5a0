package shell

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
)

// An Installation is the app's place in a browser: its offline copy, and its tab.
type Installation interface {
	Programs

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
		ctx.Dispatch(func(ui.Context) {
			s.newer = newer
			s.offline = offline
		})
	})
	s.installation.WatchPresence(func(present bool) {
		ctx.Dispatch(func(ctx ui.Context) { s.setPresent(ctx, present) })
	})
	s.installation.Listen(func(topic, message string) {
		ctx.Dispatch(func(ctx ui.Context) { s.receive(ctx, topic, message) })
	})
	s.setPresent(ctx, true)
}

func (s *Shell) renderNotices() g.Node {
	const offline = "this device is offline, and this page needs the relay. " +
		"The pages other than Exchange and Class work without it"
	return h.Div(h.Class("notices"), h.Role("status"),
		g.Iff(s.newer, s.renderUpgrade),
		g.If(s.offline && s.current.NeedsRelay, widget.Note(offline)))
}

func (s *Shell) renderUpgrade() g.Node {
	if s.wholeStatus().busy {
		return widget.Note("a new version is ready, and can be loaded once your file is done")
	}
	reload := widget.Fix{Label: "Reload", Apply: func(ui.Context) { s.installation.Upgrade() }}
	const ready = "a new version is ready. An exchange or a class survives the reload; other text does not"
	return widget.Note(ready, reload)
}
