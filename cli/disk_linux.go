package cli

import (
	"os"

	"golang.org/x/sys/unix"
)

// plainFile is a flag for opening ordinary files in their thousands. It means nothing to the
// disk, and spares the four system calls with which Go would set it and clear it again.
const plainFile = unix.O_NONBLOCK

// syncTree stores all that has been written under a folder. It syncs the folder's whole disk,
// since a sync of each file would take a hundred times as long.
func syncTree(path string) error {
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	defer dir.Close()
	return unix.Syncfs(int(dir.Fd()))
}
