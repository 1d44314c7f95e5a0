package cli

import (
	"os"

	"golang.org/x/sys/unix"
)

// startWriteback asks the system to start putting part of a file on the disk, and does not wait
// for it. It is only a hint: any failure shows again when the file is synced.
func startWriteback(file *os.File, offset, length int64) {
	_ = unix.SyncFileRange(int(file.Fd()), offset, length, unix.SYNC_FILE_RANGE_WRITE)
}
