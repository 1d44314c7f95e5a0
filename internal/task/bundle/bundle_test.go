package bundle_test

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/orthocipher/orthocipher/internal/task/bundle"
	"github.com/orthocipher/orthocipher/internal/task/filename"
)

// listing has a folder for each path that ends in a slash.
func listing(paths ...string) (l bundle.Listing) {
	for _, path := range paths {
		e := bundle.Entry{Path: path}
		if folder, ok := strings.CutSuffix(path, "/"); ok {
			e = bundle.Entry{Path: folder, Kind: bundle.Folder}
		}
		l = append(l, e)
	}
	return l
}

// version1 stands for what other versions send, and what tabs hold. Never change it.
const version1 = "OCFL\x01\x17\x00\x00\x00" + "\x01\x00\x00\x02a" + "\x02\xd8\x04\xd0\x0f\x06a/b"

func TestVersion1(t *testing.T) {
	want := bundle.Listing{
		{Path: "a", Kind: bundle.Folder},
		{Path: "a/b", Kind: bundle.Program, Size: 300, Modified: time.UnixMilli(1000)},
	}
	got, length, err := bundle.Read(strings.NewReader(version1 + "contents"))
	if !reflect.DeepEqual(got, want) || length != len(version1) || err != nil {
		t.Errorf("read %+v, %d, %v", got, length, err)
	}
	if written, err := want.Marshal(); string(written) != version1 || err != nil {
		t.Errorf("wrote %q, %v", written, err)
	}
	for n := range len(version1) {
		if _, _, err := bundle.Read(strings.NewReader(version1[:n])); err == nil {
			t.Errorf("%d bytes of it were accepted", n)
		}
	}
}

func TestAListingCannotLeadOutside(t *testing.T) {
	for _, l := range []bundle.Listing{
		listing(".."), listing("../"), listing("../a"), listing("a/", "a/../../b"), listing("a/", "a/../"),
		listing("/a"), listing("/etc/passwd"), listing("/"), listing("."), listing("./a"), listing(""),
		listing("a/", "a//b"), listing("a", "a/b"), listing("a/b"), listing(strings.Repeat("a", 5000)),
		{{Path: "link", Kind: 3}}, {{Path: "a", Size: -1}}, {{Path: "a", Kind: bundle.Folder, Size: 1}},
		{{Path: "a", Size: 1 << 53}, {Path: "b", Size: 1}},
	} {
		written, writeErr := l.Marshal()
		if _, _, err := bundle.Read(bytes.NewReader(written)); err == nil || writeErr == nil || len(written) == 0 {
			t.Errorf("%.80v: writing gave %v, and reading %v", l, writeErr, err)
		}
	}
	if _, err := bundle.Length([]byte("OCFL\x01\xff\xff\xff\xff")); !errors.Is(err, bundle.ErrTooMany) {
		t.Errorf("a listing of 4 GiB: %v", err)
	}
}

var strictDisk = bundle.Disk{Rules: filename.Portable(), Fold: strings.ToLower, Taken: []string{"MINE"}}

func TestPlace(t *testing.T) {
	l := listing("mine/", "mine/a.txt", "mine/A.TXT", "mine/a (1).txt", "CON/", "CON/nul.txt", `..\..\x`, "C:", "a.", "a_",
		"Docs/", "docs/", "Docs/x", "docs/x", "docs", "\u202egpj.exe", "caf\xe9", "a\x00b")
	want := listing("mine (1)/", "mine (1)/a.txt", "mine (1)/A (1).TXT", "mine (1)/a (1) (1).txt", "_CON/",
		"_CON/_nul.txt", ".._.._x", "C_", "a_", "a_ (1)",
		"Docs/", "docs (1)/", "Docs/x", "docs (1)/x", "docs (2)", "_gpj.exe", "caf_", "a_b")
	if got := l.Place(strictDisk); !slices.Equal(got, want) || !strings.HasPrefix(l.RenamedNote(got), "14 names") {
		t.Errorf("placed %v, and %s", got, l.RenamedNote(got))
	}
}

func TestPlacedPathsAreLocalAndDistinct(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", "A", ".", " ", `\`, ":", "CON", " (1)", strings.Repeat("я", 130)})
	rapid.Check(t, func(t *rapid.T) {
		var paths []string
		folders := []string{""}
		for range 20 {
			name := strings.Join(rapid.SliceOfN(pieces, 1, 3).Draw(t, "name"), "")
			if name == "." || name == ".." {
				continue
			}
			path := rapid.SampledFrom(folders).Draw(t, "parent") + name
			if rapid.Bool().Draw(t, "folder") {
				path += "/"
				folders = append(folders, path)
			}
			paths = append(paths, path)
		}
		seen := map[string]bool{}
		for _, e := range listing(paths...).Place(strictDisk) {
			if !fs.ValidPath(e.Path) || strings.ContainsAny(e.Path, `\:`) || seen[strings.ToLower(e.Path)] {
				t.Fatalf("%q", e.Path)
			}
			seen[strings.ToLower(e.Path)] = true
		}
	})
}

func TestContents(t *testing.T) {
	l := bundle.Listing{{Path: "a", Size: 2}, {Path: "d", Kind: bundle.Folder}, {Path: "d/e"}, {Path: "b", Size: 1}}
	for files, want := range map[[4]string]string{
		{"12", "", "", "3"}:  "123",
		{"1", "", "", "3"}:   `"a" changed size while it was being sent`,
		{"12", "", "x", "3"}: `"d/e" changed size while it was being sent`,
	} {
		got, err := io.ReadAll(l.Contents(func(place int) (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader(files[place])), nil
		}))
		if err != nil {
			got = []byte(err.Error())
		}
		if string(got) != want {
			t.Errorf("%q gave %q", files, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(version1))
	f.Fuzz(func(t *testing.T, stream []byte) {
		l, _, err := bundle.Read(bytes.NewReader(stream))
		if err != nil {
			return
		}
		written, _ := l.Marshal()
		again, _, err := bundle.Read(bytes.NewReader(written))
		same := func(a, b bundle.Entry) bool {
			return a.Path == b.Path && a.Size == b.Size && a.Modified.Equal(b.Modified)
		}
		if err != nil || !slices.EqualFunc(again, l, same) {
			t.Fatalf("%+v reads back as %+v, %v", l, again, err)
		}
	})
}
