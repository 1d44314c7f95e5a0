package ui

// A Storage keeps text under keys. Any goroutine may use it, and each call takes
// effect before it returns.
type Storage interface {
	// Get returns one record, or "".
	Get(key string) string

	// Stored returns the records whose keys start with prefix.
	Stored(prefix string) map[string]string

	// Store writes a record, and reports whether there was room for it.
	Store(key, value string) (ok bool)

	// Delete deletes one record.
	Delete(key string)

	// Forget deletes the records whose keys start with prefix.
	Forget(prefix string)

	// Lasts is false if the browser blocks site data. The records are then in
	// memory, and end with the page.
	Lasts() bool
}
