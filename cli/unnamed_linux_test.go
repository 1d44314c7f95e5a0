package cli

import (
	"os"
	"path/filepath"
	"testing"
)

// A kill leaves what is in the folder at that moment.
func TestAPartialFileHasNoName(t *testing.T) {
	dir := t.TempDir()
	out := beginFile(t, dir, false, "data")
	wantFiles(t, dir, nil)

	written, err := out.(*atomicFile).Stat()
	must(t, err)
	must(t, out.commit(""))
	committed, err := os.Stat(filepath.Join(dir, "out"))
	must(t, err)
	if !os.SameFile(written, committed) || committed.Mode() != privateFile {
		t.Errorf("the file was copied instead of linked, or its mode is %v", committed.Mode())
	}
}
