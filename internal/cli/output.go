package cli

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/modes"
)

// The permissions of a new file, before the umask.
const (
	publicFile  = 0o666
	privateFile = 0o600 // decrypted data
)

// An output receives a command's result.
type output interface {
	io.Writer

	// commit completes the output. name is the input's stored file name, or "".
	commit(name string) error

	// discard removes what was not committed.
	discard()
}

func createOutput(path string, force bool, perm fs.FileMode) (output, error) {
	if path == "" || path == "-" {
		return newStream(os.Stdout), nil
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return newAtomicFile(filepath.Dir(path), path, force, perm)
	case err != nil:
		return nil, err
	case info.IsDir() && perm == privateFile:
		return newAtomicFile(path, "", force, perm)
	case info.IsDir():
		return nil, fmt.Errorf("%q is a folder; give -o a file name", path)
	case !info.Mode().IsRegular(): // a device or a pipe, which a rename would replace
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		return newStream(f), nil
	case !force:
		return nil, existsError(path)
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return nil, err
	}
	return newAtomicFile(filepath.Dir(path), path, force, perm&info.Mode())
}

func existsError(path string) error { return fmt.Errorf("%q exists; add --force to replace it", path) }

// A stream is an output that cannot be taken back.
type stream struct {
	file     *os.File
	terminal bool
	partial  []byte // the start of a character that the last write split
}

func newStream(f *os.File) *stream { return &stream{file: f, terminal: isTerminal(f)} }

var errBinary = errors.New("the result is binary, and would garble the terminal; write it to a file with -o, or encrypt or seal with --armor")

func (s *stream) Write(p []byte) (int, error) {
	if !s.terminal {
		return s.file.Write(p)
	}
	text := append(s.partial, p...)
	whole := len(text)
	for i := max(0, len(text)-utf8.UTFMax+1); i < whole; i++ {
		if !utf8.FullRune(text[i:]) {
			whole = i
		}
	}
	text, s.partial = text[:whole], bytes.Clone(text[whole:])
	if !utf8.Valid(text) || bytes.ContainsFunc(text, modes.Unprintable) {
		return 0, errBinary
	}
	_, err := s.file.Write(text)
	return len(p), err
}

func (s *stream) commit(string) error {
	if len(s.partial) > 0 {
		return errBinary
	}
	return nil
}

func (s *stream) discard() {}

// An atomicFile is written under a temporary name beside its path.
type atomicFile struct {
	*os.File
	path    string // "" to use the stored name
	force   bool
	signals chan os.Signal
}

func newAtomicFile(dir, path string, force bool, perm fs.FileMode) (output, error) {
	a := &atomicFile{path: path, force: force, signals: make(chan os.Signal, 1)}
	signal.Notify(a.signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(a.signals, syscall.SIGHUP)
	}
	var err error
	if a.File, err = os.OpenFile(filepath.Join(dir, ".orthocipher-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm); err != nil {
		signal.Stop(a.signals)
		return nil, fmt.Errorf("cannot write in %q: %w", dir, errors.Unwrap(err))
	}
	go func() {
		if _, interrupted := <-a.signals; interrupted {
			a.remove()
			fmt.Fprintln(os.Stderr, "\northocipher: interrupted")
			os.Exit(130)
		}
	}()
	return a, nil
}

func (a *atomicFile) commit(name string) error {
	path := a.path
	if path == "" {
		if !filepath.IsLocal(name) {
			return errors.New("the input holds no usable file name; give -o a file name")
		}
		path = filepath.Join(filepath.Dir(a.Name()), name)
	}
	if err := errors.Join(a.Sync(), a.Close()); err != nil {
		return err
	}
	if err := a.place(path); err != nil {
		return err
	}
	if a.path == "" {
		note("wrote %q", path)
	}
	return nil
}

func (a *atomicFile) place(path string) error {
	if !a.force {
		// A link fails if the path has come to exist, where a rename would not.
		if os.Link(a.Name(), path) == nil {
			return nil
		}
		if _, err := os.Lstat(path); err == nil {
			return existsError(path)
		}
	}
	return os.Rename(a.Name(), path)
}

func (a *atomicFile) remove() {
	_ = a.Close()           // already closed after a commit
	_ = os.Remove(a.Name()) // already gone after a rename
}

func (a *atomicFile) discard() {
	a.remove()
	signal.Stop(a.signals)
	close(a.signals)
}
