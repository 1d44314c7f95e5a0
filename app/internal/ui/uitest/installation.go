package uitest

// An Installation stands in for the app's place in a browser.
type Installation struct {
	Changed  func(newer, offline bool)
	Present  func(bool)
	Upgraded bool
}

// Watch implements shell.Installation.
func (i *Installation) Watch(changed func(newer, offline bool)) { i.Changed = changed }

// WatchPresence implements shell.Installation.
func (i *Installation) WatchPresence(changed func(bool)) { i.Present = changed }

// Upgrade implements shell.Installation.
func (i *Installation) Upgrade() { i.Upgraded = true }
