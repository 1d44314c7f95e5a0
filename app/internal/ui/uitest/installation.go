package uitest

// An Installation stands in for the app's place in a browser.
type Installation struct {
	Changed  func(newer, offline bool)
	Present  func(bool)
	Upgraded bool

	Chosen   string // the program
	Failed   func(error)
	Received func(topic, message string)
	Posted   func(topic, message string) // if it is set, it stands for the other program
}

// Watch implements shell.Installation.
func (i *Installation) Watch(changed func(newer, offline bool)) { i.Changed = changed }

// WatchPresence implements shell.Installation.
func (i *Installation) WatchPresence(changed func(bool)) { i.Present = changed }

// Upgrade implements shell.Installation.
func (i *Installation) Upgrade() { i.Upgraded = true }

// Choose implements shell.Programs.
func (i *Installation) Choose(program string, failed func(error)) {
	i.Chosen = program
	i.Failed = failed
}

// Post implements shell.Programs.
func (i *Installation) Post(topic, message string) {
	if i.Posted != nil {
		i.Posted(topic, message)
	}
}

// Listen implements shell.Programs.
func (i *Installation) Listen(received func(topic, message string)) { i.Received = received }
