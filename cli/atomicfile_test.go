package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// onEverySystem runs a test on this system, and on stand-ins for those that allow less.
func onEverySystem(t *testing.T, test func(t *testing.T, dir string)) {
	for name, restrict := range map[string]func(){
		"this system": func() {},
		"no unnamed files": func() {
			createUnnamed = func(string, fs.FileMode) (*os.File, error) { return nil, errors.ErrUnsupported }
		},
		"no links to them": func() {
			linkUnnamed = func(*os.File, string) error { return fs.ErrPermission }
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Cleanup(func() { createUnnamed, linkUnnamed = createUnnamedFile, linkUnnamedFile })
			restrict()
			test(t, t.TempDir())
		})
	}
}

// beginFile writes to the file "out" in a folder, and does not commit it.
func beginFile(t *testing.T, dir string, force bool, data string) output {
	t.Helper()
	out, err := createOutput(filepath.Join(dir, "out"), force, privateFile)
	must(t, err)
	t.Cleanup(out.discard)
	_, err = io.WriteString(out, data)
	must(t, err)
	return out
}

func TestAFileIsWrittenWholeOrNotAtAll(t *testing.T) {
	onEverySystem(t, func(t *testing.T, dir string) {
		beginFile(t, dir, false, "given up").discard()
		wantFiles(t, dir, nil)

		first, rival := beginFile(t, dir, false, "first"), beginFile(t, dir, false, "rival")
		must(t, first.commit(""))
		if _, taken := errors.AsType[existsError](rival.commit("")); !taken {
			t.Error("a second file of the same name was not refused")
		}
		first.discard()
		rival.discard()
		wantFiles(t, dir, map[string]string{"out": "first"})

		must(t, beginFile(t, dir, true, "forced").commit(""))
		wantFiles(t, dir, map[string]string{"out": "forced"})
	})
}

func TestASignalRemovesAPartialFile(t *testing.T) {
	onEverySystem(t, func(t *testing.T, dir string) {
		beginFile(t, dir, false, "partial")
		for _, cleanup := range interrupts.cleanups {
			(*cleanup)()
		}
		wantFiles(t, dir, nil)
	})
}
