package build

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var sample = bytes.Repeat([]byte("a weighted orthogonal matrix "), 100)

func entries(dir cache) []string {
	names, _ := filepath.Glob(filepath.Join(string(dir), "*")) // the pattern is valid
	return names
}

func TestTheCacheSavesWorkAndChangesNothing(t *testing.T) {
	for _, c := range Tight.codings() {
		want, err := c.compress(sample)
		check(t, err)
		runs := 0
		writer := c.writer
		c.writer = func(dst io.Writer, level int) io.WriteCloser {
			runs++
			return writer(dst, level)
		}
		dir := cache(t.TempDir())
		ask := func(when string, wantRuns int) {
			t.Helper()
			got, err := dir.compress(c, sample)
			if err != nil || !bytes.Equal(got, want) || !c.expandsTo(got, sample) || runs != wantRuns {
				t.Errorf("%s, %s: %d bytes after %d runs, %v", c.suffix, when, len(got), runs, err)
			}
		}
		ask("at first", 1)
		ask("again", 1)
		check(t, os.WriteFile(entries(dir)[0], want[:len(want)-1], 0o644))
		ask("with its entry cut short", 2)
		c.version += "+1"
		ask("with another compressor", 3)
		dir = cache(entries(dir)[0])
		ask("with a file where the folder should be", 4)
	}
}

func TestOnlyUnusedEntriesAreTrimmed(t *testing.T) {
	dir := cache(t.TempDir())
	codings := Tight.codings()
	for _, c := range codings {
		_, err := dir.compress(c, sample)
		check(t, err)
	}
	for _, name := range entries(dir) {
		check(t, os.Chtimes(name, time.Time{}, time.Now().Add(-2*cacheLife)))
	}
	used := codings[0]
	_, err := dir.compress(used, sample)
	check(t, err)
	dir.trim()
	if left := entries(dir); len(left) != 1 || filepath.Ext(left[0]) != used.suffix {
		t.Errorf("it left %v", left)
	}
}
