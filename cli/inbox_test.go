package cli

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// capture puts a file in place of a standard stream, and returns a function that reads it.
func capture(t *testing.T, standard **os.File) func() string {
	file, err := os.Create(filepath.Join(t.TempDir(), "captured"))
	must(t, err)
	before := *standard
	*standard = file
	t.Cleanup(func() {
		*standard = before
		must(t, file.Close())
	})
	return func() string {
		data, err := os.ReadFile(file.Name())
		must(t, err)
		return string(data)
	}
}

func openInbox(t *testing.T, flags outputFlags) *inbox {
	t.Helper()
	in, err := newInbox(flags)
	must(t, err)
	return in
}

// begin takes a file up to its commit.
func begin(t *testing.T, in *inbox, name, data string) exchange.Sink {
	t.Helper()
	s, err := in.acceptFile(exchange.Item{Text: name})
	must(t, err)
	_, err = io.WriteString(s, data)
	must(t, err)
	return s
}

// wantFiles checks that a folder holds these files, with these contents, and nothing else.
func wantFiles(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		must(t, err)
		got[entry.Name()] = string(data)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestANameIsSettledBeforeItsData(t *testing.T) {
	long := strings.Repeat("я", 135) + ".txt" // 274 bytes
	for _, c := range []struct{ system, name, first, second string }{
		{"linux", long, strings.Repeat("я", 125) + ".txt", strings.Repeat("я", 123) + " (1).txt"},
		{"windows", "what?.txt", "what_.txt", "what_ (1).txt"},
		{"windows", "notes:v2.txt", "notes_v2.txt", "notes_v2 (1).txt"},
		{"windows", "CON", "_CON", "CON (1)"},
	} {
		dir := t.TempDir()
		notes := capture(t, &os.Stderr)
		in := openInbox(t, outputFlags{Output: dir})
		in.folder.system = c.system
		for _, want := range []string{c.first, c.second} {
			s := begin(t, in, c.name, want)
			explanation := `not allowed here, so this file is named "` + want + `"`
			before := strings.Count(notes(), explanation)
			must(t, s.Commit())
			if before != 1 || strings.Count(notes(), explanation) != 1 {
				t.Errorf("want one note of %q, before the commit; got %s", want, notes())
			}
		}
		wantFiles(t, dir, map[string]string{c.first: c.first, c.second: c.second})
	}
}

func TestANameTakenDuringTheTransferIsKept(t *testing.T) {
	dir := t.TempDir()
	notes := capture(t, &os.Stderr)
	s := begin(t, openInbox(t, outputFlags{Output: dir}), "a.txt", "theirs")
	must(t, os.WriteFile(filepath.Join(dir, "a.txt"), []byte("mine"), 0o600))
	must(t, s.Commit())
	wantFiles(t, dir, map[string]string{"a.txt": "mine", "a (1).txt": "theirs"})
	if !strings.Contains(notes(), `"a.txt" exists, so this file is named "a (1).txt"`) {
		t.Errorf("the notes are %s", notes())
	}
}

func TestADiskThatAllowsLessThanItsSystem(t *testing.T) {
	dir := t.TempDir()
	capture(t, &os.Stderr)
	in := openInbox(t, outputFlags{Output: dir})
	errRefused := errors.New("refused")
	in.folder.try = func(_, name string) error {
		if strings.ContainsAny(name, "?!") || len(name) > 143 {
			return errRefused
		}
		return nil
	}
	must(t, begin(t, in, "what?.txt", "1").Commit())
	must(t, begin(t, in, strings.Repeat("a", 200), "2").Commit())
	if _, err := in.acceptFile(exchange.Item{Text: "never!"}); !errors.Is(err, errRefused) {
		t.Errorf("a name that cannot be mended gave %v", err)
	}
	wantFiles(t, dir, map[string]string{"what_.txt": "1", strings.Repeat("a", 128): "2"})
}

func TestASecondTry(t *testing.T) {
	capture(t, &os.Stderr)
	for _, out := range []string{".", "a.txt"} {
		dir := t.TempDir()
		in := openInbox(t, outputFlags{Output: filepath.Join(dir, out)})
		begin(t, in, "a.txt", "ha").Discard()
		wantFiles(t, dir, nil)
		must(t, begin(t, in, "a.txt", "half").Commit())
		wantFiles(t, dir, map[string]string{"a.txt": "half"})
	}
}

func TestASecondTryIsNotJoinedToTheFirstInAStream(t *testing.T) {
	stdout := capture(t, &os.Stdout)
	in := openInbox(t, outputFlags{})
	begin(t, in, "a.txt", "").Discard()
	begin(t, in, "a.txt", "ha").Discard()
	_, err := in.acceptFile(exchange.Item{Text: "a.txt"})
	if !errors.Is(err, errSpoiled) || !errors.Is(in.storeText("text"), errSpoiled) || stdout() != "ha" {
		t.Errorf("got %v, and the output %q", err, stdout())
	}
}

func TestADiskWithoutLinksKeepsWhatExists(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("new", []byte("new"), 0o600))
	must(t, os.WriteFile("old", []byte("old"), 0o600))
	if err := claimAndRename("new", "old"); !errors.Is(err, existsError("old")) {
		t.Errorf("got %v", err)
	}
	must(t, claimAndRename("new", "free"))
	wantFiles(t, ".", map[string]string{"old": "old", "free": "new"})
}
