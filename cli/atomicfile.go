package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// An existsError is a path that may not be replaced.
type existsError string

func (e existsError) Error() string {
	return fmt.Sprintf("%q exists; add --force to replace it", string(e))
}

// An atomicFile is written under a temporary name, in the folder where it will stay.
type atomicFile struct {
	*os.File
	place  func(temporary, name string) error
	forget func()
}

func temporaryPath(dir string) string { return filepath.Join(dir, ".orthocipher-"+rand.Text()) }

// newAtomicFile calls place at the commit, to give the finished file its real name.
func newAtomicFile(dir string, perm fs.FileMode, place func(temporary, name string) error) (output, error) {
	path := temporaryPath(dir)
	a := &atomicFile{place: place}
	created := make(chan struct{})
	a.forget = onInterrupt(func() {
		<-created
		a.remove()
	})
	var err error
	a.File, err = os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	close(created)
	if err != nil {
		a.forget()
		return nil, fmt.Errorf("cannot write in %q: %w", dir, errors.Unwrap(err))
	}
	return a, nil
}

func (a *atomicFile) commit(name string) error {
	if err := errors.Join(a.Sync(), a.Close()); err != nil {
		return err
	}
	return a.place(a.Name(), name)
}

func (a *atomicFile) remove() {
	if a.File != nil {
		_ = a.Close()           // already closed after a commit
		_ = os.Remove(a.Name()) // already gone after a rename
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
