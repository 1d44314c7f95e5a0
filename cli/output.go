package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/modes"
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
		if err := tryName(filepath.Dir(path), filepath.Base(path)); err != nil {
			return nil, fmt.Errorf("cannot write %q: %w", path, err)
		}
		return createFile(path, force, perm)
	case err != nil:
		return nil, err
	case info.IsDir() && perm == privateFile:
		return newFolder(path, force).create(perm)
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
	path, err = filepath.EvalSymlinks(path)
	if err != nil {
		return nil, err
	}
	return createFile(path, force, perm&info.Mode())
}

func createFile(path string, force bool, perm fs.FileMode) (output, error) {
	place := func(temporary, _ string) error { return move(temporary, path, force) }
	return newAtomicFile(filepath.Dir(path), perm, place)
}

// A stream is an output that cannot be taken back.
type stream struct {
	file     *os.File
	terminal bool
	written  bool
	partial  []byte // the start of a character that the last write split
}

func newStream(f *os.File) *stream { return &stream{file: f, terminal: isTerminal(f)} }

var errBinary = errors.New("the result is binary, and would garble the terminal; " +
	"write it to a file with -o, or encrypt or seal with --armor")

func printable(text []byte) bool {
	return utf8.Valid(text) && !bytes.ContainsFunc(text, modes.Unprintable)
}

func (s *stream) Write(p []byte) (int, error) {
	s.written = s.written || len(p) > 0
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
	s.partial = bytes.Clone(text[whole:])
	text = text[:whole]
	if !printable(text) {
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
