package uitest

// An Installation stands in for the browser's offline copy of the app.
type Installation struct {
	Changed  func(newer, offline bool)
	Upgraded bool
}

// Watch implements shell.Installation.
func (i *Installation) Watch(changed func(newer, offline bool)) { i.Changed = changed }

// Upgrade implements shell.Installation.
func (i *Installation) Upgrade() { i.Upgraded = true }
