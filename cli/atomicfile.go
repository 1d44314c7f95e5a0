package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// An existsError is a path that may not be replaced.
type existsError string

func (e existsError) Error() string {
	return fmt.Sprintf("%q exists; add --force to replace it", string(e))
}

// An atomicFile is written in the folder where it will stay, and gets its real name only
// when it is complete. Where the system allows, it has no name at all until then, so that
// not even a process that is killed leaves part of it behind. Elsewhere it has a
// temporary name from the start.
type atomicFile struct {
	*os.File
	temporary string // the path that it has, or will have, just before its real one
	perm      fs.FileMode
	unnamed   bool
	place     func(temporary, name string) error
	forget    func()

	written, handedOver int64 // how many bytes the file has, and how many the disk has been asked to take

	// naming keeps the clean-up after a signal from running while the temporary name is made.
	naming sync.Mutex
}

// Tests replace these, to stand for a system that refuses one of them.
var (
	createUnnamed = createUnnamedFile
	linkUnnamed   = linkUnnamedFile
)

func temporaryPath(dir string) string { return filepath.Join(dir, ".orthocipher-"+rand.Text()) }

// newAtomicFile calls place at the commit, to give the finished file its real name.
func newAtomicFile(dir string, perm fs.FileMode, place func(temporary, name string) error) (output, error) {
	a := &atomicFile{temporary: temporaryPath(dir), perm: perm, place: place}
	a.naming.Lock()
	a.forget = onInterrupt(a.remove)
	var err error
	a.File, err = createUnnamed(dir, perm)
	a.unnamed = err == nil
	if !a.unnamed {
		a.File, err = a.createNamed()
	}
	a.naming.Unlock()
	if err != nil {
		a.forget()
		return nil, fmt.Errorf("cannot write in %q: %w", dir, errors.Unwrap(err))
	}
	return a, nil
}

func (a *atomicFile) createNamed() (*os.File, error) {
	return os.OpenFile(a.temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, a.perm)
}

// writebackSize is how much is handed to the disk at a time.
const writebackSize = 8 << 20

// Write keeps the disk busy as the file grows, which leaves little for the commit to wait for.
func (a *atomicFile) Write(p []byte) (int, error) {
	n, err := a.File.Write(p)
	a.written += int64(n)
	if waiting := (a.written - a.handedOver) / writebackSize * writebackSize; waiting > 0 {
		startWriteback(a.File, a.handedOver, waiting)
		a.handedOver += waiting
	}
	return n, err
}

func (a *atomicFile) commit(name string) error {
	// Syncing can take long, so it comes before the file has a name that could be left behind.
	if err := a.Sync(); err != nil {
		return err
	}
	if a.unnamed {
		if err := a.takeTemporaryName(); err != nil {
			return err
		}
	}
	if err := a.Close(); err != nil {
		return err
	}
	return a.place(a.temporary, name)
}

// takeTemporaryName links an unnamed file into its folder. If the system refuses the link,
// as it does without /proc, the data is copied to a named file, so that it is not lost.
func (a *atomicFile) takeTemporaryName() error {
	a.naming.Lock()
	defer a.naming.Unlock()
	if linkUnnamed(a.File, a.temporary) == nil {
		return nil
	}
	if _, err := a.Seek(0, io.SeekStart); err != nil {
		return err
	}
	named, err := a.createNamed()
	if err != nil {
		return err
	}
	_, err = io.Copy(named, a.File)
	return errors.Join(err, named.Sync(), named.Close())
}

func (a *atomicFile) remove() {
	a.naming.Lock()
	defer a.naming.Unlock()
	if a.File != nil {
		_ = a.Close()              // already closed after a commit
		_ = os.Remove(a.temporary) // already gone after a rename, and never there for an unnamed file
	}
}

func (a *atomicFile) discard() {
	a.remove()
	a.forget()
}

// move gives a file its real path. Without force it never replaces a file, not even
// one that appears at the same moment. The temporary name may remain.
func move(temporary, path string, force bool) error {
	if force {
		return os.Rename(temporary, path)
	}
	// A link fails if the path exists, where a rename would not.
	if os.Link(temporary, path) == nil {
		return nil
	}
	return claimAndRename(temporary, path)
}

// claimAndRename is for a disk that has no links. The only file that its rename
// replaces is the empty one that it has just made.
func claimAndRename(temporary, path string) error {
	if err := createEmpty(path); err != nil {
		if _, absent := os.Lstat(path); absent == nil {
			return existsError(path)
		}
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}

// createEmpty fails if the path exists.
func createEmpty(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, privateFile)
	if err == nil {
		_ = file.Close() // nothing was written
	}
	return err
}
