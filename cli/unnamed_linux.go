package cli

import (
	"fmt"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// createUnnamedFile creates a file on dir's disk that no folder lists, and that the system
// frees when the process ends in any way. Some disks, such as FAT and NFS, refuse this.
func createUnnamedFile(dir string, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(dir, os.O_RDWR|unix.O_TMPFILE, perm)
}

// linkUnnamedFile gives such a file a path. It goes through /proc, because linking the
// descriptor itself needs a privilege on older kernels.
func linkUnnamedFile(file *os.File, path string) error {
	self := fmt.Sprintf("/proc/self/fd/%d", file.Fd())
	return unix.Linkat(unix.AT_FDCWD, self, unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}
