//go:build !linux

package cli

import "os"

// startWriteback leaves it to the system when to write, since only Linux takes a hint.
func startWriteback(*os.File, int64, int64) {}
