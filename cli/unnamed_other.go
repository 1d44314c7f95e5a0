//go:build !linux

package cli

import (
	"errors"
	"io/fs"
	"os"
)

// Only Linux can create a file without a name, and name it later.

func createUnnamedFile(string, fs.FileMode) (*os.File, error) { return nil, errors.ErrUnsupported }

func linkUnnamedFile(*os.File, string) error { return errors.ErrUnsupported }
