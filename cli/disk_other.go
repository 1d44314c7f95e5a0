//go:build !linux

package cli

const plainFile = 0

// syncTree leaves a folder to the system's own schedule. Here the only other way is a sync
// of each file, which takes minutes for a large folder.
func syncTree(string) error { return nil }
