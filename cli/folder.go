package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/orthocipher/orthocipher/internal/task/filename"
)

// A folder takes files under names that others chose.
type folder struct {
	path    string
	force   bool // whether a file replaces one of its name
	numbers bool // whether a name that is taken gets a number, or is an error

	system string                       // as in runtime.GOOS
	try    func(dir, name string) error // asks the disk whether it allows a name
}

func newFolder(path string, force bool) *folder {
	return &folder{path: path, force: force, system: runtime.GOOS, try: tryName}
}

// settle returns the path for a file with a stored name: one that the disk allows, and
// that is free or may be replaced. It does not reserve the path, since an empty file
// under that name would outlive a process that is killed.
func (f *folder) settle(name string) (path string, err error) {
	if name == "" {
		return "", errors.New("the input holds no usable file name; give -o a file name")
	}
	for _, rules := range filename.RulesFor(f.system) {
		path, err = f.vacancy(name, rules)
		if err != nil {
			return "", err
		}
		if err = f.try(f.path, filepath.Base(path)); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("cannot write in %q: %w", f.path, err)
}

func (f *folder) vacancy(name string, rules filename.Rules) (string, error) {
	for number := 0; ; number++ {
		path := filepath.Join(f.path, rules.Mend(name, number))
		info, err := os.Lstat(path)
		switch {
		case err != nil: // the name is free, or the disk is about to refuse it
			return path, nil
		case f.force && number == 0 && !info.IsDir():
			return path, nil
		case f.numbers:
		case info.IsDir():
			return "", fmt.Errorf("%q is a folder; give -o a file name", path)
		default:
			return "", existsError(path)
		}
	}
}

// A folderFile is an output that goes in a folder, under the name that the input holds.
type folderFile struct {
	output
	folder    *folder
	explained string // the path that the user has been told to expect
}

func (f *folder) create(perm fs.FileMode) (*folderFile, error) {
	file := &folderFile{folder: f}
	var err error
	file.output, err = newAtomicFile(f.path, perm, file.place)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// expect settles the file's name ahead of its data, and notes any change to it.
func (f *folderFile) expect(name string) error {
	path, err := f.folder.settle(name)
	if err == nil {
		f.explain(name, path)
	}
	return err
}

// place moves the finished file in. If another program has taken the name meanwhile,
// it settles on the next.
func (f *folderFile) place(temporary, name string) error {
	for {
		path, err := f.folder.settle(name)
		if err != nil {
			return err
		}
		err = move(temporary, path, f.folder.force)
		if _, taken := errors.AsType[existsError](err); taken && f.folder.numbers {
			continue
		}
		if err == nil {
			f.explain(name, path)
			note("wrote %q", path)
		}
		return err
	}
}

// explain notes, once, why a path does not end in the stored name.
func (f *folderFile) explain(name, path string) {
	chosen := filepath.Base(path)
	if chosen == name || path == f.explained {
		return
	}
	f.explained = path
	allowed := filename.RulesFor(f.folder.system)[0].Mend(name, 0) == name
	if _, err := os.Lstat(filepath.Join(f.folder.path, name)); allowed && err == nil {
		note("%q exists, so this file is named %q", name, chosen)
		return
	}
	note("the name %q is too long or not allowed here, so this file is named %q", name, chosen)
}

// tryName creates a file of a name, and removes it. It does so in a folder of its own
// inside dir, where the name can clash with nothing, and nobody takes it for a result.
func tryName(dir, name string) error {
	scratch := temporaryPath(dir)
	remove := func() { _ = os.RemoveAll(scratch) }
	forget := onInterrupt(remove)
	defer forget()
	if os.Mkdir(scratch, 0o700) != nil {
		return nil // some places take files but no folders, and then only the real file can tell
	}
	defer remove()
	err := createEmpty(filepath.Join(scratch, name))
	if errors.Is(err, fs.ErrPermission) && createEmpty(filepath.Join(scratch, "plain")) != nil {
		return nil // it is the scratch folder that is refused, and not the name
	}
	return errors.Unwrap(err)
}
