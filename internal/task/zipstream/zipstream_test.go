package zipstream_test

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/zipstream"
)

func TestEveryEntryArrivesUnderAPathOfItsOwn(t *testing.T) {
	changed := time.Date(2021, 3, 4, 5, 6, 8, 0, time.UTC)
	entries := []zipstream.Entry{
		{Path: "trip", Size: 1}, {Path: "trip/"}, {Path: "trip/empty/"}, {Path: "trip/"},
		{Path: "trip/é 🙂.txt", Size: 2, Modified: changed}, {Path: "trip/nothing"},
		{Path: "a.txt", Size: 1}, {Path: "A.TXT", Size: 1}, {Path: "a (2).txt", Size: 1},
	}
	var out bytes.Buffer
	if err := zipstream.Write(&out, entries, strings.NewReader("012345")); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, file := range archive.File {
		data, _ := fs.ReadFile(archive, file.Name) // a folder has none
		got = append(got, file.Name+"="+string(data))
	}
	want := []string{
		"trip (2)=0", "trip/=", "trip/empty/=", "trip/é 🙂.txt=12", "trip/nothing=",
		"a.txt=3", "A (2).TXT=4", "a (2) (2).txt=5",
	}
	if !slices.Equal(got, want) || !archive.File[3].Modified.Equal(changed) {
		t.Errorf("got %q, changed at %v", got, archive.File[3].Modified)
	}
}

func TestRefusals(t *testing.T) {
	for _, e := range []zipstream.Entry{
		{Path: "../a"}, {Path: "/a"}, {Path: `a\..\..\b`}, {Path: ""}, {Path: "./"}, {Path: "short", Size: 2},
	} {
		if zipstream.Write(io.Discard, []zipstream.Entry{e}, strings.NewReader("x")) == nil {
			t.Errorf("%+v was written", e)
		}
	}
}
