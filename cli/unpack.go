package cli

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// An unpacker writes a bundle's stream into a stage, as files and folders.
type unpacker struct {
	stage  stage
	system string
	owner  string // tells this try from another command's, at the same bundle in the same place

	start   []byte // the listing, so far
	disk    bundle.Disk
	listing bundle.Listing // placed; nil until all of it is there
	renamed string

	// Every write goes through root, which refuses a path that leads outside it.
	root, dir *os.Root // dir is the folder of the last file, and dirPath its path
	dirPath   string

	resumed bool
	skip    int64 // how much of the files to come is there already
	next    int   // the entry that is being written
	file    *os.File
	missing int64 // of that file
}

var errBundle = errors.New("the files do not match their list")

// newUnpacker carries on after the first kept bytes of the stream.
func newUnpacker(s stage, system string, kept int64) (*unpacker, error) {
	u := &unpacker{stage: s, system: system, owner: rand.Text(), resumed: kept > 0}
	var err error
	switch {
	case !u.resumed:
		err = s.reset()
	case !s.usable():
		err = fmt.Errorf("%q is gone", s)
	default:
		u.start, err = os.ReadFile(s.path(stageListing))
		u.skip = kept - int64(len(u.start))
	}
	if err == nil {
		err = os.WriteFile(s.path(stageOwner), []byte(u.owner), privateFile)
	}
	if err == nil && u.resumed {
		err = u.begin()
	}
	if err != nil {
		u.close()
		return nil, err
	}
	return u, nil
}

func (u *unpacker) begin() error {
	listing, _, err := bundle.Read(bytes.NewReader(u.start))
	if err != nil {
		return err
	}
	if _, size := listing.Totals(); len(listing) == 0 || u.skip < 0 || u.skip > size {
		return errBundle
	}
	if !u.resumed {
		if err := os.WriteFile(u.stage.path(stageListing), u.start, privateFile); err != nil {
			return err
		}
	}
	u.disk = u.stage.disk(u.system)
	u.listing = listing.Place(u.disk)
	u.renamed = listing.RenamedNote(u.listing)
	u.root, err = os.OpenRoot(u.stage.path(stageFiles))
	if err != nil {
		return err
	}
	return u.advance()
}

func (u *unpacker) Write(p []byte) (written int, err error) {
	for written < len(p) && err == nil {
		var n int
		if u.listing == nil {
			n, err = u.writeListing(p[written:])
		} else {
			n, err = u.writeFile(p[written:])
		}
		written += n
	}
	return written, err
}

func (u *unpacker) writeListing(p []byte) (int, error) {
	length, _ := bundle.Length(u.start) // a failure was reported when these bytes came
	n := min(len(p), length-len(u.start))
	u.start = append(u.start, p[:n]...)
	length, err := bundle.Length(u.start)
	if err == nil && length == len(u.start) {
		err = u.begin()
	}
	return n, err
}

func (u *unpacker) writeFile(p []byte) (int, error) {
	if u.file == nil {
		return 0, errBundle
	}
	n, err := u.file.Write(p[:min(int64(len(p)), u.missing)])
	u.missing -= int64(n)
	if err == nil {
		err = u.advance()
	}
	return n, err
}

// advance makes entries until it comes to a file that lacks something, or to the end.
func (u *unpacker) advance() (err error) {
	for err == nil && u.missing == 0 && u.next < len(u.listing) {
		switch e := u.listing[u.next]; {
		case e.Kind == bundle.Folder:
			err = u.root.Mkdir(e.Path, privateFolder)
			if u.resumed && errors.Is(err, fs.ErrExist) {
				err = nil
			}
			u.next++
		case u.file == nil:
			err = u.openFile(e)
		default:
			err = u.file.Close()
			u.file = nil
			_ = u.dir.Chtimes(path.Base(e.Path), time.Time{}, e.Modified) // some disks keep no times
			u.next++
		}
	}
	return err
}

func (u *unpacker) openFile(e bundle.Entry) (err error) {
	if dirPath := path.Dir(e.Path); dirPath != u.dirPath {
		closeRoot(u.dir)
		u.dirPath = dirPath
		u.dir, err = u.root.OpenRoot(dirPath)
		if err != nil {
			return err
		}
	}
	flags := os.O_WRONLY | os.O_CREATE | plainFile
	if !u.resumed {
		flags |= os.O_EXCL // in case the disk takes two of the names for one after all
	}
	perm := fs.FileMode(privateFile)
	if e.Kind == bundle.Program {
		perm |= 0o100
	}
	u.file, err = u.dir.OpenFile(path.Base(e.Path), flags, perm)
	kept := min(u.skip, e.Size)
	u.skip -= kept
	u.missing = e.Size - kept
	if err != nil || !u.resumed {
		return err
	}
	return cutTo(u.file, kept)
}

// cutTo readies a file to be written after its first bytes, which must be there.
func cutTo(file *os.File, size int64) error {
	end, err := file.Seek(0, io.SeekEnd)
	switch {
	case err != nil || end == size:
		return err
	case end < size:
		return errBundle
	}
	_, err = file.Seek(size, io.SeekStart)
	return errors.Join(err, file.Truncate(size))
}

// finish closes the stage, and fails unless all of the bundle is safely in it.
func (u *unpacker) finish() error {
	u.close()
	if u.listing == nil || u.next < len(u.listing) {
		return errBundle
	}
	if err := syncTree(string(u.stage)); err != nil {
		return err
	}
	if owner, _ := os.ReadFile(u.stage.path(stageOwner)); string(owner) != u.owner {
		return errors.New("another command is receiving the same files into the same folder")
	}
	return nil
}

func (u *unpacker) close() {
	if u.file != nil {
		_ = u.file.Close() // it is incomplete, and the next try checks what it holds
	}
	closeRoot(u.dir)
	closeRoot(u.root)
}

func closeRoot(root *os.Root) {
	if root != nil {
		_ = root.Close() // a folder has nothing to flush
	}
}
