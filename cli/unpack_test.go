package cli

import (
	"bytes"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
	"github.com/orthocipher/orthocipher/internal/task/bundle"
)

// streamOf has a folder for each path that ends in a slash, and otherwise a file that holds its
// path. It is made even if no sender would make it.
func streamOf(paths ...string) []byte {
	var listing bundle.Listing
	var contents string
	for _, path := range paths {
		if name, ok := strings.CutSuffix(path, "/"); ok {
			listing = append(listing, bundle.Entry{Path: name, Kind: bundle.Folder})
			continue
		}
		listing = append(listing, bundle.Entry{Path: path, Size: int64(len(path))})
		contents += path
	}
	start, _ := listing.Marshal()
	return append(start, contents...)
}

var someFolder = exchange.FolderID{1}

// unpack takes a stream, but for its first kept bytes.
func unpack(in *inbox, stream []byte, kept int) error {
	s, err := in.acceptFile(exchange.Item{Folder: exchange.Folder{ID: someFolder, Kept: int64(kept)}})
	if err != nil {
		return err
	}
	if _, err = s.Write(stream[kept:]); err == nil {
		err = s.Commit()
	}
	if err != nil {
		s.Discard()
	}
	return err
}

// wantTree checks all that is under a folder. It writes a folder as "/", and a link as "@".
func wantTree(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
		case entry.IsDir():
			got[path] = "/"
		case entry.Type() == fs.ModeSymlink:
			got[path] = "@"
		default:
			var data []byte
			data, err = os.ReadFile(filepath.Join(dir, path))
			got[path] = string(data)
		}
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestAPathThatLeadsOutsideWritesNothing(t *testing.T) {
	capture(t, &os.Stderr)
	dir := t.TempDir()
	in := openInbox(t, outputFlags{Output: filepath.Join(dir, "a", "b", "out") + "/", Force: true})
	for _, paths := range [][]string{
		{"../x"}, {"../", "../../", "../../x"}, {"fine", "d/", "d/../../../x"}, {filepath.Join(dir, "x")}, {".."},
	} {
		if err := unpack(in, streamOf(paths...), 0); err == nil || !strings.Contains(err.Error(), "leads outside") {
			t.Errorf("%q gave %v", paths, err)
		}
		wantTree(t, dir, map[string]string{"a": "/", "a/b": "/", "a/b/out": "/"})
	}
}

func TestNamesThatWindowsReservesOrConfuses(t *testing.T) {
	notes := capture(t, &os.Stderr)
	dir := t.TempDir()
	in := openInbox(t, outputFlags{Output: dir})
	in.folder.system = "windows"
	must(t, unpack(in, streamOf("d/", "d/CON", "d/com1.txt", `d/..\..\x`, "d/C:x", "d/é", "d/É", "d/e\u0301", "D/"), 0))
	wantTree(t, dir, map[string]string{
		"d": "/", "D (1)": "/", "d/_CON": "d/CON", "d/_com1.txt": "d/com1.txt", "d/.._.._x": `d/..\..\x`,
		"d/C_x": "d/C:x", "d/é": "d/é", "d/É (1)": "d/É", "d/e\u0301 (2)": "d/e\u0301",
	})
	if !strings.Contains(notes(), `7 names are taken or not allowed, so "d/CON" is now "_CON"`) {
		t.Errorf("the notes are %s", notes())
	}
}

func TestALinkInTheTargetIsNeverFollowed(t *testing.T) {
	capture(t, &os.Stderr)
	dir, outside := t.TempDir(), t.TempDir()
	must(t, os.WriteFile(filepath.Join(outside, "f"), []byte("mine"), 0o600))
	must(t, os.Mkdir(filepath.Join(dir, "real"), 0o700))
	for _, link := range []string{"d", "real/d", filepath.Base(string(stageIn(dir, someFolder)))} {
		must(t, os.Symlink(outside, filepath.Join(dir, link)))
	}
	must(t, os.Symlink(filepath.Join(outside, "f"), filepath.Join(dir, "real", "f")))
	in := openInbox(t, outputFlags{Output: dir, Force: true})
	must(t, unpack(in, streamOf("d/", "d/f", "real/", "real/f", "real/d/", "real/d/f"), 0))
	wantTree(t, outside, map[string]string{"f": "mine"})
	wantTree(t, dir, map[string]string{
		"d": "@", "d (1)": "/", "d (1)/f": "d/f",
		"real": "/", "real/f": "real/f", "real/d": "@", "real/d (1)": "/", "real/d (1)/f": "real/d/f",
	})
}

func TestAFolderResumesFromEveryByte(t *testing.T) {
	capture(t, &os.Stderr)
	stream := streamOf("a", "d/", "d/empty/", "d/bb", "z")
	listed, err := bundle.Length(stream)
	must(t, err)
	for cut := listed - 1; cut <= len(stream); cut++ {
		dir := t.TempDir()
		in := openInbox(t, outputFlags{Output: filepath.Join(dir, "out")})
		first, err := in.acceptFile(exchange.Item{Folder: exchange.Folder{ID: someFolder}})
		must(t, err)
		_, err = first.Write(stream[:cut])
		must(t, err)
		first.Discard()

		stored := in.keptOf(someFolder)
		kept, _ := io.ReadAll(stored) // it fails where the files run out
		must(t, stored.Close())
		if cut >= listed && !bytes.Equal(kept, stream[:cut]) || cut < listed && len(kept) > 0 {
			t.Errorf("of %d bytes it kept %q", cut, kept)
		}
		must(t, unpack(in, stream, len(kept)))
		wantTree(t, dir, map[string]string{
			"out": "/", "out/a": "a", "out/d": "/", "out/d/empty": "/", "out/d/bb": "d/bb", "out/z": "z",
		})
	}
}

func TestAStreamOfTheWrongLengthIsNotDelivered(t *testing.T) {
	capture(t, &os.Stderr)
	stream := streamOf("ab", "cd")
	for _, wrong := range [][]byte{stream[:len(stream)-1], append(stream, 'x'), streamOf()} {
		out := filepath.Join(t.TempDir(), "out")
		err := unpack(openInbox(t, outputFlags{Output: out}), wrong, 0)
		if _, absent := os.Stat(out); err == nil || absent == nil {
			t.Errorf("%q gave %v, and the output %v", wrong, err, absent)
		}
	}
}
